import { AsyncLocalStorage } from 'node:async_hooks'
import { EventEmitter, getEventListeners, on, once } from 'node:events'
import { PassThrough, Readable } from 'node:stream'
import { setTimeout as sleep, setImmediate as turn } from 'node:timers/promises'
import { describe, expect, test } from 'vitest'
import { cbor, channel, json, lengthPrefix, lines, stack } from 'wirestack'
import { connect } from 'wirestack/node'
import { RpcError, rpc } from 'wirestack/rpc'
import { expectNoLeaks, first, MODES, PLAIN, readAll, startServer, until } from '../../../../test/support/network.ts'
import { exposed, failure, never, peers, request } from '../../../../test/support/peers.ts'
import { Budget } from '../../../connection/src/budget.ts'
import { deferred } from '../../../connection/src/promises.ts'

expectNoLeaks()

const NEXT = '$/enumerator/next'
const ABORT = '$/enumerator/abort'
const range = (length) => Array.from({ length }, (_, i) => i)

/** Methods that stream, and what has become of each generator. */
function feeds() {
  const runs = []
  const watched = (generate) =>
    async function* (params, { signal }) {
      const run = { yielded: 0, isOver: false, signal }
      runs.push(run)
      try {
        for await (const value of generate(params ?? [], signal)) {
          run.yielded++
          yield value
        }
      } finally {
        run.isOver = true
      }
    }
  const methods = {
    count: watched(function* ([limit = Infinity]) {
      for (let i = 0; i < limit; i++) yield i
    }),
    slow: watched(async function* ([limit]) {
      for (let i = 0; i < limit; i++) yield await sleep(2, i)
    }),
    quiet: watched(async function* (_params, signal) {
      yield 'hello'
      await sleep(60_000, undefined, { signal })
    }),
    ping: () => 'pong',
  }
  const stopped = (count = 1) =>
    until(() => expect(runs.map(({ isOver, signal }) => isOver && signal.aborted)).toEqual(Array(count).fill(true)))
  return { methods, runs, stopped }
}

describe('values', () => {
  test.each([...Object.values(MODES), stack(cbor(), lengthPrefix())])('arrive in order over $name', async (layer) => {
    const { methods, runs } = feeds()
    const { near, errors } = await peers({ methods }, {}, layer)
    for (const length of [0, 1, 15, 16, 17, 48, 5000])
      expect(await readAll(near.stream('count', [length]))).toEqual({ values: range(length) })
    expect(await readAll(near.stream('slow', [20]))).toEqual({ values: range(20) })
    expect([errors, runs.some(({ signal }) => signal.aborted)]).toEqual([[], false])
    await near.close()
  })

  test('are as they were when they were yielded', async () => {
    async function* rows() {
      const row = { n: 0, date: new Date(0), list: [], bytes: new Uint8Array(1), ['__proto__']: { own: true } }
      for (; row.n < 40; row.n++) {
        row.list[0] = row.bytes[0] = row.date.setTime(row.n)
        yield row
      }
    }
    const { near } = await peers({ methods: { rows } }, {}, stack(cbor(), lengthPrefix()))
    const { values } = await readAll(near.stream('rows'))
    const numbers = values.map(({ n, date, list, bytes }) => [n, date.getTime(), list[0], bytes[0]])
    expect(numbers).toEqual(range(40).map((n) => [n, n, n, n]))
    expect(Object.hasOwn(values[0], '__proto__')).toBe(true)
  })

  test('come from any async iterable, but a result with toJSON or a plain iterable is one answer', async () => {
    const methods = {
      node: () => Readable.from(range(50)),
      web: async () => ReadableStream.from(range(50)),
      own: () => ({ toJSON: () => 'whole', async *[Symbol.asyncIterator]() {} }),
      list: () => range(2),
    }
    const { near } = await peers({ methods })
    for (const method of ['node', 'web']) expect(await readAll(near.stream(method))).toEqual({ values: range(50) })
    expect([await near.call('own'), await near.call('list')]).toEqual(['whole', [0, 1]])
  })

  test('never wait for a page to fill, and a timeout bounds only the first answer', async () => {
    const bus = new EventEmitter()
    const { near } = await peers({ methods: { watch: () => on(bus, 'value') } })
    const stream = near.stream('watch', undefined, { timeout: 300 })
    await until(() => expect(bus.listenerCount('value')).toBe(1))
    for (const pause of [0, 400]) {
      const next = stream.next()
      bus.emit('value', await sleep(pause, pause))
      expect(await next).toEqual({ done: false, value: [pause] })
    }
    await stream.return()
    await until(() => expect(bus.listenerCount('value')).toBe(0))
  })

  test('go to reads that are made at once in the order of the reads', async () => {
    const { near } = await peers({ methods: feeds().methods })
    const stream = near.stream('count', [100])
    const results = await Promise.all(range(102).map(() => stream.next()))
    expect(results.map(({ value }) => value)).toEqual([...range(100), undefined, undefined])
  })

  test('are made in the context in which the handler was called', async () => {
    const storage = new AsyncLocalStorage()
    const atEnd = []
    async function* who() {
      try {
        for (;;) yield storage.getStore()
      } finally {
        atEnd.push(storage.getStore())
      }
    }
    const intercept = ({ params }, next) => storage.run(params.name, next)
    const { near } = await peers({ methods: { who }, intercept })
    const streams = ['ada', 'bob'].map((name) => near.stream('who', { name }))
    for (let i = 0; i < 200; i++)
      expect([(await streams[0].next()).value, (await streams[1].next()).value]).toEqual(['ada', 'bob'])
    for (const stream of streams) await stream.return()
    await until(() => expect(atEnd).toEqual(['ada', 'bob']))
  })
})

