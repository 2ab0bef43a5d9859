// Inputs that each stand for a way in which RPC could break the laws of connections. The simulation finds their siblings.

import { AsyncLocalStorage } from 'node:async_hooks'
import { getEventListeners, once } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, test } from 'vitest'
import { cbor, channel, json, lengthPrefix, stack } from 'wirestack'
import { connect } from 'wirestack/node'
import { RpcError, rpc } from 'wirestack/rpc'
import { expectNoLeaks, PLAIN, socketPair, startServer, until } from '../../../test/support/network.ts'
import { exposed, never, peers, request } from '../../../test/support/peers.ts'

const times = (length, make) => Array.from({ length }, (_, i) => make(i))

expectNoLeaks()

describe('prefix', () => {
  class Money {
    #cents = 0
    add = () => this.#cents++
    toJSON() {
      return `${this.#cents} cents`
    }
  }

  test.each([
    ['an object', json(), { n: 0 }, (o) => (o.n += 10), [{ n: 10 }, { n: 20 }, { n: 30 }]],
    ['a class with toJSON', json(), new Money(), (m) => m.add(), ['1 cents', '2 cents', '3 cents']],
    ['a Date', cbor(), new Date(0), (d) => d.setTime(+d + 1000), times(3, (i) => new Date(1000 * i + 1000))],
    ['a Buffer', cbor(), Buffer.of(0), (b) => b[0]++, times(3, (i) => Uint8Array.of(i + 1))],
    ['a Map', cbor(), new Map([[1, [0]]]), (m) => m.get(1)[0]++, times(3, (i) => new Map([[1, [i + 1]]]))],
  ])('each answer in a batch is %s as it was then', async (_name, codec, state, change, expected) => {
    function next() {
      change(state)
      return state
    }
    const { near } = await peers({ methods: { next } }, {}, stack(codec, lengthPrefix()))
    expect((await near.batch(times(3, () => ({ method: 'next' })))).map(({ value }) => value)).toEqual(expected)
  })

  test('a batch answers just as single calls do', async () => {
    const results = [
      Object('boxed'),
      Object.assign(new Date(0), { toJSON: () => 5 }),
      [Object.assign(new Map(), { x: 1 }), new Set([1]), new Float32Array(1), new URL('a:b'), Buffer.of(1)],
      JSON.parse('{"__proto__":{"a":1}}'),
      Object.assign(Object.create(null), { a: JSON.rawJSON?.('1.50') ?? 1.5, skipped() {} }),
      { key: { toJSON: (key) => key } },
    ]
    const { near } = await peers({ methods: { get: ([i]) => results[i] } })
    const batched = await near.batch(results.map((_, i) => ({ method: 'get', params: [i] })))
    expect(batched.map(({ value }) => value)).toEqual(JSON.parse(JSON.stringify(results)))
  })

  test('a result with a cycle fails its own call in a batch', async () => {
    const cycle = []
    cycle.push(cycle, cycle)
    const { near } = await peers({ methods: { cycle: () => cycle, one: () => 1 } })
    expect(await near.batch([{ method: 'cycle' }, { method: 'one' }])).toMatchObject([
      { reason: { code: -32603 } },
      { value: 1 },
    ])
  })

  test('code that awaits a call runs before the handler of the next message', async () => {
    const seen = []
    const { peer, raw, read } = await exposed({ methods: { event: () => void seen.push('event') } })
    const subscribed = (async () => seen.push(await peer.call('subscribe')))()
    await read()
    raw.send('{"id":1,"result":"subscribed"}')
    raw.send(JSON.stringify(request(undefined, 'event')))
    await subscribed
    await until(() => expect(seen).toEqual(['subscribed', 'event']))
  })
})

describe('endings', () => {
  test.each(['close', 'abort', 'signal'])('no queued handler starts after %s', async (how) => {
    const [sockets, controller] = [await socketPair(), new AbortController()]
    const far = channel(sockets[1], PLAIN, { signal: controller.signal })
    let started = 0
    rpc(far, { methods: { wait: (_params, { signal }) => once(signal, 'abort').then(() => {}, started++) } })
    const near = rpc(channel(sockets[0], PLAIN))
    const calls = Promise.allSettled(times(200, () => near.call('wait')))
    await until(() => expect(far.stats.messagesReceived).toBe(200))
    await (how === 'signal' ? controller.abort() : far[how]())
    await calls
    expect(started).toBe(64)
  })

  test('server.close() answers the requests that have arrived', async () => {
    const methods = { slow: () => sleep(2, 'done') }
    const { server, port } = await startServer({ layer: PLAIN }, (channel) => rpc(channel, { methods, concurrency: 2 }))
    const peer = rpc(await connect({ port, layer: PLAIN }))
    const calls = times(50, () => peer.call('slow'))
    await calls[0]
    await server.close()
    expect(await Promise.all(calls)).toEqual(Array(50).fill('done'))
    await peer[Symbol.asyncDispose]()
  })

  test('reply() rejects if the answer cannot leave', async () => {
    const outcomes = []
    async function late(_params, { reply, signal }) {
      await once(signal, 'abort')
      outcomes.push(await reply(1).catch(({ code }) => code))
    }
    const { near, far } = await peers({ methods: { late, ping: () => {} } })
    near.call('late').catch(() => {})
    await near.call('ping')
    await far.close()
    await until(() => expect(outcomes).toEqual(['CLOSED']))
  })
})

