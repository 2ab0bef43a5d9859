import { once } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, test } from 'vitest'
import { cbor, channel, json, lengthPrefix, stack } from 'wirestack'
import { RpcError, rpc } from 'wirestack/rpc'
import { refuses } from '../../../test/support/cases.ts'
import { expectNoLeaks, first, MODES, PLAIN, readAll, socketPair, until } from '../../../test/support/network.ts'
import { exposed, failure, never, peers, request } from '../../../test/support/peers.ts'

expectNoLeaks()

test.each([...Object.values(MODES), stack(cbor(), lengthPrefix())])('calls go both ways over $name', async (layer) => {
  const noted = []
  const methods = {
    twice: async ([n], { peer }) => 2 * (await peer.call('same', [n])),
    note: (params) => void noted.push(params),
  }
  const { near, far } = await peers({ methods }, { methods: { same: ([n]) => n } }, layer)
  await near.notify('note', { a: 1 })
  expect([await near.call('twice', [21]), await near.call('note'), noted]).toEqual([42, null, [{ a: 1 }, undefined]])
  await near.close()
  expect(await far.closed).toBeUndefined()
})

describe('errors', () => {
  test('an RpcError reaches the caller, and anything else stays here', async () => {
    const secret = new Error('secret')
    const methods = {
      refuse: () => Promise.reject(new RpcError(7, 'no\x1b', [1])),
      crash: () => Promise.reject(secret),
      crashNow: () => null.x,
    }
    const { near, errors } = await peers({ methods })
    await expect(near.call('refuse')).rejects.toMatchObject({
      name: 'RpcError',
      code: 7,
      message: 'no\\u{1b}',
      data: [1],
    })
    for (const method of ['crash', 'crashNow']) {
      await expect(near.call(method)).rejects.toMatchObject({
        code: -32603,
        message: 'Internal error',
        data: undefined,
      })
    }
    expect(errors).toEqual([
      [secret, 'crash'],
      [expect.any(TypeError), 'crashNow'],
    ])
  })

  test.each(['constructor', '__proto__', 'toString', 'notAFunction'])('%s is no method', async (method) => {
    const { near } = await peers({ methods: { notAFunction: 5 } })
    await expect(near.call(method)).rejects.toMatchObject({ code: -32601 })
  })

  test('a result that cannot be encoded fails its own call and no other', async () => {
    const { near, errors } = await peers({ methods: { bad: () => 1n, good: () => 1 } })
    await expect(near.call('bad')).rejects.toMatchObject({ code: -32603 })
    expect(await near.batch([{ method: 'bad' }, { method: 'good' }])).toMatchObject([
      { reason: { code: -32603 } },
      { value: 1 },
    ])
    expect(errors).toHaveLength(2)
  })

  test('a peer that cannot send even an error closes', async () => {
    const { near, far } = await peers({}, {}, stack(json(), lengthPrefix({ maxMessageBytes: 50 })))
    await expect(near.call('x')).rejects.toMatchObject({ code: 'CLOSED' })
    expect((await far.closed).message).toContain('cannot send an answer')
  })

  test('bad calls are refused here', async () => {
    const { near, sockets } = await peers()
    await expect(near.call('a', 5)).rejects.toThrow('params must be an array or an object')
    await expect(near.notify(5)).rejects.toThrow('must be a string')
    await expect(near.call('a', [], { timeOut: 1 })).rejects.toThrow('unknown option')
    await expect(near.call('a', [1n])).rejects.toMatchObject({ code: 'BAD_MESSAGE' })
    refuses(() => rpc(sockets[0]), 'BAD_STACK', 'what channel()')
  })

  test('invalid input is answered, up to the budget of bad messages', async () => {
    const { ask, send, peer } = await exposed({}, { maxBadMessages: 1 })
    expect(await ask('{oops')).toEqual(failure(null, -32700))
    expect(await ask([])).toEqual(failure(null, -32600))
    expect(await ask(request(3, 'a', 5))).toEqual(failure(3, -32600))
    expect(await ask(request({}, 'a'))).toEqual(failure(null, -32600))
    await send('{oops')
    expect((await peer.closed).message).toContain('maxBadMessages')
  })

  test('odd answers settle their call or reach the hook, and are never answered', async () => {
    const { peer, send, raw, errors } = await exposed()
    const outcomes = Promise.allSettled([peer.call('a'), peer.call('b')])
    await send([
      { id: 2, error: 'text' },
      { id: 1, result: 5, error: null },
      { id: 1, result: 6 },
      { id: 9, result: 1 },
    ])
    await send({ id: null, error: { code: -32700, message: 'Parse error' } })
    expect(await outcomes).toMatchObject([{ value: 5 }, { reason: { code: -32603, data: 'text' } }])
    await raw.end()
    expect((await readAll(raw)).values).toHaveLength(2)
    expect(errors).toMatchObject([{ code: 'BAD_MESSAGE' }, { code: -32700 }])
  })
})

