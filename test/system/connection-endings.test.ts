// What a program sees once its peer has ended, on real sockets. test/release/programs has the ones that take seconds.

import { once } from 'node:events'
import { PassThrough } from 'node:stream'
import { setTimeout as sleep } from 'node:timers/promises'
import { aborted } from 'node:util'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { bytes, channel, encodeAll, json, text } from 'wirestack'
import { connect, reconnect } from 'wirestack/node'
import { Budget } from '../../packages/connection/src/budget.ts'
import { serve } from '../../packages/connection/src/node/serve.ts'
import { ignore } from '../../packages/connection/src/promises.ts'
import { settingsOf } from '../../packages/connection/src/settings.ts'
import { VirtualClock } from '../simulation/clock.mjs'
import { link } from '../simulation/link.ts'
import {
  channelPair,
  expectNoLeaks,
  first,
  MODES,
  PLAIN,
  readAll,
  socketPair,
  startServer,
  until,
} from '../support/network.ts'
import { http2Streams, wsSockets } from '../support/pairs.ts'

expectNoLeaks()

async function ask(port, ...values) {
  const client = await connect({ port, layer: PLAIN })
  for (const value of values) client.send(value)
  client.end()
  return readAll(client)
}

describe('channel.signal', () => {
  test.each([
    ['the peer ends', (_near, far) => far.end()],
    ['the peer fails', (_near, far) => far.abort()],
    ['it is closed', (near) => near.close()],
  ])('aborts when %s, and not at our own end()', async (_when, act) => {
    const [near, far] = await channelPair(PLAIN, {}, { allowHalfOpen: true })
    const { signal } = near
    await Promise.all([near.end(), readAll(far)])
    expect(signal.aborted).toBe(false)
    await Promise.all([once(signal, 'abort'), act(near, far)])
    expect([signal.reason.code, near.signal === signal, far.signal.aborted]).toEqual(['CLOSED', true, true])
  })

  test.each([
    [
      "waits on the socket's close",
      (channel, socket) => Promise.race([once(socket, 'close'), aborted(channel.signal, socket)]),
    ],
    ['waits for nothing else', (channel, socket) => aborted(channel.signal, socket)],
  ])('lets a closing server end cleanly under a handler that %s', async (_how, wait) => {
    const { server, port, errors } = await startServer({ layer: PLAIN }, async (channel, socket) => {
      await channel.send(await channel.receive())
      await wait(channel, socket)
    })
    const client = await connect({ port, layer: PLAIN })
    await Promise.all([client.send(1), first(client)])
    expect([(await Promise.all([readAll(client), server.close()]))[0], errors]).toEqual([{ values: [] }, []])
  })

  test('cuts an answer short as a failure, which is no news to onError', async () => {
    const { port, errors } = await startServer({ layer: PLAIN }, async (channel) => {
      await channel.send(await channel.receive())
      await sleep(60_000, null, { signal: channel.signal })
    })
    expect([await ask(port, 1), errors]).toMatchObject([{ values: [1], error: { code: 'CLOSED' } }, []])
  })
})

test('a handler may send after closed has resolved, and a peer that has gone by then is no fault', async () => {
  const outcomes = []
  const { port, errors } = await startServer({ layer: PLAIN }, async (channel, socket) => {
    outcomes.push(await channel.closed, await channel.send('late'))
    while (
      await channel.send(await sleep(5, 0)).then(
        () => true,
        () => false,
      )
    );
    outcomes.push(socket.destroyed)
  })
  const client = await connect({ port, layer: PLAIN })
  await client.end()
  expect(await first(client)).toBe('late')
  await client.abort()
  await until(() => expect([outcomes, errors]).toEqual([[undefined, undefined, true], []]))
})

