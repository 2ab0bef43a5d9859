// Inputs that each stand for a way of breaking the laws of connections, on real sockets. The simulation finds their siblings.

import { once } from 'node:events'
import { constants } from 'node:http2'
import { PassThrough } from 'node:stream'
import { setTimeout as sleep } from 'node:timers/promises'
import { aborted } from 'node:util'
import { describe, expect, test } from 'vitest'
import { bytes, channel, encodeAll, json, lengthPrefix, lines, stack } from 'wirestack'
import { connect, reconnect } from 'wirestack/node'
import { join, noise } from '../support/cases.ts'
import {
  channelPair,
  expectNoLeaks,
  first,
  PLAIN,
  rawClient,
  rawServer,
  readAll,
  STREAMED,
  socketPair,
  startServer,
  until,
} from '../support/network.ts'
import { http1Exchange, http2Streams, wsSockets } from '../support/pairs.ts'

const BYTES = stack(bytes(), lengthPrefix())
const range = (length) => Array.from({ length }, (_, i) => i)

expectNoLeaks()

describe('prefix', () => {
  test.each([PLAIN, STREAMED])('nothing follows a refusal that was ignored, over $name', async (layer) => {
    const [near, far] = await channelPair(layer)
    for (const value of [1, 2n, 3]) near.send(value)
    expect(await readAll(far)).toMatchObject({ values: [1], error: { code: 'CLOSED' } })
  })

  test('what follows a refusal that is seen later in the same burst still leaves', async () => {
    const [near, far] = await channelPair(STREAMED)
    const outcomes = await Promise.allSettled([1, 2n, 3].map((value) => near.send(value)))
    expect(outcomes.map(({ status }) => status)).toEqual(['fulfilled', 'rejected', 'fulfilled'])
    await near.close()
    expect(await readAll(far)).toEqual({ values: [1, 3] })
  })
})

describe('delivery', () => {
  test('a reader that is slow but moving does not meet idleTimeout', async () => {
    const [near, far] = await channelPair(PLAIN, {}, { idleTimeout: 50 })
    for (const i of range(40)) near.send(i)
    near.end()
    const values = []
    for await (const value of far) values.push(await sleep(value === 20 ? 80 : 3, value))
    expect([values, await far.closed]).toEqual([range(40), undefined])
  })

  test('values that had arrived come before a timeout', async () => {
    const [near, far] = await socketPair()
    near.write(join(encodeAll(PLAIN, [1, 2]), [0, 0]))
    await once(far, 'readable')
    const receiver = channel(far, PLAIN, { idleTimeout: 20 })
    await receiver.closed
    expect(await readAll(receiver)).toMatchObject({ values: [1, 2], error: { code: 'TIMEOUT' } })
  })

  test.each([10, 20_000])('server.close() answers 50 requests of %d bytes that have arrived', async (size) => {
    let closing: Promise<void> | undefined
    const { server, port, errors } = await startServer({ layer: PLAIN }, async (channel) => {
      await sleep(30)
      for await (const { i } of channel) {
        closing ??= server.close()
        await channel.send(await sleep(1, i))
      }
    })
    const client = await connect({ port, layer: PLAIN })
    for (const i of range(50)) client.send({ i, text: 'x'.repeat(size) })
    expect([await readAll(client), await closing, errors]).toEqual([{ values: range(50) }, undefined, []])
  })

  test.each([
    ['breaks', first],
    ['reads to the end', async (channel) => (await readAll(channel)).values[0]],
    ['calls receive()', (channel) => channel.receive()],
  ])('a handler that %s may answer later, after the client has ended', async (_how, read) => {
    const { port } = await startServer({}, async (channel) => {
      channel.closed.then(() => {})
      await channel.send(await sleep(20, await read(channel)))
    })
    const client = await connect({ port, layer: STREAMED })
    client.send('question')
    await client.end()
    expect(await readAll(client)).toEqual({ values: ['question'] })
  })

  test('a handler that awaits closed, or the closing of its server, does not wait for itself', async () => {
    const closeServer = (channel, server) => Promise.race([server.close(), aborted(channel.signal, channel)])
    for (const wait of [(channel) => channel.closed.then(String), closeServer]) {
      let isDone = false
      const { server, port, errors } = await startServer({ closeTimeout: 60_000 }, async (channel) => {
        await channel.send(await first(channel))
        await wait(channel, server)
        isDone = true
      })
      const client = await connect({ port, layer: STREAMED })
      client.send(1)
      await client.close()
      await until(() => expect([isDone, errors]).toEqual([true, []]))
    }
  })

  test('receive() leaves time to answer a peer that has ended, and rejects at the end', async () => {
    const [near, far] = await channelPair(PLAIN)
    near.send(1)
    near.end()
    await far.send(await sleep(20, await far.receive()))
    expect(await near.receive()).toBe(1)
    await expect(near.receive()).rejects.toMatchObject({ code: 'CLOSED' })
  })
})