describe('a stream fails after its good values', () => {
  test.each([0, 3, 16, 500])('if the generator throws after %i', async (length) => {
    const secret = new Error('secret')
    async function* rows([isForPeer]) {
      yield* range(length)
      throw isForPeer ? new RpcError(7, 'no', [1]) : secret
    }
    const { near, errors } = await peers({ methods: { rows } })
    const values = range(length)
    expect(await readAll(near.stream('rows', [true]))).toMatchObject({
      values,
      error: { name: 'RpcError', code: 7, data: [1], method: 'rows' },
    })
    expect(await readAll(near.stream('rows', [false]))).toMatchObject({
      values,
      error: { code: -32603, message: 'Internal error' },
    })
    expect(errors).toEqual([[secret, 'rows']])
  })

  const cycle = {}
  cycle.self = cycle
  test.each([
    ['is too large', 'x'.repeat(2000), /too large/],
    ['cannot be encoded', 1n, /Internal error/],
    ['holds a cycle', cycle, /Internal error/],
  ])('and alone, if a value %s', async (_name, bad, message) => {
    let isOver = false
    const good = range(300).map((n) => `${n}`.repeat(50))
    async function* rows() {
      try {
        for (yield* good; ; ) yield bad
      } finally {
        isOver = true
      }
    }
    const { methods } = feeds()
    const layer = stack(json(), lengthPrefix({ maxMessageBytes: 1000 }))
    const { near, errors } = await peers({ methods: { ...methods, rows } }, {}, layer)
    const [failed, other] = await Promise.all([near.stream('rows'), near.stream('count', [2000])].map(readAll))
    expect(failed).toMatchObject({ values: good, error: { code: -32603, message: expect.stringMatching(message) } })
    expect([other, isOver, errors.map(([, method]) => method)]).toEqual([{ values: range(2000) }, true, ['rows']])
  })

  test.each([
    ['is reset', ({ sockets }) => sockets[1].resetAndDestroy()],
    ['is closed by the producer', ({ far }) => far.close()],
    ['is closed by the consumer', ({ near }) => near.close()],
  ])('if the connection %s', async (_name, end) => {
    const { methods, stopped } = feeds()
    const pair = await peers({ methods })
    const streams = [pair.near.stream('count'), pair.near.stream('quiet')]
    for (const stream of streams) await stream.next()
    end(pair)
    const [counted, quiet] = await Promise.all(streams.map(readAll))
    expect(counted.values).toEqual(range(counted.values.length).map((n) => n + 1))
    expect([counted.error.code, quiet.error.code, pair.errors]).toEqual(['CLOSED', 'CLOSED', []])
    await stopped(2)
  })
})

