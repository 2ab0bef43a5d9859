import { once } from 'node:events'
import { PassThrough, Writable } from 'node:stream'
import { setTimeout as sleep, setImmediate as turn } from 'node:timers/promises'
import { contextsInUse } from '@wirestack/compression'
import { describe, expect, test } from 'vitest'
import {
  bytes,
  cbor,
  channel,
  decodeAll,
  defineLayer,
  deflate,
  encodeAll,
  json,
  jsonOrCbor,
  jsonValues,
  lengthPrefix,
  lines,
  NOT_YET,
  stack,
  text,
} from 'wirestack'
import { hex, join, noise, refuses, toHex } from '../../../test/support/cases.ts'
import {
  channelPair,
  expectNoLeaks,
  first,
  MODES,
  PLAIN,
  readAll,
  STREAMED,
  socketPair,
  until,
} from '../../../test/support/network.ts'

const BYTES = stack(bytes(), lengthPrefix())
const BLOCK = noise(50_000)

/** Sends until the peer's buffers are full, and gives the send that is left waiting. */
async function fill(sender) {
  for (;;) {
    const sent = sender.send(BLOCK)
    if (await Promise.race([sent, sleep(150, 'stuck')])) return { sent }
  }
}

expectNoLeaks()

describe.each(Object.keys(MODES))('%s', (mode) => {
  test('carries values both ways, ends cleanly and counts them', async () => {
    const [near, far] = await channelPair(MODES[mode])
    const values = [null, 'a'.repeat(998), { b: 1 }]
    const echoing = (async () => {
      for await (const value of far) await far.send(value)
      await far.send('bye')
    })()
    for (const value of values) await near.send(value)
    await near.end()
    expect(await readAll(near)).toEqual({ values: [...values, 'bye'] })
    expect(await Promise.all([near.closed, far.closed, echoing])).toEqual([undefined, undefined, undefined])
    expect(near.stats).toMatchObject({
      messagesSent: 3,
      bytesSent: 1011,
      messagesReceived: 4,
      bytesReceived: 1016,
      badMessages: 0,
    })
    expect([near.stats.wireBytesSent, near.stats.wireBytesReceived]).toEqual([
      far.stats.wireBytesReceived,
      far.stats.wireBytesSent,
    ])
    expect(near.stats.wireBytesSent).toBeLessThan(100)
  })

  test('a quiet channel holds no compressor, and carries on unnoticed', async () => {
    const [near, far] = await channelPair(MODES[mode], { releaseAfter: 10 })
    for (const value of ['hello hello', 'hello again']) {
      await near.send(value)
      expect(await first(far)).toBe(value)
      // In stream mode the far end still needs its window.
      await until(() => expect(contextsInUse()).toBe(mode === 'stream mode' ? 1 : 0))
    }
    await near.close()
    expect(await readAll(far)).toEqual({ values: [] })
  })
})