describe('input that lies behind a broken stream', () => {
  test('is delivered though our acknowledgements fail', async () => {
    const [near, far] = await socketPair()
    const receiver = channel(far, PLAIN)
    await new Promise((resolve) => near.end(encodeAll(PLAIN, Array(150).fill('x'.repeat(1000))), resolve))
    await sleep(20, near.destroy())
    let count = 0
    await (async () => {
      for await (const _ of receiver) await sleep(count++ < 5 ? 5 : 0, void receiver.send(count))
    })().catch(() => {})
    expect(count).toBe(150)
  })

  test('ends in an error when an HTTP/1 upload is aborted after its response', async () => {
    const [client, server] = await http1Exchange()
    const answering = channel(server, PLAIN)
    await answering.end()
    client.writable.on('error', () => {}).socket.destroy()
    expect((await readAll(answering)).error.code).toBe('CLOSED')
  })
})

describe('honest endings', () => {
  test('a handler that is cut off in mid-answer is a failure', async () => {
    const { port, errors } = await startServer({ answerTimeout: 50 }, async (channel) => {
      channel.closed.finally(() => {})
      await channel.send(await sleep(5, await first(channel)))
      await new Promise(() => {})
    })
    const client = await connect({ port, layer: STREAMED })
    client.send(1)
    client.end()
    expect([await readAll(client), errors]).toMatchObject([
      { values: [1], error: { code: 'CLOSED' } },
      [{ code: 'TIMEOUT' }],
    ])
  })

  test.each([true, false])(
    'server.close() ends a handler that only pushes cleanly, having read the greeting: %s',
    async (reads) => {
      const { server, port, errors } = await startServer({ closeTimeout: 600 }, async (channel) => {
        if (reads) await channel.receive()
        while (
          !(reads && channel.signal.aborted) &&
          (await channel.send(1).then(
            () => sleep(5, true),
            () => false,
          ))
        );
      })
      const client = await connect({ port, layer: STREAMED })
      await Promise.all([client.send('hello'), client.receive(), sleep(20)])
      const [{ error }] = await Promise.all([readAll(client), server.close()])
      expect([error, errors]).toEqual([undefined, []])
    },
  )

  test.each([PLAIN, STREAMED])(
    'a handler that sends and throws gives the value, then an error, over $name',
    async (layer) => {
      const { port, errors } = await startServer({ layer }, (channel) => {
        channel.send(1)
        throw new Error('oops')
      })
      const client = await connect({ port, layer })
      expect([await readAll(client), errors]).toMatchObject([
        { values: [1], error: { code: 'CLOSED' } },
        [{ message: 'oops' }],
      ])
    },
  )

  test('a reset that arrives together with data is no clean end', async () => {
    const [near, far] = await socketPair()
    const receiver = channel(far, PLAIN)
    near.write(encodeAll(PLAIN, [1]), () => near.resetAndDestroy())
    expect(await readAll(receiver)).toMatchObject({ values: [1], error: { cause: { code: 'ECONNRESET' } } })
  })

  test('a peer whose input was bad sees a failure, after our last answer', async () => {
    const [near, far] = await socketPair()
    const [client, server] = [
      channel(near, { send: stack(bytes(), lines()), receive: PLAIN }),
      channel(far, { receive: stack(json(), lines()), send: PLAIN }),
    ]
    client.send(join('oops'))
    server.send((await readAll(server)).error.code)
    expect(await readAll(client)).toMatchObject({ values: ['BAD_MESSAGE'], error: { code: 'CLOSED' } })
  })

  test('HTTP/2 trailers leave', async () => {
    const [request, stream] = await http2Streams({ waitForTrailers: true })
    stream.on('wantTrailers', () => stream.sendTrailers({ status: '0' }))
    const trailers = once(request.end().resume(), 'trailers')
    const server = channel(stream, PLAIN)
    await readAll(server)
    server.send(1)
    await server.close()
    expect([(await trailers)[0].status, await server.closed]).toEqual(['0', undefined])
  })

  test.each([
    ['close', (request) => request.close(constants.NGHTTP2_CANCEL)],
    ['destroy', (request) => request.destroy()],
    ['a lost session', (request) => request.session.destroy()],
  ])('an HTTP/2 upload that is aborted by %s is no clean end', async (_how, abort) => {
    const [request, stream] = await http2Streams()
    const server = channel(stream, PLAIN)
    request.on('error', () => {}).write(encodeAll(PLAIN, [1, 2]))
    expect(await server.receive()).toBe(1)
    abort(request)
    expect(await readAll(server)).toMatchObject({ values: [2], error: { code: 'CLOSED' } })
  })

  test('an HTTP/1 exchange that ends well leaves its socket alive, and one whose client goes is over', async () => {
    const [client, server] = await http1Exchange()
    const { socket } = client.writable
    const channels = [client, server].map((pair) => channel(pair, PLAIN))
    channels[0].send(1)
    await Promise.all([channels[0].close(), readAll(channels[1]), channels[1].closed, sleep(20)])
    expect(socket.destroyed).toBe(false)

    const [leaver, pusher] = await http1Exchange()
    const pushing = channel(pusher, PLAIN, { allowHalfOpen: true })
    leaver.writable.end()
    await readAll(pushing)
    leaver.readable.destroy()
    await pushing.closed
    await expect(pushing.send(1)).rejects.toMatchObject({ code: 'CLOSED' })
  })

  test.each([
    ['a read', (end) => readAll(end), 'fulfilled'],
    ['a send', (end) => end.send(new Uint8Array()).catch(() => {}), 'fulfilled'],
    ['nothing', (end) => end.closed, 'rejected'],
  ])('disposal rejects only for a loss that is news, when %s has told of it', async (_what, hear, status) => {
    const [near] = await socketPair()
    const end = channel(near, BYTES)
    end.send(new Uint8Array(1))
    await once(near.destroy(), 'close')
    await hear(end)
    expect(await Promise.allSettled([end[Symbol.asyncDispose]()])).toMatchObject([{ status }])
  })

  test('a WebSocket fails with code 1011', async () => {
    const [near, far] = (await wsSockets()).map((socket) => channel(socket, json()))
    near.abort()
    expect(await far.closed).toMatchObject({ code: 'CLOSED', closeCode: 1011 })
    expect(await near.closed).toMatchObject({ message: expect.stringContaining('abort()') })
  })
})

