import { createSocket } from 'node:dgram'
import { once } from 'node:events'
import { text as readText } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, test } from 'vitest'
import {
  bytes,
  cbor,
  channel,
  checksum,
  contentLength,
  deflate,
  delimited,
  encodeAll,
  json,
  jsonValues,
  lines,
  sse,
  stack,
  text,
} from 'wirestack'
import { connect, reconnect } from 'wirestack/node'
import { rpc } from 'wirestack/rpc'
import { join, refuses } from '../../../test/support/cases.ts'
import {
  channelPair,
  expectNoLeaks,
  PLAIN,
  rawClient,
  readAll,
  STREAMED,
  socketPair,
  startServer,
  until,
} from '../../../test/support/network.ts'
import { webStreams, wsSockets } from '../../../test/support/pairs.ts'

const LINES = stack(text(), lines())

expectNoLeaks()

describe('a second channel', () => {
  test.each(['write', 'end'])('reads what came in one packet with the greeting, after %s()', async (method) => {
    const [near, far] = await socketPair()
    near[method](join('OK\n', encodeAll(STREAMED, [1, 2])))
    const greeter = channel(far, LINES, { idleTimeout: 150 })
    expect(await greeter.receive()).toBe('OK')
    await sleep(20)
    const second = channel(far, STREAMED)
    await sleep(200)
    near.end()
    expect([await readAll(second), await greeter.closed]).toEqual([{ values: [1, 2] }, undefined])
  })

  test('is still served by its server, which reports its faults and winds it down', async () => {
    const { server, port, errors } = await startServer({ layer: LINES }, async (greeter, socket) => {
      await greeter.receive()
      const second = channel(socket, PLAIN)
      for await (const value of second) await second.send(value.length)
    })
    const clients = [await rawClient(port), await rawClient(port)].map((socket) => {
      socket.write('hello\n')
      return channel(socket, PLAIN)
    })
    clients[0].send(null)
    clients[1].send('abc')
    expect([(await clients[0].closed).code, await clients[1].receive()]).toEqual(['CLOSED', 3])
    await server.close()
    expect([errors, await clients[1].closed]).toEqual([[expect.any(TypeError)], undefined])
  })
})

test("a second channel keeps its server's options", async () => {
  const { port, errors } = await startServer({ receiveTimeout: 30 }, (_first, socket) => void channel(socket, PLAIN))
  await rawClient(port)
  await until(() => expect(errors).toMatchObject([{ code: 'TIMEOUT' }]))
})

describe('detach()', () => {
  test('flushes, and puts the unread bytes back', async () => {
    const [near, far] = await socketPair()
    const greeter = channel(far, LINES)
    near.write('OK\nraw\npart')
    await greeter.receive()
    greeter.send('bye')
    expect(await greeter.detach()).toBe(far)
    near.end('ial')
    expect(await Promise.all([readText(far), readText(near)])).toEqual(['raw\npartial', 'bye\n'])
    await expect(greeter.send('x')).rejects.toThrow('has been detached')
    await expect(greeter.receive()).rejects.toThrow('has been detached')
    await expect(greeter.detach()).rejects.toThrow('has been detached')
    await greeter.close()
  })

  test('gives Web streams that go on from the unread bytes', async () => {
    const [near, far] = webStreams()
    const greeter = channel(far, LINES)
    const writer = near.writable.getWriter()
    writer.write(join('OK\nraw'))
    await greeter.receive()
    const { readable } = await greeter.detach()
    refuses(() => channel(far, LINES), 'BAD_STACK', 'the pair that detach() returned')
    writer.write(join(' bytes'))
    writer.close()
    expect(await readText(readable)).toBe('raw bytes')
  })

  test('refuses in the middle of a compressed stream, and the channel carries on', async () => {
    const sockets = await socketPair()
    const [near, far] = sockets.map((socket) => channel(socket, STREAMED))
    near.send(1)
    near.send(2)
    await far.receive()
    for (const end of [near, far]) await expect(end.detach()).rejects.toThrow('in the middle of a compressed stream')
    refuses(() => channel(sockets[1], PLAIN), 'BAD_STACK', 'in the middle of a compressed stream')
    await near.close()
    expect(await readAll(far)).toEqual({ values: [2] })
  })

  test('refuses where the transport cannot take bytes back, and says what to do instead', async () => {
    const [[near, ended], [client, server]] = [await socketPair(), await wsSockets()]
    near.end('OK\nmore\n')
    for (const message of ['OK\n', 'more\n']) server.send(message)
    for (const transport of [client, ended]) {
      const greeter = channel(transport, LINES)
      await greeter.receive()
      await sleep(50)
      await expect(greeter.detach()).rejects.toThrow('call channel() on it')
      expect(await channel(transport, LINES).receive()).toBe('more')
    }
  })

  test('refuses under rpc()', async () => {
    const [near] = await channelPair(PLAIN)
    rpc(near)
    await expect(near.detach()).rejects.toThrow('while rpc() is reading')
  })

  test("leaves a server's socket to its handler, and a client does not dial again for it", async () => {
    const { port, errors } = await startServer({ layer: LINES }, async (greeter) => {
      const socket = await greeter.detach()
      await once(socket, 'data')
      throw new Error('oops')
    })
    const sockets = []
    const client = reconnect({ port, layer: LINES, minDelay: 1, onError() {} }, async (greeter) => {
      sockets.push((await greeter.detach()).resume())
    })
    await sleep(50)
    expect([sockets.length, client.channel]).toEqual([1, undefined])
    sockets[0].write('raw')
    await until(() => expect([sockets.length, errors.length]).toEqual([2, 1]))
    await client.close()
  })
})