describe('sending', () => {
  test('flush() hands the bytes over before slow work starts', async () => {
    const [near] = await socketPair()
    const sender = channel(near, PLAIN)
    sender.send(1)
    expect(near.bytesWritten).toBe(0)
    await sender.flush()
    expect([near.bytesWritten, near.writableLength]).toEqual([5, 0])
  })

  test('a reader that stalls stops the sender, and neither side holds much', async () => {
    const sockets = await socketPair()
    const [near, far] = sockets.map((socket) => channel(socket, BYTES))
    const { sent } = await fill(near)
    expect(sockets[0].writableLength).toBeLessThan(200_000)
    expect(sockets[1].bytesRead).toBeLessThan(400_000)
    const reading = readAll(far)
    await sent
    await near.close()
    expect((await reading).values).toHaveLength(near.stats.messagesSent)
  })

  test('callers that do not wait meet the queue limit', async () => {
    const [near] = await channelPair(BYTES, { maxQueuedBytes: 200_000 })
    const sends = Array.from({ length: 50 }, () => near.send(BLOCK))
    await expect(sends.at(-1)).rejects.toMatchObject({
      code: 'TOO_LARGE',
      message: expect.stringContaining('await send()'),
    })
    expect(near.stats.bytesSent).toBeLessThan(300_000)
  })

  test('a refusal leaves the channel usable if it is seen, and closes it if not', async () => {
    const [near, far] = await channelPair(STREAMED)
    await expect(near.send(1n)).rejects.toMatchObject({ code: 'BAD_MESSAGE' })
    await sleep(5)
    await near.send('kept')
    near.send(2n)
    expect(await near.closed).toMatchObject({ code: 'BAD_MESSAGE' })
    expect(await readAll(far)).toMatchObject({ values: ['kept'], error: { code: 'CLOSED' } })
    await expect(near.send(3)).rejects.toMatchObject({ code: 'CLOSED' })
  })

  test.each([
    [json(), '7b7d'],
    [cbor(), 'a0'],
  ])('jsonOrCbor answers $name in kind', async (codec, answer) => {
    const [near, far] = await socketPair()
    const server = channel(far, stack(jsonOrCbor(), lengthPrefix()))
    near.write(encodeAll(stack(codec, lengthPrefix()), [{}]))
    await server.send(await first(server))
    expect(decodeAll(BYTES, (await once(near, 'data'))[0])).toEqual([hex(answer)])
  })
})

describe('receiving', () => {
  test.each([
    [PLAIN, hex('00000001 31 00000005 22')],
    [stack(json(), lines()), '1\n23'],
    [jsonValues(), '1\n23'],
  ])('a connection that ends inside a message of $name is TRUNCATED', async (layer, wire) => {
    const [near, far] = await socketPair()
    near.end(wire)
    const receiver = channel(far, layer)
    expect(await readAll(receiver)).toMatchObject({ values: [1], error: { code: 'TRUNCATED' } })
    expect(await receiver.closed).toMatchObject({ code: 'TRUNCATED' })
  })

  test('a reset is CLOSED, after the values that had arrived', async () => {
    const [near, far] = await socketPair()
    const receiver = channel(far, PLAIN)
    near.write(encodeAll(PLAIN, [1, 2]))
    await until(() => expect(far.bytesRead).toBe(10))
    near.resetAndDestroy()
    expect(await receiver.closed).toMatchObject({ code: 'CLOSED', cause: { code: 'ECONNRESET' } })
    expect(await readAll(receiver)).toMatchObject({ values: [1, 2], error: { code: 'CLOSED' } })
  })

  test('bad messages are fatal, or skipped up to a budget in each window', async () => {
    const layer = stack(json(), lines())
    const [near, far] = await socketPair()
    const skipped = []
    const receiver = channel(far, layer, {
      onBadMessage: (error) => skipped.push(error.index),
      maxBadMessages: 2,
      badMessageWindow: 300,
    })
    near.write('x\nx\n1\n')
    expect(await first(receiver)).toBe(1)
    await sleep(350)
    near.write('x\n2\nx\nx\n3\n')
    expect(await readAll(receiver)).toMatchObject({
      values: [2],
      error: { code: 'BAD_MESSAGE', message: expect.stringContaining('maxBadMessages (2)') },
    })
    expect([skipped, receiver.stats.badMessages]).toEqual([[0, 1, 3, 5], 5])

    const [other, strict] = await socketPair()
    other.write('1\nx\n2\n')
    expect(await readAll(channel(strict, layer))).toMatchObject({ values: [1], error: { layer: 'json' } })
  })

  test('a busy connection lets the others have a turn', async () => {
    const [near, far] = await socketPair()
    near.end('\n'.repeat(20_000))
    let count = 0
    let seen = Infinity
    for await (const _line of channel(far, stack(text(), lines()))) {
      if (++count === 1) setImmediate(() => (seen = count))
    }
    expect([count, seen < 1000]).toEqual([20_000, true])
  })

  test('concurrent reads are served in order', async () => {
    const [near, far] = await channelPair(PLAIN)
    const values = far[Symbol.asyncIterator]()
    const reads = [values.next(), values.next(), values.next()]
    near.send(1)
    near.send(2)
    near.close()
    expect((await Promise.all(reads)).map(({ value }) => value)).toEqual([1, 2, undefined])
  })
})

