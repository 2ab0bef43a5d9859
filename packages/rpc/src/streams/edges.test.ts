// Streamed results at their edges: a closing server, a tight budget, large pages, and results that only look like streams.

import { EventEmitter, on, once } from 'node:events'
import { createReadStream } from 'node:fs'
import { PassThrough, Readable } from 'node:stream'
import { setTimeout as sleep, setImmediate as turn } from 'node:timers/promises'
import { runInNewContext } from 'node:vm'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { cbor, channel, encodeOne, json, lengthPrefix, lines, parseStack, stack } from 'wirestack'
import { connect } from 'wirestack/node'
import { RpcError, rpc } from 'wirestack/rpc'
import {
  expectNoLeaks,
  first,
  MODES,
  PLAIN,
  readAll,
  socketPair,
  startServer,
  until,
} from '../../../../test/support/network.ts'
import { exposed, never, peers, request } from '../../../../test/support/peers.ts'
import { Budget } from '../../../connection/src/budget.ts'
import { deferred } from '../../../connection/src/promises.ts'
import { Snapshot } from '../snapshot.ts'

expectNoLeaks()

const range = (length) => Array.from({ length }, (_, i) => i)
const CBOR = stack(cbor(), lengthPrefix())

async function* count([length]) {
  yield* range(length)
}

/** A server, and a way to dial it. `errors` has those of its connections and of its handlers. */
async function service(methods, options = {}) {
  const { server, port, errors } = await startServer({ layer: PLAIN, ...options }, (channel) =>
    rpc(channel, { methods, onError: (error) => errors.push(error) }),
  )
  async function dial(methods) {
    const peer = rpc(await connect({ port, layer: PLAIN }), { methods })
    onTestFinished(() => peer.close().catch(() => {}))
    return peer
  }
  return { server, errors, dial }
}

describe('while the server closes', () => {
  test.each([
    ['stops quietly at its signal fails', true, { values: range(10), error: { code: -32800 } }],
    ['never took its signal finishes', false, { values: range(100) }],
  ])('a generator that %s', async (_name, takesSignal, expected) => {
    const gate = deferred()
    async function* rows(_params, context) {
      const signal = takesSignal ? context.signal : undefined
      yield* range(10)
      await gate.promise
      if (!signal?.aborted) yield* range(100).slice(10)
    }
    const { server, dial, errors } = await service({ rows })
    const stream = (await dial()).stream('rows')
    const { value } = await stream.next()
    const closing = server.close()
    gate.resolve(await turn())
    const { values, error } = await readAll(stream)
    expect({ values: [value, ...values], ...(error && { error: { code: error.code } }) }).toEqual(expected)
    expect([await closing, errors]).toEqual([undefined, []])
  })

  test('a generator that had ended before its signal aborted is whole', async () => {
    async function* rows(_params, { signal }) {
      signal.throwIfAborted()
      yield* range(20)
    }
    const { server, dial } = await service({ rows, ping: () => 'pong' })
    const peer = await dial()
    const { token } = await peer.call('rows')
    const last = peer.call('$/enumerator/next', { token })
    await peer.call('ping')
    await server.close()
    expect(await last).toEqual({ values: [16, 17, 18, 19], finished: true })
  })

  /** Starts `begin` against handlers that wait until the server has caught up with its input. */
  async function afterCatchingUp(methods, begin) {
    const [started, gate] = [deferred(), deferred()]
    const late = (handler) => async (params, context) => {
      started.resolve()
      await gate.promise
      return handler(params, context)
    }
    const lateMethods = Object.fromEntries(Object.entries(methods).map(([name, handler]) => [name, late(handler)]))
    const ping = vi.fn(() => 'pong')
    const { server, dial, errors } = await service({ ...lateMethods, ping })
    async function* asking(_params, { peer }) {
      yield await peer.call('ping').catch(({ message }) => message)
    }
    const peer = await dial({ count, asking })
    const outcome = begin(peer)
    await started.promise
    const closing = server.close()
    await sleep(50)
    const tooLate = peer.call('ping').catch(({ code }) => code)
    gate.resolve(await sleep(50))
    await closing
    expect([await tooLate, ping.mock.calls, errors, await peer.closed]).toEqual(['CLOSED', [], [], undefined])
    return outcome
  }

  test('a handler may still return its stream', async () => {
    const outcome = await afterCatchingUp({ count }, (peer) => readAll(peer.stream('count', [5000])))
    expect(outcome).toEqual({ values: range(5000) })
  })

  test('a handler may still begin to read an upload, but can make no plain call', async () => {
    const upload = async (params, { peer }) => [
      await peer.call('count', [1]).catch(({ code }) => code),
      (await readAll(peer.stream('count', params))).values.length,
    ]
    expect(await afterCatchingUp({ upload }, (peer) => peer.call('upload', [5000]))).toEqual(['CLOSED', 5000])
  })

  test('a call on which such an upload waits is refused, and not left open', async () => {
    const upload = (_params, { peer }) => first(peer.stream('asking'))
    expect(await afterCatchingUp({ upload }, (peer) => peer.call('upload'))).toBe('The server is closing')
  })

  test('a client that goes on sending, even rubbish, does not keep it open once its handlers have finished', async () => {
    const gate = deferred()
    const wait = vi.fn(() => gate.promise)
    const { server, port, errors } = await startServer({ layer: parseStack('json,lines') }, (channel) =>
      rpc(channel, { methods: { wait } }),
    )
    const client = await connect({ port, layer: parseStack('text,lines') })
    client.send(JSON.stringify(request(1, 'wait')))
    await until(() => expect(wait).toHaveBeenCalled())
    const closing = server.close()
    await sleep(50)
    const reading = readAll(client)
    for (let i = 0; !client.signal.aborted; await turn()) {
      client.send('rubbish')
      if (i++ === 200) gate.resolve(7)
    }
    await closing
    expect([(await reading).values.map((line) => JSON.parse(line).result), errors]).toEqual([[7], []])
  })
})

