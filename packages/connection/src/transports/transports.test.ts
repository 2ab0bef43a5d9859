import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { PassThrough } from 'node:stream'
import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, onTestFinished, test } from 'vitest'
import { bytes, channel, deflate, json, stack } from 'wirestack'
import { WebSocket, WebSocketServer } from 'ws'
import { join, refuses } from '../../../../test/support/cases.ts'
import { expectNoLeaks, first, PLAIN, readAll, STREAMED, socketPair, until } from '../../../../test/support/network.ts'

expectNoLeaks()

describe('Node streams', () => {
  test("a child's stdio", async () => {
    const child = spawn(process.execPath, ['-e', 'process.stdin.pipe(process.stdout)'])
    const echo = channel({ readable: child.stdout, writable: child.stdin }, STREAMED)
    await echo.send('ping')
    expect(await first(echo)).toBe('ping')
    await echo.end()
    expect([await readAll(echo), await echo.closed]).toEqual([{ values: [] }, undefined])
  })

  test('a stream that is over before the channel starts', async () => {
    const [near, far] = await socketPair()
    near.destroy()
    await once(far.resume(), 'close')
    expect((await readAll(channel(near, PLAIN))).error.code).toBe('CLOSED')
    expect(await readAll(channel(far, PLAIN))).toEqual({ values: [] })
  })

  test('a destroyed stream still gives what it held, and a failed write ends the channel', async () => {
    const [readable, writable] = [new PassThrough({ objectMode: true }), new PassThrough()]
    const receiver = channel({ readable, writable }, json(), { closeTimeout: 50 })
    await sleep(1)
    readable.pause().write(join('1'))
    writable.destroy()
    await receiver.send(2)
    expect((await receiver.closed).code).toBe('CLOSED')
    expect((await readAll(receiver)).values).toEqual([1])
  })
})

describe('Web streams', () => {
  test('a pair carries more than its buffers hold to a late reader', async () => {
    const [there, back] = [new TransformStream(), new TransformStream()]
    const near = channel({ readable: back.readable, writable: there.writable }, PLAIN)
    const far = channel({ readable: there.readable, writable: back.writable }, PLAIN)
    const values = Array(50).fill('x'.repeat(20_000))
    const sending = (async () => {
      for (const value of values) await near.send(value)
      await near.close()
    })()
    await sleep(30)
    expect(near.stats.messagesSent).toBeLessThan(20)
    expect(await readAll(far)).toEqual({ values })
    await sending
  })

  test('faults and mistakes', async () => {
    const pair = (source) => ({ readable: new ReadableStream(source), writable: new WritableStream() })
    refuses(() => channel(pair({ type: 'bytes' }), json()), 'BAD_STACK', 'has no framer')
    expect((await channel(pair({ pull: (controller) => controller.error('gone') }), PLAIN).closed).cause).toBe('gone')
    expect((await channel(pair({ pull: (controller) => controller.enqueue('text') }), PLAIN).closed).code).toBe(
      'BAD_STACK',
    )
  })
})

/** A browser's WebSocket: it cannot pause, and only `bufferedAmount` tells what has left. */
class StandardSocket extends EventTarget {
  readyState = 1
  bufferedAmount = 0
  send = (data) => (this.bufferedAmount += data.length)
  close = () => (this.readyState = 2)
  emit = (type, fields) => this.dispatchEvent(Object.assign(new Event(type), fields))
}