describe('timers', () => {
  test('a frame that trickles in misses its deadline', async () => {
    const [near, far] = await socketPair()
    near.write(hex('00ffffff'))
    const trickle = setInterval(() => near.write('x'), 10)
    const { error } = await readAll(channel(far, PLAIN, { frameTimeout: 60 }))
    clearInterval(trickle)
    expect(error).toMatchObject({
      code: 'TIMEOUT',
      message: expect.stringMatching(/frameTimeout.*the bytes read.*same stack/),
    })
  })

  test('silence between frames only counts against idleTimeout', async () => {
    const [near, far] = await channelPair(STREAMED, {}, { frameTimeout: 30, idleTimeout: 300 })
    near.send(1)
    expect(await readAll(far)).toMatchObject({
      values: [1],
      error: { code: 'TIMEOUT', message: expect.stringContaining('idleTimeout') },
    })
  })

  test('close() gives up on a peer that takes nothing, and says that the queue was lost', async () => {
    const [near] = await channelPair(BYTES, { closeTimeout: 50 })
    const { sent } = await fill(near)
    await expect(near.close()).rejects.toMatchObject({ code: 'TIMEOUT' })
    await expect(sent).rejects.toMatchObject({ code: 'TIMEOUT' })
    await expect(near.flush()).rejects.toMatchObject({ code: 'TIMEOUT' })
  })
})

describe('ending', () => {
  test('a signal drops the connection, before or after it starts', async () => {
    const controller = new AbortController()
    const [near, far] = await channelPair(STREAMED, { signal: controller.signal }, { signal: undefined })
    const reading = readAll(near)
    near.send('queued')
    controller.abort('stop')
    expect([(await reading).error, await near.closed, (await far.closed).code]).toEqual(['stop', 'stop', 'CLOSED'])
    const [late] = await channelPair(PLAIN, { signal: controller.signal })
    await expect(late.send(1)).rejects.toBe('stop')
  })

  test('allowHalfOpen goes on sending after the peer has finished', async () => {
    const [near, far] = await channelPair(STREAMED, {}, { allowHalfOpen: true })
    await near.end()
    await expect(near.send(1)).rejects.toThrow('end() has been called')
    await readAll(far)
    await sleep(20)
    await far.send('late')
    await Promise.all([far.close(), far.close()])
    expect(await readAll(near)).toEqual({ values: ['late'] })
  })

  test('closed tells of a cut frame that nobody has read, though our side had ended first', async () => {
    const [near, far] = await socketPair()
    const end = channel(near, stack(json(), lengthPrefix()))
    far.resume().write(hex('00000005 31'))
    await end.end()
    far.end()
    expect(await end.closed).toMatchObject({ code: 'TRUNCATED' })
  })

  test('closing while the peer is busy sending does not lose our last words', async () => {
    const [near, far] = await channelPair(BYTES)
    await fill(far)
    near.send(join('last'))
    await near.close()
    expect(await readAll(far)).toEqual({ values: [join('last')] })
  })

  test('twenty connections die in mid-write: every send settles, and a new one works', async () => {
    const pairs = await Promise.all(Array.from({ length: 20 }, () => socketPair()))
    const sends = pairs.map(async ([near]) => {
      const sender = channel(near, STREAMED)
      for (let i = 0; ; i++) await sender.send(toHex(noise(30_000, i)))
    })
    await sleep(20)
    for (const [i, pair] of pairs.entries()) pair[i % 2].destroy()
    expect(await Promise.allSettled(sends)).toMatchObject(Array(20).fill({ reason: { code: 'CLOSED' } }))
    const [near, far] = await channelPair(STREAMED)
    near.send('fresh')
    expect(await first(far)).toBe('fresh')
    await far.close()
  })
})