describe('a synchronous iterator', () => {
  test.each([PLAIN, CBOR])('streams over $name, and collections stay values', async (layer) => {
    const methods = {
      *rows() {
        yield* range(3000)
      },
      keys: () => new Map(range(50).map((n) => [n, n])).keys(),
      list: () => range(3),
      text: () => 'abc',
    }
    const { near } = await peers({ methods }, {}, layer)
    expect(await readAll(near.stream('rows'))).toEqual({ values: range(3000) })
    expect(await readAll(near.stream('keys'))).toEqual({ values: range(50) })
    expect([await near.call('list'), await near.call('text')]).toEqual([[0, 1, 2], 'abc'])
  })

  test('has each value copied before another generator can change it', async () => {
    const row = {}
    function* rows([who]) {
      for (const _ of range(40)) yield Object.assign(row, { who })
    }
    const { near } = await peers({ methods: { rows, ping() {} } })
    near.call('ping')
    const outcomes = await Promise.all(['a', 'b'].map((who) => readAll(near.stream('rows', [who]))))
    expect(outcomes).toEqual(['a', 'b'].map((who) => ({ values: Array(40).fill({ who }) })))
  })

  test('is stopped when the consumer leaves, or when a promise that it yields rejects', async () => {
    let stops = 0
    function* rows([fails]) {
      try {
        yield Promise.resolve('awaited')
        for (;;) yield fails ? Promise.reject(new RpcError(7, 'no')) : 0
      } finally {
        stops++
      }
    }
    const { near } = await peers({ methods: { rows } })
    expect(await first(near.stream('rows', [false]))).toBe('awaited')
    expect(await readAll(near.stream('rows', [true]))).toMatchObject({ values: ['awaited'], error: { code: 7 } })
    await until(() => expect(stops).toBe(2))
  })

  const sqlite = process.getBuiltinModule?.('node:sqlite')
  test.runIf(sqlite?.StatementSync.prototype.iterate)('of node:sqlite gives its rows', async () => {
    const query = 'with recursive t(n) as (select 0 union all select n + 1 from t where n < 99) select n from t'
    const statement = new sqlite.DatabaseSync(':memory:').prepare(query)
    const { near } = await peers({ methods: { rows: () => statement.iterate() } })
    expect(await readAll(near.stream('rows'))).toEqual({ values: range(100).map((n) => ({ n })) })
  })
})