describe('WebSocket', () => {
  async function open() {
    const server = new WebSocketServer({ port: 0, host: '127.0.0.1' })
    onTestFinished(() => server.close())
    await once(server, 'listening')
    return [new WebSocket(`ws://127.0.0.1:${server.address().port}`), once(server, 'connection')]
  }

  test.each([STREAMED, stack(json(), deflate())])('carries $name, from before it has opened', async (layer) => {
    const [client, accepted] = await open()
    const near = channel(client, layer)
    const values = [1, 'x'.repeat(200_000), 3]
    const sent = Promise.all([...values.map((value) => near.send(value)), near.end()])
    const far = channel((await accepted)[0], layer)
    expect(await readAll(far)).toEqual({ values })
    await sent
    expect(await Promise.all([near.closed, far.closed])).toEqual([undefined, undefined])
  })

  test('reads text frames, pauses for a slow reader, and reports an unclean close', async () => {
    const [client, accepted] = await open()
    const near = channel(client, json())
    const [far] = await accepted
    far.send(JSON.stringify('x'.repeat(70_000)))
    await until(() => expect(client.isPaused).toBe(true))
    far.close(4000, 'bye\x1b')
    const { values, error } = await readAll(near)
    expect([values.length, error.message]).toEqual([1, expect.stringContaining('code 4000 bye\\u{1b}')])
    expect((await channel(client, json()).closed).code).toBe('CLOSED')
  })

  test('a signal ends a socket that is still connecting', async () => {
    const [client] = await open()
    expect(await channel(client, json(), { signal: AbortSignal.abort('stop') }).closed).toBe('stop')
    await until(() => expect(client.readyState).toBe(WebSocket.CLOSED))
  })

  test('flush() waits for bufferedAmount, and a closing socket fails the sender', async () => {
    const socket = new StandardSocket()
    const near = channel(socket, json())
    near.send(1)
    const flushed = near.flush()
    expect(await Promise.race([flushed, sleep(20, 'waiting')])).toBe('waiting')
    socket.bufferedAmount = 0
    await flushed
    socket.close()
    near.send(2)
    const lost = near.flush()
    socket.emit('close', { code: 1006, reason: '' })
    await expect(lost).rejects.toThrow('code 1006')
  })

  test('a socket that cannot pause is judged by what is unread now, though its reader never catches up', async () => {
    const socket = new StandardSocket()
    const near = channel(socket, bytes())
    const data = new ArrayBuffer(1 << 20)
    for (let i = 0; i < 100; i++) {
      socket.emit('message', { data })
      if (i >= 4) expect((await near.receive()).length).toBe(1 << 20)
    }
    socket.emit('close', { code: 1000, reason: '' })
    expect([(await readAll(near)).values.length, await near.closed]).toEqual([4, undefined])
  })

  test.each([
    [1, 1009, /closed with code 1009 \(a message is too big\)$/],
    [1, 1012, /closed with code 1012 \(the service is restarting\)$/],
    [1, 4401, /closed with code 4401$/],
    [0, 1006, /could not connect \(code 1006\); check its address/],
  ])('in state %d, code %d is explained, though the error has no text', async (readyState, code, text) => {
    const socket = Object.assign(new StandardSocket(), { readyState })
    const near = channel(socket, json())
    await sleep(5, near.send(1))
    socket.emit('error', { error: new TypeError('') })
    socket.emit('close', { code, reason: '' })
    expect(await near.closed).toMatchObject({ closeCode: code, message: expect.stringMatching(text) })
  })

  test('a socket that cannot pause is dropped before memory runs out', async () => {
    const socket = new StandardSocket()
    const near = channel(socket, bytes())
    const data = new ArrayBuffer(1 << 20)
    for (let i = 0; i < 65; i++) socket.emit('message', { data })
    expect([(await near.closed).code, socket.readyState]).toEqual(['TOO_LARGE', 2])
  })
})

test('a Web byte stream may transfer what it is given', async () => {
  let pipe: ReadableByteStreamController
  const readable = new ReadableStream({
    type: 'bytes',
    start(controller) {
      pipe = controller
    },
  })
  const loop = channel({ readable, writable: new WritableStream({ write: (chunk) => pipe.enqueue(chunk) }) }, PLAIN)
  for (const value of ['x'.repeat(600_000), 'after']) {
    await loop.send(value)
    expect(await first(loop)).toBe(value)
  }
  await loop.close()
})