test('mistakes in setting up say what to do', async () => {
  const [near, far] = await socketPair()
  refuses(() => channel(near, json()), 'BAD_STACK', 'has no framer')
  refuses(() => channel({}, PLAIN), 'BAD_STACK', 'a Node Duplex')
  refuses(() => channel(near, PLAIN, { idleTimeout: 2 ** 31 }), 'BAD_STACK', 'milliseconds')
  refuses(() => channel(near, PLAIN, { signal: null }), 'BAD_STACK', 'AbortSignal')
  refuses(() => channel(far.setEncoding('utf8'), PLAIN), 'BAD_STACK', 'remove setEncoding()')
})

describe('a peer that has finished', () => {
  test('waits for a reader that starts late, but not for ever', async () => {
    for (const isRead of [true, false]) {
      const [near, far] = await channelPair(PLAIN, {}, { closeTimeout: 300 })
      near.send('question')
      await near.end()
      await sleep(30)
      if (isRead) for await (const value of far) await far.send(value)
      expect(await readAll(near)).toEqual({ values: isRead ? ['question'] : [] })
    }
  })

  test('is not kept waiting by an iterator that was abandoned, nor by a trailer that nobody reads', async () => {
    const [near, far] = await channelPair(STREAMED, { closeTimeout: Infinity }, { closeTimeout: 50 })
    near.send('hello')
    await far[Symbol.asyncIterator]().next()
    near.end()
    await readAll(far)
    expect(await Promise.all([far.closed, near.closed])).toEqual([undefined, undefined])
  })
})

test('a read that was given up takes no value', async () => {
  const [near, far] = await channelPair(PLAIN)
  const values = far[Symbol.asyncIterator]()
  const [pending, other] = [values.next(), first(far)]
  await values.return()
  near.send(1)
  expect([(await pending).done, await other]).toEqual([true, 1])
})

test('input that inflates to no value does not hold up the event loop', async () => {
  const layer = stack(json(), lines(), deflate())
  const [near, far] = await socketPair()
  near.end(encodeAll(deflate(), [Buffer.alloc(8 << 20, '\n'), join('1\n')]))
  await once(far, 'readable')
  let turns = 0
  const reading = readAll(channel(far, layer))
  while (await Promise.race([reading.then(() => false), turn(true)])) turns++
  expect([await reading, turns > 20]).toEqual([{ values: [1] }, true])
})

test.each([0, 1])('output that is lost when end %d is destroyed is never reported as sent', async (victim) => {
  const sockets = await socketPair()
  const near = channel(sockets[0], BYTES)
  near.send(new Uint8Array(15 << 20))
  const flushed = near.flush()
  await sleep(30)
  sockets[victim].destroy()
  expect(await near.closed).toMatchObject({ code: 'CLOSED' })
  for (const outcome of [flushed, near.close()]) await expect(outcome).rejects.toMatchObject({ code: 'CLOSED' })
})

test('a slow peer that keeps reading one large message is not timed out', async () => {
  let size = 0
  const writable = new Writable({
    write(chunk, _encoding, done) {
      size += chunk.length
      setTimeout(done, chunk.length / 10_000)
    },
  })
  const near = channel({ readable: new PassThrough(), writable }, BYTES, { closeTimeout: 400 })
  near.send(new Uint8Array(8 << 20))
  await near.close()
  expect(size).toBe(4 + (8 << 20))
})

test('a layer that fails in a flush ends its own connection', async () => {
  const encoder = () => ({ write() {}, flush: () => null.x })
  const [near] = await channelPair(
    defineLayer({ name: 'x', above: 'value', below: 'stream', encoder, decoder: () => ({ read: () => NOT_YET }) }),
  )
  near.send(1)
  expect(await near.closed).toBeInstanceOf(TypeError)
})