describe('under a tight budget', () => {
  test('streams that keep large params are refused before they start, and others are served', async () => {
    let started = 0
    const gate = deferred()
    async function* slow([text]) {
      started++
      await gate.promise
      yield text.length
    }
    const { dial, errors } = await service({ slow, count, size: ([text]) => text.length }, { maxMemoryBytes: 8e6 })
    const [greedy, other] = [await dial(), await dial()]
    const open = () => greedy.call('slow', ['x'.repeat(500_000)]).catch(({ message }) => message)
    const answers = []
    for (const _ of range(20)) answers.push(await open())
    const tokens = answers.flatMap(({ token }) => token ?? [])
    expect([tokens.length, started, answers.at(-1)]).toEqual([4, 4, 'Too many open streams for the memory budget'])
    expect(await other.call('size', ['x'.repeat(1.5e6)])).toBe(1.5e6)
    expect(await readAll(other.stream('count', [50]))).toEqual({ values: range(50) })
    expect((await other.call('slow', ['x'.repeat(1e6)])).token).toBeDefined()

    // A generator that has been told to stop holds its params until it has.
    for (const token of tokens) await greedy.call('$/enumerator/abort', { token })
    expect(await open()).toMatch('Too many')
    gate.resolve()
    await until(async () => expect(await open()).toEqual({ values: [500_000] }))
    expect(errors).toEqual([])
  })

  test('one connection still gets a thousand idle feeds, and further ones are refused', async () => {
    const bus = new EventEmitter().setMaxListeners(0)
    const { dial } = await service({ feed: () => on(bus, 'news') }, { maxMemoryBytes: 16 << 20 })
    const opened = []
    for (const peer of [await dial(), await dial()]) {
      const outcomes = await Promise.allSettled(range(1000).map(() => peer.call('feed')))
      opened.push(outcomes.filter(({ status }) => status === 'fulfilled').length)
    }
    expect([opened[0], opened[1] < 500, bus.listenerCount('news')]).toEqual([1000, true, opened[0] + opened[1]])
  })

  async function* chunks([length]) {
    for (const _ of range(length)) yield 'x'.repeat(60_000)
  }

  test.each(['in turn', 'a value of each at a time'])(
    'a handler that reads 200 uploads %s fails alone, and nobody hangs',
    async (order) => {
      async function upload(_params, { peer }) {
        const streams = range(200).map(() => peer.stream('chunks', [12]))
        if (order !== 'in turn') for (const _ of range(5)) for (const stream of streams) await stream.next()
        for (const stream of streams) for await (const _ of stream);
      }
      const { dial, errors } = await service({ upload, size: ([text]) => text.length }, { maxMemoryBytes: 16 << 20 })
      await expect((await dial({ chunks })).call('upload')).rejects.toMatchObject({ code: 'CLOSED' })
      expect(await (await dial()).call('size', ['x'.repeat(2e6)])).toBe(2e6)
      await until(() => expect(errors[0]).toMatchObject({ code: 'TOO_LARGE' }))
    },
  )

  test('clients that each send one upload to a slow handler wait, and none is dropped', async () => {
    async function upload(_params, { peer }) {
      let size = 0
      for await (const chunk of peer.stream('chunks', [20])) size += await sleep(20, chunk.length)
      return size
    }
    const { dial, errors } = await service({ upload }, { maxMemoryBytes: 6e6 })
    const sizes = []
    for (const _ of range(16)) sizes.push((await sleep(20, await dial({ chunks }))).call('upload'))
    expect([await Promise.all(sizes), errors]).toEqual([Array(16).fill(1.2e6), []])
  })

  test.each([PLAIN, MODES['per-message mode']])(
    'uploads whose requests fill the budget still get their pages, over $name',
    async (layer) => {
      const gate = deferred()
      async function upload([text], { peer }) {
        await gate.promise
        return text.length + (await readAll(peer.stream('chunks', [1]))).values.length
      }
      const { port, errors } = await startServer({ layer, maxMemoryBytes: 8e6 }, (channel) =>
        rpc(channel, { methods: { upload } }),
      )
      const sizes = []
      for (const _ of range(24)) {
        const peer = rpc(await connect({ port, layer }), { methods: { chunks } })
        sizes.push(peer.call('upload', ['x'.repeat(200_000)]))
        await sleep(20)
      }
      gate.resolve()
      expect([await Promise.all(sizes), errors]).toEqual([Array(24).fill(200_001), []])
    },
  )

  test('a stream that nobody reads stops counting when its connection ends', async () => {
    const { used, streams } = Budget.ofProcess
    const { near, far } = await peers({ methods: { chunks } })
    near.stream('chunks', [100])
    await until(() => expect(Budget.ofProcess.buffers).toBeGreaterThan(used + 200_000))
    expect(Budget.ofProcess.streams).toBeGreaterThan(streams)
    await far.close()
    await until(() => expect([Budget.ofProcess.used, Budget.ofProcess.streams]).toEqual([used, streams]))
  })
})