describe('progress', () => {
  test('two ends that both send and neither read meet stallTimeout', async () => {
    const ends = await channelPair(BYTES, { stallTimeout: 100 }, { stallTimeout: 100 })
    const block = noise(1 << 20)
    await Promise.allSettled(
      ends.map(async (end) => {
        for (;;) await end.send(block)
      }),
    )
    const errors = await Promise.all(ends.map(({ closed }) => closed))
    expect(errors.map(String).join()).toMatch(/neither sending nor reading has moved within stallTimeout/)
  })

  test('a reader that has had one long message is not behind', async () => {
    const [near, far] = await channelPair(BYTES, {}, { stallTimeout: 30 })
    near.send(new Uint8Array(65_500))
    await far.receive()
    far.send(new Uint8Array(15 << 20))
    await sleep(120)
    expect(await near.receive()).toHaveLength(15 << 20)
  })

  test('a reader that is merely behind meets no timeout', async () => {
    const [near, far] = await channelPair(BYTES, {}, { stallTimeout: 20, receiveTimeout: 60 })
    for (const _ of range(5)) near.send(new Uint8Array(100_000))
    near.end()
    await sleep(150)
    expect(await readAll(far)).toEqual({ values: Array(5).fill(new Uint8Array(100_000)) })
  })

  test('a long message that arrives slowly over ws is movement', async () => {
    const [client, server] = await wsSockets()
    const receiver = channel(client, bytes(), { idleTimeout: 400 })
    server._socket.write(Uint8Array.of(0x82, 126, 0, 200))
    for (const _ of range(20)) server._socket.write(await sleep(30, new Uint8Array(10)))
    expect(await receiver.receive()).toHaveLength(200)
    await receiver.close()
  })

  test('a frozen peer meets receiveTimeout whatever we send, and reconnect dials again', async () => {
    const errors = []
    const port = await rawServer(() => {})
    const options = {
      port,
      layer: PLAIN,
      receiveTimeout: 40,
      minDelay: 1,
      onError: (error) => errors.push(error.message),
    }
    const client = reconnect(options, () => {})
    const timer = setInterval(() => client.channel?.send(1), 5)
    await until(() =>
      expect(errors.slice(0, 2)).toEqual(Array(2).fill(expect.stringContaining('receiveTimeout (40 ms)'))),
    )
    clearInterval(timer)
    await client[Symbol.asyncDispose]()
  })

  test('reconnect backs off from a server that resets each connection after a while', async () => {
    const waits = []
    let resetAt: number | undefined
    const port = await rawServer(async (socket) => {
      if (resetAt) waits.push(performance.now() - resetAt)
      await sleep(25)
      resetAt = performance.now()
      socket.resetAndDestroy()
    })
    const client = reconnect({ port, layer: PLAIN, minDelay: 10, onError() {} }, () => {})
    await until(() => expect(waits.length).toBeGreaterThan(4))
    await client.close()
    // The fifth wait is at least half of 160 ms.
    expect(waits[4]).toBeGreaterThan(78)
  })
})