describe('the generator is stopped', () => {
  test.each(['count', 'quiet'])('when the consumer of %s leaves or aborts', async (method) => {
    const { methods, stopped } = feeds()
    const { near, errors } = await peers({ methods })
    const controller = new AbortController()
    const { signal } = controller
    await first(near.stream(method, [], { signal }))
    await stopped(1)
    expect(getEventListeners(signal, 'abort')).toEqual([])

    const streams = range(20).map(() => near.stream(method, [], { signal }))
    for (const stream of streams) await stream.next()
    expect(getEventListeners(signal, 'abort')).toHaveLength(1)
    controller.abort(new Error('enough'))
    await stopped(21)
    for (const stream of streams) expect(await readAll(stream)).toEqual({ values: [], error: signal.reason })
    expect([errors, Budget.ofProcess.used]).toEqual([[], 0])
  })

  test('when the consumer leaves while it waits', async () => {
    const { methods, stopped } = feeds()
    const stream = (await peers({ methods })).near.stream('quiet')
    await stream.next()
    const waiting = stream.next()
    await stream.return()
    expect(await waiting).toEqual({ done: true, value: undefined })
    await stopped()
  })

  test.each([undefined, 'lsp', 'mcp'])('when nobody takes the first answer, under dialect %s', async (dialect) => {
    const { methods, stopped } = feeds()
    const late = (params, context) => sleep(60).then(() => methods.count(params, context))
    const { near, errors } = await peers({ methods: { late }, dialect }, { dialect })
    await near.stream('late').return()
    expect(await readAll(near.stream('late', [], { timeout: 10 }))).toMatchObject({ error: { code: 'TIMEOUT' } })
    await near.notify('late')
    await stopped(3)
    expect(errors).toEqual([])
  })

  test('when its answer is lost with a batch that is too large', async () => {
    const { methods, stopped } = feeds()
    const layer = stack(json(), lengthPrefix({ maxMessageBytes: 1000 }))
    const { near } = await peers({ methods: { ...methods, fill: () => 'x'.repeat(920) } }, {}, layer)
    const outcomes = await near.batch([{ method: 'count' }, { method: 'fill' }])
    expect(outcomes.map(({ reason }) => reason.code)).toEqual([-32603, -32603])
    await stopped()
  })

  test('and a Node stream is destroyed, even a quiet one, but not a socket that a notification returns', async () => {
    const [quiet, unread, socket] = [new PassThrough({ objectMode: true }), Readable.from([1, 2]), new PassThrough()]
    const methods = { quiet: () => quiet, unread: () => unread, stop: () => socket }
    const { near, errors } = await peers({ methods })
    quiet.write(1)
    await Promise.all([near.notify('stop'), near.notify('unread'), first(near.stream('quiet'))])
    await until(() => expect([quiet.destroyed, unread.destroyed]).toEqual([true, true]))
    expect([socket.destroyed, errors]).toEqual([false, []])
  })

  test('and so is a quiet web stream, but not a stream of which a notification only pauses the reader', async () => {
    const reasons = []
    const web = new ReadableStream({ start: (queue) => queue.enqueue(1), cancel: (reason) => reasons.push(reason) })
    const source = Readable.from([1, 2])
    const { near, errors } = await peers({ methods: { web: () => web, pause: () => source.pause() } })
    await Promise.all([near.notify('pause'), first(near.stream('web'))])
    await until(() => expect(reasons).toMatchObject([{ code: 'CLOSED' }]))
    expect([await source.toArray(), errors]).toEqual([[1, 2], []])
  })

  test('at the end of an await using', async () => {
    const { methods, stopped } = feeds()
    const { near } = await peers({ methods })
    await near.stream('count')[Symbol.asyncDispose]()
    await stopped()
  })

  test('and what its finally throws goes to onError', async () => {
    const error = new RpcError(1, 'cannot release')
    async function* rows() {
      try {
        for (;;) yield 1
      } finally {
        await Promise.reject(error)
      }
    }
    const { near, errors } = await peers({ methods: { rows } })
    await first(near.stream('rows'))
    await until(() => expect(errors).toEqual([[error, 'rows']]))
  })
})