describe('a page', () => {
  /** Streams `values` between channels with these stacks. It gives what arrived, and how many messages that took. */
  async function carry(values, producerLayer, consumerLayer) {
    const sockets = await socketPair()
    const consumer = channel(sockets[0], consumerLayer)
    rpc(channel(sockets[1], producerLayer), { methods: { rows: () => values.values() } })
    const peer = rpc(consumer)
    const outcome = await readAll(peer.stream('rows'))
    await peer.close()
    return { ...outcome, messages: consumer.stats.messagesReceived }
  }

  const ROWS = {
    'long keys': range(2000).map((n) => ({ ['k'.repeat(2000) + n]: n })),
    'escaped text': range(2000).map(() => '\0'.repeat(500)),
    'wide text': range(2000).map(() => '€'.repeat(1000)),
    'a large value behind a full page': range(40).map((n) => 'x'.repeat(n % 2 ? 290_000 : 250_000)),
    'a change of kind': range(6000).map((n) => (n % 2000 < 1900 ? 'x' : '\0').repeat(n % 2000 < 1900 ? 200 : 5000)),
  }
  describe.each(['json,length-prefix', 'json,deflate:shareContext=true,length-prefix', 'json-values', 'json-items'])(
    'over %s',
    (spec) => {
      test.each(Object.keys(ROWS))('with %s is within 300 KB, and not much less', async (name) => {
        const limited = spec.replace(/(prefix|values|items)$/, '$1:maxMessageBytes=300000')
        const { messages, ...outcome } = await carry(ROWS[name], parseStack(spec), parseStack(limited))
        expect(outcome).toEqual({ values: ROWS[name] })
        expect(messages).toBeLessThan(10 + JSON.stringify(ROWS[name]).length / 100_000)
      })
    },
  )

  test.each([json, cbor])('keeps to the maxObjects that its own end reads with', async (codec) => {
    const values = range(3000).map((n) => ({ n, tags: [[n]], date: new Date(0), bytes: Buffer.of(1) }))
    const layer = { send: stack(codec(), lengthPrefix()), receive: stack(codec({ maxObjects: 1000 }), lengthPrefix()) }
    for (const layers of [layer, layer.receive]) {
      const { values: arrived, error, messages } = await carry(values, layers, layers)
      expect([arrived.map(({ n }) => n), error, messages < 30]).toEqual([range(3000), undefined, true])
    }
  })

  test('is made shorter though an interceptor has copied it', async () => {
    const values = ROWS['escaped text']
    const intercept = async ({ method }, next) => (method === 'rows' ? next() : { ...(await next()) })
    const layer = stack(json(), lengthPrefix({ maxMessageBytes: 300_000 }))
    const { near } = await peers({ methods: { rows: () => values.values() }, intercept }, {}, layer)
    expect(await readAll(near.stream('rows'))).toEqual({ values })
  })

  test('in a batch with a result that cannot be encoded arrives, and only that result fails', async () => {
    const { near } = await peers({ methods: { count, bad: () => 1n, good: () => 1 } })
    const outcomes = await near.batch([{ method: 'count', params: [20] }, { method: 'bad' }, { method: 'good' }])
    expect(outcomes).toMatchObject([
      { value: { values: range(16) } },
      { reason: { message: 'Internal error' } },
      { value: 1 },
    ])
    expect((await near.call('$/enumerator/next', [outcomes[0].value.token])).values).toEqual([16, 17, 18, 19])
  })
})