test('a send that waits for a slow peer is no gap', async () => {
  const { port, errors } = await startServer({ layer: PLAIN, answerTimeout: 100 }, async (channel) => {
    for (let left = await channel.receive(); left > 0; left--) await channel.send('x'.repeat(4e6))
  })
  const client = await connect({ port, layer: PLAIN })
  client.send(4)
  await sleep(400, client.end())
  expect([(await readAll(client)).values.length, await client.closed, errors]).toEqual([4, undefined, []])
})

test('what the first channel on a socket has read was asked of the handler', async () => {
  const { port } = await startServer({ layer: PLAIN, answerTimeout: 50 }, async (greeter, socket) => {
    await greeter.receive()
    await new Promise(() => channel(socket, PLAIN).send('part'))
  })
  expect(await ask(port, 1)).toMatchObject({ values: ['part'], error: { code: 'CLOSED' } })
})

test.each([
  ['read a greeting', first, 'CLOSED'],
  ['read nothing', () => {}, undefined],
])('reconnect gives up a connection whose handler has %s, and says so honestly', async (_what, read, code) => {
  const endings = []
  const { port } = await startServer({ layer: PLAIN, onError() {} }, async (channel) => {
    if (code) channel.send('hello')
    channel.end()
    endings.push((await readAll(channel)).error?.code)
  })
  const errors = []
  const client = reconnect({ port, layer: PLAIN, onError: (error) => errors.push(error) }, async (channel) => {
    await read(channel)
    while (
      await channel.send(await sleep(20, 0)).then(
        () => true,
        () => false,
      )
    );
  })
  await until(() => expect([endings.slice(0, 1), errors]).toStrictEqual([[code], []]))
  await client.close()
})

test.each([PLAIN, ...Object.values(MODES)])(
  'a value whose toJSON ends the channel arrives, or is refused, over $name',
  async (layer) => {
    for (const how of ['close', 'end', 'abort', 'drop']) {
      const controller = new AbortController()
      const [near, far] = await channelPair(layer, { signal: controller.signal })
      function toJSON() {
        if (how === 'drop') controller.abort()
        else near[how]()
        return 2
      }
      near.send(1)
      const [{ status }] = await Promise.allSettled([near.send({ toJSON })])
      const { values, error } = await readAll(far)
      if (how === 'drop') expect([status, error.code]).toEqual(['rejected', 'CLOSED'])
      else expect([status, values, error?.code]).toEqual(['fulfilled', [1, 2], how === 'abort' ? 'CLOSED' : undefined])
    }
  },
)

test('discarding what a pipe still gives does not keep the process alive', async () => {
  const readable = Object.assign(new PassThrough(), { unref: vi.fn() })
  const near = channel({ readable, writable: new PassThrough().resume() }, PLAIN)
  await near.send(1)
  expect(readable.unref).not.toHaveBeenCalled()
  await near.close()
  expect([readable.unref.mock.calls.length > 0, readable.destroyed]).toEqual([true, false])
  readable.end()
})

test('an HTTP/2 peer that has ended and later cancels is no fault, but one that fails is', async () => {
  for (const [leave, code] of [
    [(request) => request.close(8), undefined],
    [(request) => request.destroy(new Error('oops')), 'CLOSED'],
  ]) {
    const [request, stream] = await http2Streams()
    const server = channel(stream, PLAIN)
    request.on('error', () => {}).end()
    await readAll(server)
    leave(request)
    expect((await server.closed)?.code).toBe(code)
  }
})

test('a deadline that passes while we are busy first looks at what has arrived', async () => {
  const [near, far] = await socketPair()
  const receiver = channel(far, PLAIN, { receiveTimeout: 300 })
  const reading = first(receiver)
  // From here the event loop goes to its timers before it reads again.
  await new Promise(setImmediate)
  near.write('\0\0\0\x011')
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 350)
  expect([await reading, receiver.signal.aborted]).toEqual([1, false])
  await receiver.close()
})

test('input that is no bytes is refused, whatever it is', async () => {
  const readable = new ReadableStream({ pull: (controller) => controller.enqueue(undefined) })
  expect(await channel({ readable, writable: new WritableStream() }, json()).closed).toMatchObject({
    code: 'BAD_STACK',
  })
})