describe('bounds', () => {
  test('over budget, the connection that holds the most is dropped, and the rest go on', async () => {
    const { port, errors } = await startServer({ layer: BYTES, maxMemoryBytes: 1_000_000 })
    const [small, large] = [await rawClient(port), await rawClient(port)]
    const frame = encodeAll(BYTES, [new Uint8Array(50_000)])
    small.write(frame.subarray(0, -1))
    large.write(encodeAll(BYTES, [new Uint8Array(2_000_000)]).subarray(0, -1))
    await until(() =>
      expect(errors).toMatchObject([{ code: 'TOO_LARGE', message: expect.stringContaining('maxMemoryBytes') }]),
    )
    small.end(frame.subarray(-1))
    expect(await readAll(channel(small, BYTES))).toEqual({ values: [new Uint8Array(50_000)] })
  })

  test('a message is charged before it is parsed, and is not skipped as a bad one', async () => {
    const { port, errors } = await startServer({
      maxMemoryBytes: 1_000_000,
      onBadMessage: () => errors.push('skipped'),
    })
    const client = await connect({ port, layer: STREAMED })
    client.send(Array(10_000).fill({ 34: 0 }))
    expect([(await readAll(client)).error.code, errors]).toMatchObject(['CLOSED', [{ code: 'TOO_LARGE' }]])
  })

  test('the budget counts what is held, and never past traffic', async () => {
    const { port, errors } = await startServer({ maxMemoryBytes: 1_000_000 })
    const client = await connect({ port, layer: STREAMED })
    for (const _ of range(100)) await Promise.all([client.send('x'.repeat(50_000)), client.receive()])
    await client.close()
    expect(errors).toEqual([])
  })

  test('clients that have been answered hold nothing', async () => {
    const { port, errors } = await startServer({ layer: PLAIN, maxMemoryBytes: 4_000_000 }, async (channel) =>
      channel.send((await channel.receive()).length),
    )
    for (const _ of range(8)) {
      const client = await connect({ port, layer: PLAIN })
      client.send('x'.repeat(500_000))
      expect([await client.receive(), errors]).toEqual([500_000, []])
    }
  })

  test('maxBadMessages may be Infinity', async () => {
    const readable = new PassThrough().end(`${'x\n'.repeat(500)}1\n`)
    const options = { onBadMessage() {}, maxBadMessages: Infinity }
    const receiver = channel({ readable, writable: new PassThrough() }, stack(json(), lines()), options)
    expect([await readAll(receiver), receiver.stats.badMessages]).toEqual([{ values: [1] }, 500])
  })
})