describe('progress', () => {
  test('handlers that all await one call, whose handler calls back, all succeed', async () => {
    for (const [count, concurrency] of [
      [64, 64],
      [300, 300],
    ]) {
      let shared: Promise<unknown> | undefined
      function work(_params, { peer }) {
        shared ??= sleep(10).then(() => peer.call('config', [], { timeout: 1600 }))
        return shared
      }
      const { near } = await peers(
        { methods: { work, name: () => 'x' }, concurrency },
        { methods: { config: (_params, { peer }) => peer.call('name') } },
      )
      expect(await Promise.all(times(count, () => near.call('work')))).toEqual(Array(count).fill('x'))
    }
  })

  test('a full queue that does not move ends in a timeout that names it, and the signals fire', async () => {
    const sockets = await socketPair()
    const signals = []
    const far = rpc(channel(sockets[1], PLAIN, { stallTimeout: 50 }), {
      methods: { wait: (_params, { signal }) => once(signals[signals.push(signal) - 1], 'abort') },
      maxQueuedBytes: 1000,
    })
    const near = rpc(channel(sockets[0], PLAIN))
    for (const _ of Array(300)) near.notify('wait', ['x'.repeat(1000)])
    expect((await far.closed).message).toMatch(/queue of requests is full.*stallTimeout/)
    expect(signals[0].aborted).toBe(true)
    await far.close()
  })
})

describe('bounds', () => {
  test.each(['at once', 'after a wait'])(
    'one handler that makes 50 calls %s lets in one other, not 50',
    async (when) => {
      let running = 0
      async function fan(_params, { peer }) {
        if (when === 'after a wait') await sleep(5)
        await Promise.allSettled(times(50, () => peer.call('never')))
      }
      const { near } = await peers(
        { methods: { fan, work: () => never(running++) }, concurrency: 2 },
        { methods: { never } },
      )
      near.notify('fan')
      for (const _ of Array(60)) near.notify('work')
      await until(() => expect(running).toBeGreaterThan(1))
      await sleep(50)
      expect(running).toBe(2)
    },
  )

  test('a batch stops gathering once its answers cannot be sent', async () => {
    let count = 0
    const text = 'x'.repeat(100_000)
    const { near, errors } = await peers({ methods: { big: () => text.slice(count++ % 2) } })
    const outcomes = await near.batch(times(10_000, () => ({ method: 'big' })))
    expect(new Set(outcomes.map(({ reason }) => reason.message))).toEqual(
      new Set(['The answers to this batch are too large together']),
    )
    expect([count < 400, errors]).toMatchObject([true, [[{ code: 'TOO_LARGE' }, undefined]]])
  })

  test('running handlers count against the budget, and pause the peer before it is spent', async () => {
    const gate = new EventTarget()
    const opened = once(gate, 'open')
    let running = 0
    const methods = { hold: ([text]) => opened.then(() => text.length, running++) }
    const { port, errors } = await startServer({ layer: PLAIN, maxMemoryBytes: 4_000_000 }, (channel) =>
      rpc(channel, { methods }),
    )
    const peer = rpc(await connect({ port, layer: PLAIN }))
    const calls = Promise.all(times(40, () => peer.call('hold', ['x'.repeat(200_000)])))
    await until(() => expect(running).toBeGreaterThan(1))
    await sleep(50)
    expect(running).toBeLessThan(8)
    gate.dispatchEvent(new Event('open'))
    expect([await calls, errors]).toEqual([Array(40).fill(200_000), []])
    await peer.close()
  })

  test('calls share one listener on a signal, and leave none', async () => {
    const { near } = await peers({ methods: { one: () => 1 } })
    const { signal } = new AbortController()
    const calls = times(100, () => near.call('one', [], { signal }))
    expect(getEventListeners(signal, 'abort')).toHaveLength(1)
    await Promise.all(calls)
    expect(getEventListeners(signal, 'abort')).toEqual([])
  })
})

test('a bad notification that nobody awaits goes to onError', async () => {
  const { near, errors } = await peers({ methods: { say: (_params, { peer }) => void peer.notify('said', null) } })
  expect(await near.call('say')).toBe(null)
  await until(() => expect(errors).toEqual([[expect.any(TypeError), 'said']]))
})