describe('batches', () => {
  test('each answer is matched to its request', async () => {
    const { near } = await peers({ methods: { wait: ([ms]) => sleep(ms, ms) } })
    const outcomes = await near.batch([
      { method: 'wait', params: [20] },
      { method: 'wait', params: [1], notify: true },
      { method: 'nope' },
      { method: 'wait', params: [1] },
    ])
    expect(outcomes).toMatchObject([{ value: 20 }, { status: 'fulfilled' }, { reason: { code: -32601 } }, { value: 1 }])
    expect(await near.batch([])).toEqual([])
  })

  test('one call and one notification give an array of one response', async () => {
    const { ask, send } = await exposed({ methods: { a: () => 1 } })
    await send([request(undefined, 'a')])
    expect(await ask([request(1, 'a', null), request(undefined, 'a')])).toEqual([{ jsonrpc: '2.0', id: 1, result: 1 }])
  })

  test('a batch that is too long is refused whole', async () => {
    const { ask, peer } = await exposed()
    expect(await ask(Array(10_001).fill(0))).toEqual(failure(null, -32000))
    await expect(peer.batch(Array(10_001).fill({ method: 'a' }))).rejects.toThrow('split it')
  })
})

describe('waiting', () => {
  test('each call times out by its own clock, and a late answer is no fault', async () => {
    const { near, errors } = await peers({ methods: { never, late: () => sleep(80) } }, { timeout: 150 })
    const order = []
    const calls = [
      near.call('never'),
      near.call('late', [], { timeout: 20 }),
      near.call('late', [], { timeout: Infinity }),
    ]
    await Promise.all(calls.map((call, i) => call.catch((error) => order.push([i, error.code]))))
    expect(order).toEqual([
      [1, 'TIMEOUT'],
      [0, 'TIMEOUT'],
    ])
    expect(errors).toEqual([])
  })

  test('a signal gives up a call, before or after it is sent', async () => {
    const { near } = await peers({ methods: { never } })
    await expect(near.call('never', [], { signal: AbortSignal.timeout(10) })).rejects.toMatchObject({
      name: 'TimeoutError',
    })
    await expect(near.call('never', [], { signal: AbortSignal.abort('stop') })).rejects.toBe('stop')
  })

  test("when the peer dies, calls reject with CLOSED and handlers' signals abort", async () => {
    const signals = []
    async function work(_params, context) {
      signals.push(context.signal)
      await sleep(60_000, undefined, { signal: context.signal })
    }
    const lookLater = (_params, context) => context.peer.closed.then(() => signals.push(context.signal))
    const { near, sockets, errors } = await peers({ methods: { work, lookLater } })
    const calls = Promise.allSettled([near.call('lookLater'), near.call('work')])
    await until(() => expect(signals).toHaveLength(1))
    sockets[1].destroy()
    expect(await calls).toMatchObject(Array(2).fill({ reason: { code: 'CLOSED' } }))
    await expect(near.call('work')).rejects.toMatchObject({ code: 'CLOSED' })
    await until(() => expect(signals.map(({ aborted }) => aborted)).toEqual([true, true]))
    expect(errors).toEqual([])
  })

  test('a peer that has finished sending still gets its answers', async () => {
    const { send, raw } = await exposed({ methods: { slow: () => sleep(20, 'done') } })
    await send(request(1, 'slow'))
    await raw.end()
    expect(await readAll(raw)).toEqual({ values: ['{"jsonrpc":"2.0","id":1,"result":"done"}'] })
  })
})