describe('the copy of a value', () => {
  test.each([Float32Array, BigInt64Array, Uint8ClampedArray, DataView])('holds only what a %o shows', (View) => {
    const buffer = new Uint8Array(range(200)).buffer
    const view = new View(buffer, 16, 4)
    const copy = new Snapshot().take(view)
    expect([copy.constructor, Buffer.from(copy.buffer)]).toEqual([View, Buffer.from(buffer, 16, view.byteLength)])
    expect(copy.buffer).not.toBe(buffer)
  })

  class Row {}
  test.each([
    ['an empty instance', () => new Row(), (row) => (row.late = 1)],
    ['an empty object of another realm', () => runInNewContext('({})'), (row) => (row.late = 1)],
    ['a Map of another realm', () => runInNewContext('new Map()'), (map) => map.set(1, 1)],
    ['a Date of another realm', () => runInNewContext('new Date(0)'), (date) => date.setTime(1e6)],
    [
      'an ArrayBuffer of another realm',
      () => runInNewContext('new ArrayBuffer(2)'),
      (bytes) => new Uint8Array(bytes).fill(1),
    ],
    ['a SharedArrayBuffer', () => new SharedArrayBuffer(2), (bytes) => new Uint8Array(bytes).fill(1)],
    ['an Error', () => Object.assign(new Error('no'), { code: 1 }), () => {}],
  ])('is written as %s was', (_name, make, change) => {
    const written = (value) =>
      [json(), cbor()].map((codec) => {
        try {
          return encodeOne(codec, value)
        } catch ({ code }) {
          return code
        }
      })
    const value = make()
    const [expected, copy] = [written(value), new Snapshot().take(value)]
    change(value)
    expect(written(copy)).toEqual(expected)
  })

  class Table extends Map {
    toJSON() {
      return { size: this.size }
    }
  }

  test('of a Map with toJSON has its entries as they were, over CBOR', async () => {
    function* rows() {
      const table = new Table([[1, { n: 0 }]])
      for (; table.get(1).n < 40; table.get(1).n++) yield table
    }
    const { near } = await peers({ methods: { rows } }, {}, CBOR)
    expect((await readAll(near.stream('rows'))).values.map((table) => table.get(1).n)).toEqual(range(40))
  })

  test('of a Map whose toJSON hides a cycle is sent, over JSON', async () => {
    const table = new Table()
    table.set(1, table).set(2, table)
    const { near } = await peers({ methods: { rows: () => [table, 1].values() } })
    expect(await readAll(near.stream('rows'))).toEqual({ values: [{ size: 2 }, 1] })
  })
})