describe('a stack for each direction', () => {
  test('works in listen and connect, which `await using` closes', async () => {
    const { server, port } = await startServer({ layer: { receive: STREAMED, send: stack(json(), lines()) } })
    const client = await connect({ port, layer: { send: STREAMED, receive: LINES }, keepAlive: 1000 })
    client.send({ a: 1 })
    expect(await client.receive()).toBe('{"a":1}')
    await client[Symbol.asyncDispose]()
    await server[Symbol.asyncDispose]()
    await expect(connect({ port, layer: LINES })).rejects.toMatchObject({ code: 'ECONNREFUSED' })
  })

  test('needs both, each with a framer', async () => {
    const [near] = await socketPair()
    refuses(() => channel(near, { send: PLAIN }), 'BAD_STACK', 'a layer must be')
    refuses(() => channel(near, { send: PLAIN, recieve: PLAIN }), 'BAD_STACK', 'unknown option')
    refuses(() => channel(near, { send: PLAIN, receive: json() }), 'BAD_STACK', 'has no framer')
  })
})

test("a stack's own end mark ends the channel's input", async () => {
  const [near, far] = await socketPair()
  near.write('data: 1\n\ndata: [DONE]\n\n')
  const receiver = channel(far, { receive: sse({ until: '[DONE]' }), send: PLAIN })
  expect([await readAll(receiver), await receiver.closed]).toEqual([{ values: [{ data: '1' }] }, undefined])
})

describe('text: true', () => {
  const texts = [json(), jsonValues(), stack(json(), contentLength()), stack(json(), delimited('\0'))]

  test.each(texts)('sends $name as text', async (layer) => {
    const [client, server] = await wsSockets()
    channel(client, layer, { text: true }).send('é')
    server.resume()
    const [data, isBinary] = await once(server, 'message')
    expect([String(data), isBinary]).toEqual([expect.stringContaining('"é"'), false])
  })

  test('refuses binary stacks, bytes that are not text, and other transports', async () => {
    const [[client], [socket]] = [await wsSockets(), await socketPair()]
    for (const layer of [
      cbor(),
      PLAIN,
      stack(json(), deflate()),
      stack(json(), checksum()),
      stack(json(), lines(), deflate()),
    ]) {
      refuses(() => channel(client, layer, { text: true }), 'BAD_STACK', 'remove text: true')
    }
    refuses(() => channel(socket, LINES, { text: true }), 'BAD_STACK', 'only a WebSocket')
    const sender = channel(client, bytes(), { text: true })
    sender.send(Uint8Array.of(0xff))
    expect((await sender.closed).message).toContain('is not UTF-8')
  })

  test('is suggested when a peer hangs up on binary messages', async () => {
    const [client, server] = await wsSockets()
    server.on('message', () => server.close(1003)).resume()
    const sender = channel(client, json())
    sender.send(1)
    expect(await sender.closed).toMatchObject({ closeCode: 1003, message: expect.stringContaining('set text: true') })
  })
})

test.each([
  ['a UDP socket', () => createSocket('udp4'), 'use encodeAll() and decodeAll()'],
  ['a child', () => ({ stdout: {}, send() {} }), 'readable: child.stdout'],
  ['a promise', () => Promise.resolve(), 'await it first'],
  ['nothing', () => undefined, 'a Node Duplex'],
])('%s is no transport, and the error says what to use', (_name, make, advice) => {
  refuses(() => channel(make(), PLAIN), 'BAD_STACK', advice)
})