describe('handlers', () => {
  test('run concurrently up to the limit', async () => {
    let running = 0
    let most = 0
    async function work() {
      most = Math.max(most, ++running)
      await sleep(5)
      running--
    }
    const { near } = await peers({ methods: { work }, concurrency: 3 })
    await Promise.all(Array.from({ length: 20 }, () => near.call('work')))
    expect(most).toBe(3)
  })

  test('two peers that call each other at the limit do not deadlock', async () => {
    const options = {
      concurrency: 2,
      methods: { down: async ([n], { peer }) => (n === 0 ? 0 : 1 + (await peer.call('down', [n - 1]))) },
    }
    const { near, far } = await peers(options, options)
    const calls = Array.from({ length: 40 }, (_, i) => (i % 2 ? near : far).call('down', [6]))
    expect(await Promise.all(calls)).toEqual(Array(40).fill(6))
  })

  test('may answer, and carry on once the answer has left', async () => {
    const seen = []
    async function start(_params, { reply }) {
      await reply('accepted')
      seen.push(sockets[1].bytesWritten > 0 && sockets[1].writableLength === 0)
      reply('again')
    }
    const { near, sockets, errors } = await peers({ methods: { start }, concurrency: 1 })
    expect(await near.call('start')).toBe('accepted')
    expect(await near.batch([{ method: 'start' }, { method: 'start' }])).toMatchObject(
      Array(2).fill({ value: 'accepted' }),
    )
    await until(() =>
      expect(errors.map(([error]) => error.message)).toEqual(
        Array(3).fill(expect.stringContaining('already been answered')),
      ),
    )
    expect(seen).toEqual([true, true, true])
  })

  test('a full queue pauses the peer, and loses nothing', async () => {
    const gate = new EventTarget()
    const opened = once(gate, 'open')
    let count = 0
    const { near, sockets } = await peers({
      methods: { add: () => opened.then(() => ++count) },
      concurrency: 1,
      maxQueuedBytes: 5000,
    })
    for (let i = 0; i < 1000; i++) near.notify('add', ['x'.repeat(1000)])
    await sleep(100)
    expect(sockets[1].bytesRead).toBeLessThan(400_000)
    gate.dispatchEvent(new Event('open'))
    expect(await near.call('add')).toBe(1001)
  })

  test('a full queue refuses requests while we wait for an answer behind them, and keeps notifications', async () => {
    const gate = new EventTarget()
    const opened = once(gate, 'open')
    const handled = []
    const methods = { wait: (_params, { id }) => opened.then(() => handled.push(id)) }
    const { peer, send, read, errors } = await exposed({ methods, concurrency: 1, maxQueuedBytes: 1 })
    const answer = peer.call('question')
    await read()
    for (const id of [1, 2, 3, undefined]) send(request(id, 'wait'))
    send({ id: 1, result: 'answer' })
    expect([await read(), await answer]).toEqual([failure(3, -32000), 'answer'])
    gate.dispatchEvent(new Event('open'))
    await until(() => expect([handled, errors]).toEqual([[1, 2, undefined], []]))
  })
})

test('answers that together overfill the send queue wait their turn', async () => {
  const { near } = await peers({
    methods: { big: (_params, { peer }) => peer.notify('progress').then(() => 'x'.repeat(1 << 20)) },
  })
  const results = await Promise.all(Array.from({ length: 100 }, () => near.call('big')))
  expect(results.map(({ length }) => length)).toEqual(Array(100).fill(1 << 20))
})

test('notifications that arrive with the end of the input are all handled', async () => {
  let count = 0
  const { near, errors } = await peers({
    methods: { add: () => sleep(1).then(() => count++) },
    maxQueuedBytes: 1000,
    concurrency: 4,
  })
  for (let i = 0; i < 200; i++) near.notify('add')
  await near.close()
  await until(() => expect([count, errors]).toEqual([200, []]))
})

test('answers that nobody asked for count as bad messages', async () => {
  const { peer, send, errors } = await exposed({}, { maxBadMessages: 3 })
  send(Array(500).fill({ id: 9, result: 1 }))
  expect([(await peer.closed).code, errors.length]).toEqual(['BAD_MESSAGE', 3])
})

test('mistakes in setting up say what to do', async () => {
  const [near, far] = await socketPair()
  const taken = channel(near, PLAIN, { maxBadMessages: 999 })
  class Methods {
    add() {}
  }
  refuses(() => rpc(taken, { methods: new Methods() }), 'BAD_STACK', 'own properties')
  const peer = rpc(taken)
  await expect(first(taken)).rejects.toThrow('being read by rpc()')
  rpc(channel(far, stack(cbor(), lengthPrefix())))
  await expect(peer.call('add')).rejects.toThrow('after a bad message: json: text')
})