describe('a generator is freed', () => {
  test.each([
    ['refuses', () => Promise.reject(new RpcError(401, 'no'))],
    ['never answers', never],
    ['answers by itself', () => null],
  ])('by an abort, though the interceptor %s', async (_name, decide) => {
    const bus = new EventEmitter()
    const intercept = ({ method }, next) => (method === '$/enumerator/abort' ? decide() : next())
    const { near } = await peers({ methods: { feed: () => on(bus, 'news') }, intercept })
    const stream = near.stream('feed')
    await until(() => expect(bus.listenerCount('news')).toBe(1))
    await stream.return()
    await until(() => expect(bus.listenerCount('news')).toBe(0))
  })

  test.each([
    ['on Deno, quietly', true, ['not ours']],
    ['elsewhere, with a report', false, ['The operation was aborted', 'not ours']],
  ])('%s, if its AbortError names no cause', async (_name, isDeno, reported) => {
    if (isDeno) vi.stubGlobal('Deno', {})
    onTestFinished(() => void vi.unstubAllGlobals())
    const stopped = deferred()
    async function* feed(_params, { signal }) {
      yield 1
      stopped.resolve(await once(signal, 'abort'))
      throw Object.assign(new Error('The operation was aborted'), { name: 'AbortError', code: 'ABORT_ERR' })
    }
    async function* other() {
      yield 1
      throw Object.assign(new Error('not ours'), { code: 'ABORT_ERR' })
    }
    const { near, errors } = await peers({ methods: { feed, other } })
    await first(near.stream('feed'))
    await stopped.promise
    await readAll(near.stream('other'))
    expect(errors.map(([{ message }]) => message)).toEqual(reported)
  })

  test('and a consumer that has left lets no extra handler in', async () => {
    let running = 0
    const left = deferred()
    async function peek(_params, { peer }) {
      const stream = peer.stream('rows')
      await stream.next()
      left.resolve(await stream.return())
      await never()
    }
    const { send, read, ask } = await exposed({ methods: { peek, work: () => never(running++) }, concurrency: 1 })
    const { id } = await ask(request(undefined, 'peek'))
    await send({ jsonrpc: '2.0', id, result: { token: 1, values: [1] } })
    await Promise.all([read(), left.promise])
    await send(request(undefined, 'work'))
    expect(await sleep(50).then(() => running)).toBe(0)
  })
})

describe('a peer that answers inside the write', () => {
  function joined(methods) {
    const [there, back] = [new PassThrough({ highWaterMark: 1e7 }), new PassThrough()]
    const layer = stack(json(), lines())
    there.on('data', (line) => {
      const { id, method, params } = JSON.parse(line)
      if (id)
        back.emit('data', Buffer.from(`${JSON.stringify({ jsonrpc: '2.0', id, result: methods[method](params) })}\n`))
    })
    return rpc(channel({ readable: back, writable: there }, layer), { timeout: 2000 })
  }

  test('gives every page of a stream', async () => {
    let n = 0
    const peer = joined({
      rows: () => ({ token: 1, values: [n++] }),
      '$/enumerator/next': () => ({ values: [n++], finished: n === 5 }),
    })
    await turn()
    expect(await readAll(peer.stream('rows'))).toEqual({ values: range(5) })
  })

  test('answers a call that is so long that it is written before the call returns', async () => {
    const [there, back] = [new PassThrough(), new PassThrough()]
    const layer = stack(json(), lines())
    there.write = (chunk, done) => {
      if (chunk.includes(0x0a)) back.emit('data', Buffer.from('{"jsonrpc":"2.0","id":1,"result":"quick"}\n'))
      done()
    }
    const peer = rpc(channel({ readable: back, writable: there }, layer), { timeout: 2000 })
    await turn()
    expect(await peer.call('any', ['x'.repeat(70_000)])).toBe('quick')
  })

  test('over two PassThroughs', async () => {
    const [there, back] = [new PassThrough(), new PassThrough()]
    const methods = { count, page: () => ({ values: [1, 2] }) }
    rpc(channel({ readable: there, writable: back }, PLAIN), { methods })
    const peer = rpc(channel({ readable: back, writable: there }, PLAIN), { timeout: 2000 })
    await turn()
    expect(await readAll(peer.stream('page'))).toEqual({ values: [1, 2] })
    expect(await readAll(peer.stream('count', [3000]))).toEqual({ values: range(3000) })
  })
})