describe('JSON-RPC', () => {
  test('every response is valid, whatever the handler gives', async () => {
    const methods = {
      named: () => Promise.reject(new RpcError('ENOENT', 'x')),
      hollow: () => ({ toJSON() {} }),
      hostile: () => ({ toJSON: () => null.x }),
    }
    const { ask, errors } = await exposed({ methods })
    expect((await ask(request(1, 'named'))).error).toEqual({ code: -32603, message: 'x' })
    expect(await ask(request(2, 'hollow'))).toEqual({ jsonrpc: '2.0', id: 2, result: null })
    expect((await ask(request(3, 'hostile'))).error.code).toBe(-32603)
    expect(errors.map(String)).toEqual([expect.stringContaining('must be an integer'), expect.stringContaining('null')])
  })

  test('an id that JSON has rounded is reported', async () => {
    const { ask, errors } = await exposed({ methods: { a: () => 1 } })
    await ask('{"jsonrpc":"2.0","id":9007199254740993,"method":"a"}')
    expect(errors.map(String)).toEqual([expect.stringContaining('set bigint: true')])
  })
})

describe('slow is not dead', () => {
  test('handlers that finish are progress, though the queue stays full', async () => {
    const sockets = await socketPair()
    let count = 0
    const far = rpc(channel(sockets[1], PLAIN, { stallTimeout: 400 }), {
      methods: { work: ([isSlow]) => isSlow && sleep(20).then(() => count++) },
      concurrency: 1,
      maxQueuedBytes: 1,
    })
    const near = rpc(channel(sockets[0], PLAIN))
    near.batch(times(50, () => ({ method: 'work', params: [true], notify: true })))
    await near.call('work', [false, 'x'.repeat(200_000)])
    expect([count, far.close(), await far.closed]).toMatchObject([50, {}, undefined])
  })

  test('a call that was open before any handler ran lets none in', async () => {
    let running = 0
    const { near, far } = await peers(
      { methods: { work: () => never(running++) }, concurrency: 1 },
      { methods: { never } },
    )
    far.call('never').catch(() => {})
    for (const _ of Array(5)) near.notify('work')
    await sleep(50, await until(() => expect(running).toBeGreaterThan(0)))
    expect(running).toBe(1)
  })

  test('an extra place lasts only as long as its call', async () => {
    let [running, most] = [0, 0]
    async function work([calls], { peer }) {
      most = calls ? 0 : Math.max(most, running + 1)
      running++
      await (calls ? peer.call('one') : sleep(2))
      running--
    }
    const { near } = await peers({ methods: { work }, concurrency: 1 }, { methods: { one: () => 1 } })
    await near.call('work', [true])
    await Promise.all(times(5, () => near.call('work', [false])))
    expect(most).toBe(1)
  })

  test('a timeout starts when its call has been sent', async () => {
    const { near } = await peers({ methods: { same: ([n]) => sleep(20, n) } }, { timeout: 300 })
    const calls = times(3, (n) => near.call('same', [n]))
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 350)
    expect(await Promise.all(calls)).toEqual([0, 1, 2])
  })
})

test('each handler has the context in which rpc() was called, whatever another has entered', async () => {
  const [sockets, storage] = [await socketPair(), new AsyncLocalStorage()]
  function swap([user]) {
    const found = storage.getStore()
    storage.enterWith(user)
    return found
  }
  storage.run('tenant', () => rpc(channel(sockets[1], PLAIN), { methods: { swap } }))
  const near = rpc(channel(sockets[0], PLAIN))
  expect(await Promise.all(['ann', 'bob'].map((user) => near.call('swap', [user])))).toEqual(['tenant', 'tenant'])
  storage.disable()
})

describe('a call that fails', () => {
  test.each([
    ['an error', 'missing', /^RpcError: Method not found\n {4}at call "missing"\n/],
    ['a timeout', 'never', /no answer to "never"/],
    ['the end of the connection', 'leave', /the connection has closed/],
  ])('with %s shows its caller', async (_what, method, text) => {
    const { near } = await peers({ methods: { never, leave: (_params, { peer }) => void peer.close() } })
    async function theCaller() {
      await near.call(method, [], { timeout: method === 'never' ? 1 : 30_000 })
    }
    const error = await theCaller().catch((error) => error)
    expect(error.stack).toMatch(text)
    expect([error.stack.includes('theCaller'), error.method]).toEqual([true, method === 'missing' ? method : undefined])
  })

  test('reaches its caller before the next message reaches its handler', async () => {
    const seen = []
    const { peer, raw, read } = await exposed({ methods: { event: () => void seen.push('event') } })
    peer.call('subscribe').catch(({ code }) => seen.push(code))
    await read()
    raw.send('{"id":1,"error":{"code":7,"message":"no"}}')
    raw.send(JSON.stringify(request(undefined, 'event')))
    raw.end()
    await peer.closed
    expect(seen).toEqual([7, 'event'])
  })
})