test('a handler that has returned no longer holds what receive() gave it against the budget', async () => {
  const sizes = []
  const store = async (channel) => void sizes.push((await channel.receive()).length)
  const { port, errors } = await startServer({ layer: PLAIN, maxMemoryBytes: 1e6 }, store)
  for (let count = 1; count <= 12; count++) {
    await (await connect({ port, layer: PLAIN })).send('x'.repeat(100_000))
    await until(() => expect([sizes.length, errors]).toEqual([count, []]))
  }
})

test('a message that cannot go as text fails a WebSocket, without waiting for the peer to close', async () => {
  const [near, far] = await wsSockets()
  const sender = channel(near, bytes(), { text: true, closeTimeout: Infinity })
  for (const byte of [0x61, 0xff]) sender.send(Uint8Array.of(byte))
  expect(await readAll(channel(far, text()))).toMatchObject({ values: ['a'], error: { code: 'CLOSED' } })
  expect((await sender.closed).message).toContain('is not UTF-8')
})

test('answering what receive() gave takes it off the budget, though the handler runs on', async () => {
  const { port, errors } = await startServer({ layer: PLAIN, maxMemoryBytes: 1e6 }, async (channel) => {
    await channel.send((await channel.receive()).length)
    await channel.closed
  })
  const sizes = []
  for (let count = 1; count <= 12; count++) {
    const client = await connect({ port, layer: PLAIN })
    client.send('x'.repeat(100_000))
    first(client).then((size) => sizes.push(size))
    await until(() => expect([sizes.length, errors]).toEqual([count, []]))
  }
})

describe('on a virtual clock', () => {
  /** What a client that asks and ends has got from a handler after five minutes, and what `onError` has heard. */
  async function askOnClock(options, handler) {
    const clock = new VirtualClock()
    onTestFinished(() => clock.restore())
    const [near, far] = link(clock, { capacity: 100_000, cuts: [100_000] })
    const errors = []
    const settings = settingsOf(options)
    serve(far, { layer: PLAIN, settings, budget: Budget.ofProcess, handler, onError: ({ code }) => errors.push(code) })
    const client = channel(near, PLAIN)
    client.send('question')
    client.end()
    const outcome = readAll(client)
    async function settle() {
      for (let turn = 0; turn < 10; turn++)
        await new Promise((resolve) => setImmediate(resolve, near.move(), far.move()))
    }
    await clock.advance(300_000, settle)
    return { ...(await outcome), errors }
  }

  test.each([
    [{}, 59_000, []],
    [{}, 61_000, ['TIMEOUT']],
    [{ closeTimeout: 120_000 }, 119_000, []],
    [{ closeTimeout: 120_000 }, 121_000, ['TIMEOUT']],
  ])('with %o, an answer after %i ms meets %o', async (options, delay, errors) => {
    const outcome = await askOnClock(options, async (channel) => {
      await channel.receive()
      await new Promise((resolve) => setTimeout(resolve, delay))
      await channel.send('answer').catch(() => {})
    })
    expect(outcome).toMatchObject({ values: errors.length > 0 ? [] : ['answer'], errors })
  })

  test('a timer that a handler has left behind does not keep the connection open', async () => {
    const outcome = await askOnClock({}, async (channel) => {
      await channel.send(await channel.receive())
      const tick = (left) => left > 0 && setTimeout(() => channel.send('tick').then(() => tick(left - 1), ignore), 500)
      tick(10)
    })
    expect(outcome).toEqual({ values: ['question'], errors: [] })
  })
})