describe('params', () => {
  test.each([
    ['an async generator', () => count([1])],
    ['a generator in a member', () => ({ rows: range(3).values() })],
    ['a Node stream in an array', () => [1, Readable.from([])]],
    ['a Web stream behind many rows', () => ({ rows: range(5000).map((n) => ({ n })), body: new ReadableStream() })],
    ['one in an instance', () => [Object.assign(new (class {})(), { rows: count([1]) })]],
    ['one in an object with no prototype', () => Object.assign(Object.create(null), { rows: count([1]) })],
    ['events.on()', () => [{ feed: on(new EventEmitter(), 'x') }]],
  ])('cannot hold %s', async (_name, make) => {
    const { near } = await peers({ methods: { count } })
    const refusal = /params cannot hold an iterator or a stream.*only a whole result can stream/
    await expect(near.call('count', make())).rejects.toThrow(refusal)
    await expect(near.notify('count', make())).rejects.toThrow(refusal)
    await expect(near.batch([{ method: 'count', params: make() }])).rejects.toThrow(refusal)
    expect((await readAll(near.stream('count', make()))).error.message).toMatch(refusal)
  })

  test('may hold an iterable that has data of its own or toJSON, and a cycle is still an error', async () => {
    const { near } = await peers({ methods: { same: (params) => params } })
    const listing = { total: 3, [Symbol.asyncIterator]: () => count([3]) }
    const described = Object.assign(count([1]), { toJSON: () => 'feed' })
    expect(await near.call('same', [listing, described])).toEqual([{ total: 3 }, 'feed'])
    const cycle = []
    cycle.push(cycle)
    await expect(near.call('same', cycle)).rejects.toMatchObject({ code: 'BAD_MESSAGE' })
  })
})

describe('a paused Node stream', () => {
  test.each([
    ['with no interceptor', undefined],
    ['whose interceptor answers in its place', (_request, next) => next().then(() => 'done')],
  ])('that a plain call returns is left alone, %s', async (_name, intercept) => {
    const source = new PassThrough({ objectMode: true })
    const seen = []
    source.on('data', (value) => seen.push(value))
    const methods = { pause: () => source.pause(), resume: () => source.resume() }
    const { server, port, errors } = await startServer({ layer: PLAIN }, (channel) =>
      rpc(channel, { methods, intercept, maxStreams: 2 }),
    )
    const peer = rpc(await connect({ port, layer: PLAIN }))
    for (const n of range(15)) {
      await peer.call('pause')
      source.write(n)
      expect(await turn(seen.length)).toBe(n)
      await peer.call('resume')
      await until(() => expect(seen).toEqual(range(n + 1)))
    }
    await server.close()
    source.write('after')
    await until(() => expect([seen.at(-1), source.destroyed, errors]).toEqual(['after', false, []]))
    expect(source.listenerCount('error')).toBeLessThan(2)
  })

  test('of a file that nobody else reads is closed with its call', async () => {
    const files = []
    const file = () => files[files.push(createReadStream(process.execPath).pause()) - 1]
    const [refusing, leaving] = [await peers({ methods: { file }, maxStreams: 0 }), await peers({ methods: { file } })]
    await expect(refusing.near.call('file')).rejects.toMatchObject({ code: -32000 })
    await leaving.near.call('file')
    await leaving.near.close()
    await until(() => expect(files.map(({ closed }) => closed)).toEqual([true, true]))
  })

  test('that nobody else reads is waited for by a closing server', async () => {
    const rows = vi.fn(() => Readable.from(range(3)).pause())
    const { server, dial } = await service({ rows })
    const stream = (await dial()).stream('rows')
    await until(() => expect(rows).toHaveBeenCalled())
    const closing = server.close()
    expect(await readAll(await sleep(50, stream))).toEqual({ values: range(3) })
    await closing
  })

  test('streams to a consumer that asks for it, and is destroyed if that leaves', async () => {
    const sources = range(3).map(() => Readable.from(range(5000)).pause())
    const { near } = await peers({ methods: { rows: ([i]) => sources[i] } })
    expect(await readAll(near.stream('rows', [0]))).toEqual({ values: range(5000) })
    await first(near.stream('rows', [1]))
    await near.stream('rows', [2]).return()
    await until(() => expect(sources.map(({ destroyed }) => destroyed)).toEqual([true, true, true]))
  })
})