describe('under load', () => {
  test('a slow consumer slows the generator', async () => {
    const { methods, runs } = feeds()
    const { near } = await peers({ methods })
    const stream = near.stream('count')
    for (let read = 1; read <= 10_000; read++) {
      await stream.next()
      if (read % 2000 === 1) await near.call('ping').then(() => sleep(5))
      expect(runs[0].yielded - read).toBeLessThan(read === 1 ? 50 : 2100)
    }
    await stream.return()
  })

  test('quiet streams take no place from a call, and full places do not stop a stream', async () => {
    const { methods } = feeds()
    const { near } = await peers({ methods: { ...methods, hang: never }, concurrency: 1 })
    const quiet = range(200).map(() => near.stream('quiet'))
    for (const stream of quiet) await stream.next()
    expect(await near.call('ping')).toBe('pong')

    const flowing = near.stream('count', [5000])
    for (const _ of range(3)) near.notify('hang')
    expect(await readAll(flowing)).toEqual({ values: range(5000) })
    await near.close()
  })

  test('pages count against the memory budget at both ends', async () => {
    async function* chunks() {
      for (;;) yield 'x'.repeat(100_000)
    }
    async function* trickle() {
      yield await sleep(20, 'x'.repeat(100_000))
      await never()
    }
    const { near } = await peers({ methods: { chunks, trickle } })
    const { used } = Budget.ofProcess
    const stream = near.stream('chunks')
    await stream.next()
    await until(() => expect(Budget.ofProcess.values).toBeGreaterThan(used + 500_000))
    await stream.return()
    await near.call('trickle')
    await until(() => expect(Budget.ofProcess.buffers).toBeGreaterThan(100_000))
    await near.close()
    await until(() => expect(Budget.ofProcess.used).toBe(used))
  })

  test.each([
    [undefined, 13],
    [200_000, 3],
  ])('with a budget of %s, a page holds %i values of 20 KB', async (maxMemoryBytes, length) => {
    async function* chunks() {
      for (;;) yield 'x'.repeat(20_200)
    }
    const { port } = await startServer({ layer: PLAIN, maxMemoryBytes }, (channel) =>
      rpc(channel, { methods: { chunks } }),
    )
    const client = rpc(await connect({ port, layer: PLAIN }))
    expect((await client.call('chunks')).values).toHaveLength(length)
    await client.close()
  })

  test('once its upload is over, a handler does not keep a closing server reading', async () => {
    const asked = deferred()
    async function upload(_params, { peer }) {
      const { values } = await readAll(peer.stream('count', [50]))
      return [values.length, await peer.call('hang').catch(({ code }) => code)]
    }
    const { server, port } = await startServer({ layer: PLAIN }, (channel) => rpc(channel, { methods: { upload } }))
    const hang = (_params, { signal }) => {
      asked.resolve()
      return once(signal, 'abort')
    }
    const client = rpc(await connect({ port, layer: PLAIN }), { methods: { ...feeds().methods, hang } })
    const outcome = client.call('upload')
    await asked.promise
    await server.close()
    expect(await outcome).toEqual([50, 'CLOSED'])
  })

  test('values that wait for the peer do not stop us from reading its request for them', async () => {
    const large = deferred()
    async function* rows() {
      yield await large.promise
    }
    const { port } = await startServer({ layer: PLAIN, maxMemoryBytes: 1e6 }, (channel) =>
      rpc(channel, { methods: { rows, wait: (_params, { signal }) => once(signal, 'abort') } }),
    )
    const client = rpc(await connect({ port, layer: PLAIN }))
    client.notify('wait')
    const { token } = await client.call('rows')
    large.resolve('x'.repeat(300_000))
    await turn()
    expect((await client.call(NEXT, { token })).values[0]).toHaveLength(300_000)
    await client.close()
  })

  test('notifications and aborts cannot start generators without limit', async () => {
    let started = 0
    const gate = deferred()
    async function* stubborn() {
      started++
      yield await gate.promise
    }
    const { near } = await peers({ methods: { stubborn } })
    for (const _ of range(1100)) near.notify('stubborn')
    await expect(near.call('stubborn')).rejects.toMatchObject({
      code: -32000,
      message: expect.stringContaining('yet to stop'),
    })
    expect(started).toBe(1001)
    gate.resolve(7)
    expect(await readAll(near.stream('stubborn'))).toEqual({ values: [7] })
  })

  test('a stream that is one too many is freed', async () => {
    const { methods, stopped } = feeds()
    const file = Readable.from([1])
    const { near, errors } = await peers({ methods: { ...methods, file: () => file }, maxStreams: 0 })
    for (const method of ['count', 'file']) await expect(near.call(method)).rejects.toMatchObject({ code: -32000 })
    await stopped()
    expect([file.destroyed, errors]).toEqual([true, []])
  })

  test('a lost connection stops its generators, though requests that it brought are still queued', async () => {
    const { methods, stopped, runs } = feeds()
    const gate = deferred()
    const wait = () => gate.promise
    const { near, sockets } = await peers({ methods: { ...methods, wait }, concurrency: 1, maxQueuedBytes: 500 })
    await near.call('count')
    for (const method of ['wait', 'count', 'ping', 'ping', 'ping']) near.notify(method)
    near.call('count').catch(() => {})
    await sleep(20)
    sockets[1].destroy()
    await stopped(1)
    gate.resolve()
    await stopped(3)
    expect(runs.map(({ yielded }) => yielded)).toEqual([16, 1, 1])
  })

  test.each(['download', 'upload'])('server.close() does not wait for a %s that begins after it', async (kind) => {
    const gates = [deferred(), deferred()]
    let started = 0
    async function* rows([gate]) {
      started++
      yield await gates[gate].promise
    }
    const upload = async (params, { peer }) => (await readAll(peer.stream('rows', params))).values
    const { server, port, errors } = await startServer({ layer: PLAIN }, (channel) =>
      rpc(channel, { methods: { rows, upload, ping: () => 'pong' } }),
    )
    const client = rpc(await connect({ port, layer: PLAIN }), { methods: { rows } })
    const begin = async (gate) =>
      kind === 'upload' ? client.call('upload', [gate]) : (await readAll(client.stream('rows', [gate]))).values
    const early = begin(0)
    await until(() => expect(started).toBe(1))
    const closing = server.close()
    expect(await client.call('ping')).toBe('pong')
    const late = begin(1)
    await until(() => expect(started).toBe(2))
    gates[0].resolve('whole')
    await closing
    expect([await early, await late, errors, await client.closed]).toEqual([['whole'], [], [], undefined])
  })

  test('server.close() lets a download and an upload finish, and stops a quiet stream', async () => {
    const [theirs, ours] = [feeds(), feeds()]
    const upload = async (_params, { peer }) => (await readAll(peer.stream('slow', [40]))).values.length
    const { server, port, errors } = await startServer({ layer: PLAIN }, (channel) =>
      rpc(channel, { methods: { ...theirs.methods, upload } }),
    )
    const dial = async () => rpc(await connect({ port, layer: PLAIN }), { methods: ours.methods })
    const clients = await Promise.all(range(3).map(dial))
    const outcomes = [
      readAll(clients[0].stream('slow', [40])),
      clients[1].call('upload'),
      readAll(clients[2].stream('quiet')),
    ]
    await until(() => expect([theirs.runs.length, ours.runs.length]).toEqual([2, 1]))
    await server.close()
    expect(await Promise.all(outcomes)).toMatchObject([
      { values: range(40) },
      40,
      { values: ['hello'], error: { code: -32603 } },
    ])
    expect([errors, await Promise.all(clients.map(({ closed }) => closed))]).toEqual([[], Array(3).fill(undefined)])
  })
})