test('a frame that waits for room in the budget meets no frameTimeout', async () => {
  const readable = new PassThrough()
  const near = channel({ readable, writable: new PassThrough() }, PLAIN, { frameTimeout: 200 })
  const reading = readAll(near)
  const wire = encodeAll(PLAIN, ['x'.repeat(100_000)])
  const budget = Budget.ofProcess
  readable.write(wire.subarray(0, 50_000))
  await new Promise(setImmediate)
  budget.add(0, budget.limit)
  readable.write(wire.subarray(50_000, 60_000))
  await sleep(300)
  budget.add(0, -budget.limit)
  readable.end(wire.subarray(60_000))
  const { values, error } = await reading
  expect([values.length, error]).toEqual([1, undefined])
})

test.each([
  [1000, undefined],
  [1001, undefined],
  [undefined, undefined],
  [1008, 'CLOSED'],
  [1012, 'CLOSED'],
])('a WebSocket that its peer closes with the code %s ends with the error %s', async (closeCode, code) => {
  const [near, far] = await wsSockets()
  const client = channel(near, json())
  far.resume()
  far.close(closeCode)
  expect([(await readAll(client)).error?.code, (await client.closed)?.code]).toEqual([code, code])
})

test('a second channel on a socket knows that its server is closing', async () => {
  const options = { layer: PLAIN, allowHalfOpen: true, closeTimeout: 2000 }
  const { server, port, errors } = await startServer(options, async (greeter, socket) => {
    await greeter.send(await greeter.receive())
    await aborted(greeter.signal, socket)
    await channel(socket, PLAIN).send('bye')
  })
  const client = await connect({ port, layer: PLAIN })
  await Promise.all([client.send(1), first(client)])
  expect([(await Promise.all([readAll(client), server.close()]))[0], errors]).toEqual([{ values: ['bye'] }, []])
})

describe('reconnect, when its server has sent a job and ended', () => {
  /** The first connection gets a job. It gives the client, and what the server then read. */
  async function askOnce(handler, endsAfter = 0, asksAfter = 0) {
    const answers = []
    let connections = 0
    const { port } = await startServer({ layer: PLAIN }, async (channel) => {
      if (connections++ > 0) return
      await channel.send(await sleep(asksAfter, 'job'))
      await sleep(endsAfter)
      await channel.end()
      answers.push(await readAll(channel))
    })
    const errors = []
    const client = reconnect({ port, layer: PLAIN, onError: (error) => errors.push(error) }, handler)
    onTestFinished(() => client.close())
    await until(() => expect(connections).toBe(2))
    return { client, answers, errors }
  }

  test('dials again, and lets a late answer in parts finish on the old connection', async () => {
    async function answer(channel) {
      await readAll(channel)
      for (const n of [0, 1, 2]) await channel.send(await sleep(n === 0 ? 2000 : 300, n))
    }
    const { answers } = await askOnce(answer, 0, 1500)
    await until(() => expect(answers).toEqual([{ values: [0, 1, 2] }]))
  })

  test('fails the old connection at client.close(), if the answer is still owed', async () => {
    const { client, answers, errors } = await askOnce((channel) => readAll(channel).then(() => new Promise(() => {})))
    await sleep(100)
    expect(answers).toEqual([])
    await client.close()
    await until(() => expect([answers, errors]).toMatchObject([[{ values: [], error: { code: 'CLOSED' } }], []]))
  })

  test('closes it cleanly at client.close(), once the answer has left', async () => {
    const { client, answers } = await askOnce(async (channel) => {
      await channel.send(await sleep(2000, await channel.receive()))
      await client.close()
    })
    await until(() => expect(answers).toEqual([{ values: ['job'] }]))
  })

  test('gives the old connection up, if the end came long after the last value', async () => {
    const { answers } = await askOnce((channel) => channel.receive().then(() => new Promise(() => {})), 1500)
    await until(() => expect(answers).toMatchObject([{ values: [], error: { code: 'CLOSED' } }]))
  })

  test('gives the old connection up, if the handler had answered and only runs on', async () => {
    const { answers } = await askOnce(async (channel) => {
      for await (const _ of channel) channel.send('done')
      await new Promise(() => {})
    })
    await until(() => expect(answers).toMatchObject([{ values: ['done'], error: { code: 'CLOSED' } }]))
  })
})