describe('on the wire', () => {
  test('a stream is ordinary calls, with either form of params', async () => {
    const { ask } = await exposed({ methods: feeds().methods })
    expect((await ask(request(1, 'count', [3]))).result).toEqual({ values: [0, 1, 2] })
    const { token, values } = (await ask(request(2, 'count', [50]))).result
    expect(values).toEqual(range(16))
    expect((await ask(request(3, NEXT, { token }))).result).toEqual({ values: range(48).slice(16), finished: false })
    expect((await ask([request(4, NEXT, [token])]))[0].result).toEqual({ values: [48, 49], finished: true })
    expect(await ask(request(5, NEXT, [token]))).toEqual(failure(5, -32001))
  })

  test('bad requests get an error, and the streams carry on', async () => {
    const { methods, stopped, runs } = feeds()
    const { ask, send, read, errors } = await exposed({ methods, maxStreams: 2 })
    const foreign = (await (await exposed({ methods: feeds().methods })).ask(request(1, 'count'))).result.token
    const [counted, quiet] = [await ask(request(1, 'count')), await ask(request(2, 'quiet'))].map(
      ({ result }) => result.token,
    )
    for (const params of [[foreign], { token: `${counted}` }, [], undefined])
      for (const method of [NEXT, ABORT]) expect(await ask(request(3, method, params))).toEqual(failure(3, -32001))
    expect((await ask(request(4, 'count'))).error).toEqual({
      code: -32000,
      message: expect.stringContaining('maxStreams'),
    })

    await send(request(5, NEXT, [quiet]))
    expect(await ask(request(6, NEXT, [quiet]))).toEqual(failure(6, -32600))
    await send(request(undefined, NEXT, [counted]))
    await send(request(undefined, ABORT, [foreign]))
    expect((await ask(request(7, NEXT, [counted]))).result.values[0]).toBe(16)
    expect(runs.map(({ isOver }) => isOver)).toEqual([false, false, true])

    await send(request(undefined, ABORT, [quiet]))
    expect([await read(), (await ask(request(8, ABORT, [counted]))).result]).toEqual([failure(5, -32800), null])
    await stopped(3)
    expect(errors).toEqual([])
  })

  test('a peer that has half-closed gets the first page, and then the generator is stopped', async () => {
    const { methods, stopped } = feeds()
    const { send, raw } = await exposed({ methods })
    send(request(1, 'count'))
    raw.end()
    expect((await readAll(raw)).values.map((line) => JSON.parse(line).result.values)).toEqual([range(16)])
    await stopped()
  })

  test.each(['at once', 'after its end'])('so does one whose stream opens %s, while others work', async (when) => {
    const { methods, stopped } = feeds()
    const gate = deferred()
    const open = (_params, context) =>
      when === 'at once'
        ? methods.slow([50], context)
        : once(context.signal, 'abort').then(() => sleep(5, methods.slow([50], context)))
    const { send, raw, read } = await exposed({ methods: { open, wait: () => gate.promise } })
    send(request(1, 'wait'))
    send(request(2, 'open'))
    raw.end()
    expect(await read()).toMatchObject({ id: 2, result: { token: expect.any(Number) } })
    await stopped()
    gate.resolve()
  })

  test('and one whose end comes while the first page is being gathered', async () => {
    async function* rows() {
      yield 1
      await never()
    }
    const [readable, writable] = [new PassThrough(), new PassThrough()]
    readable.end(`${JSON.stringify(request(1, 'rows'))}\n`)
    rpc(channel({ readable, writable }, stack(json(), lines())), { methods: { rows } })
    expect(JSON.parse(await once(writable, 'data')).result.values).toEqual([1])
  })

  test("the user's own methods of those names win, and call interprets nothing", async () => {
    const { near } = await peers({ methods: { ...feeds().methods, [NEXT]: () => 'mine' } })
    const answer = await near.call('count')
    expect([answer, await near.call(NEXT, [answer.token])]).toEqual([
      { token: expect.any(Number), values: range(16) },
      'mine',
    ])
  })

  test('we read what any producer may write', async () => {
    const pages = [{ values: [] }, { values: [1], finished: false }, { finished: true }]
    const methods = {
      rows: () => ({ token: { any: 'shape' } }),
      none: () => ({}),
      [NEXT]: ({ token }) => token.any && pages.shift(),
    }
    const { near } = await peers({ methods })
    expect([await readAll(near.stream('rows')), await readAll(near.stream('none'))]).toEqual([
      { values: [1] },
      { values: [] },
    ])
  })

  test.each([[null], [5], ['text'], [[1, 2]], [{ rows: [] }], [{ values: 'no' }], [{ values: [], total: 0 }]])(
    '%j is not a stream',
    async (result) => {
      const { near } = await peers({ methods: { get: () => result } })
      const { error } = await readAll(near.stream('get'))
      expect(error).toMatchObject({
        code: 'BAD_MESSAGE',
        message: expect.stringMatching(/"get".*not a stream; use call/),
      })
      expect(await near.call('get')).toEqual(result)
    },
  )

  test('a later answer that is no page fails the stream, and the producer is told', async () => {
    const aborted = []
    const methods = {
      rows: () => ({ token: 9, values: [1] }),
      [NEXT]: () => ({}),
      [ABORT]: (params) => aborted.push(params),
    }
    const { near } = await peers({ methods })
    expect(await readAll(near.stream('rows'))).toMatchObject({ values: [1], error: { code: 'BAD_MESSAGE' } })
    await until(() => expect(aborted).toEqual([{ token: 9 }]))
  })

  test('mistakes of the caller come out of the loop, and reply cannot stream', async () => {
    const { near, errors } = await peers({ methods: { early: (_params, { reply }) => reply(Readable.from([])) } })
    const ending = async (...args) => (await readAll(near.stream(...args))).error
    near.stream('unread')
    await turn()
    expect(await ending('missing')).toMatchObject({ code: -32601 })
    expect(await ending('early', 5)).toBeInstanceOf(TypeError)
    expect(await ending('early', [], { signal: 5 })).toMatchObject({ code: 'BAD_STACK' })
    expect(await ending('early', [], { signal: AbortSignal.abort('no') })).toBe('no')
    expect([(await ending('early')).code, errors[0][0].message]).toEqual([
      -32603,
      expect.stringContaining('cannot stream'),
    ])
  })
})
