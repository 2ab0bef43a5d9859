import { setImmediate as turn } from 'node:timers/promises'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { broadcast, cbor, channel, defineLayer, json, jsonOrCbor, lengthPrefix, parseStack, stack } from 'wirestack'
import { connect } from 'wirestack/node'
import {
  channelPair,
  expectNoLeaks,
  MODES,
  PLAIN,
  rawClient,
  readAll,
  socketPair,
  startServer,
  until,
} from '../../../test/support/network.ts'
import { forAllAsync } from '../../../test/support/property.ts'
import { Budget } from './budget.ts'

expectNoLeaks()

/** Senders that share a stack, and their peers. */
async function audience(layer, size, options) {
  const pairs = await Promise.all(Array.from({ length: size }, () => channelPair(layer, options)))
  return { senders: pairs.map(([near]) => near), receivers: pairs.map(([, far]) => far) }
}

/** All that each receiver gets, once the senders have closed. */
async function heard({ senders, receivers }) {
  const reads = receivers.map(readAll)
  await Promise.all(senders.map((sender) => sender.close()))
  return Promise.all(reads)
}

/** A layer that counts its calls, and changes nothing. */
function counting(stateless) {
  const calls = []
  const encoder = () => ({ encode: (message) => calls.push(message.length) && message })
  const decoder = () => ({ decode: (message) => message })
  return {
    calls,
    layer: defineLayer({ name: 'count', above: 'message', below: 'message', stateless, encoder, decoder }),
  }
}

test('layers that keep no state run once for a stack, and the others for each channel', async () => {
  const [shared, own] = [counting(true), counting(false)]
  const group = await audience(stack(json(), shared.layer, own.layer, lengthPrefix()), 5)
  expect(broadcast(new Set(group.senders), 'hello')).toEqual([])
  // One more run is the trial, which makes sure that the value can be sent to all before any gets it.
  expect([shared.calls.length, own.calls.length]).toEqual([1, 6])
  expect(await heard(group)).toEqual(Array(5).fill({ values: ['hello'] }))
})

test.each([PLAIN, ...Object.values(MODES), parseStack('json,lines'), parseStack('cbor-sequence')])(
  '$name makes the value once, and as it is at that moment',
  async (layer) => {
    const group = await audience(layer, 4)
    let reads = 0
    const value = Object.defineProperty({}, 'n', { enumerable: true, get: () => ++reads })
    broadcast(group.senders, value)
    expect(await heard(group)).toEqual(Array(4).fill({ values: [{ n: 1 }] }))
  },
)

test('each socket gets its own values in order, however broadcasts to some and sends to one are mixed', () =>
  forAllAsync(
    [
      fc.array(fc.record({ to: fc.subarray([0, 1, 2]), how: fc.nat(5), size: fc.constantFrom(0, 0, 0, 30_000) }), {
        maxLength: 40,
        size: 'max',
      }),
    ],
    async (steps) => {
      const group = await audience(PLAIN, 3)
      const expected = [[], [], []]
      for (const [n, { to, how, size }] of steps.entries()) {
        const [senders, value] = [to.map((i) => group.senders[i]), [n, 'x'.repeat(size)]]
        if (how === 0) for (const sender of senders) sender.send(value)
        else broadcast(senders, value)
        if (how === 1) await turn()
        for (const i of to) expected[i].push(value)
      }
      expect(await heard(group)).toEqual(expected.map((values) => ({ values })))
      const counts = (channels, way) => channels.map(({ stats }) => [stats[`messages${way}`], stats[`wireBytes${way}`]])
      expect(counts(group.senders, 'Sent')).toEqual(counts(group.receivers, 'Received'))
    },
    30,
  ))

test('channels that have settled on different formats each get their own', async () => {
  const layer = stack(jsonOrCbor(), lengthPrefix())
  const peerLayers = [json(), cbor(), json(), cbor()].map((codec) => stack(codec, lengthPrefix()))
  const sockets = await Promise.all(peerLayers.map(() => socketPair()))
  const senders = sockets.map(([near]) => channel(near, layer))
  const receivers = sockets.map(([, far], i) => channel(far, peerLayers[i]))
  await Promise.all([...receivers.map((each) => each.send({ hi: 1 })), ...senders.map((each) => each.receive())])
  expect(() => broadcast(senders.toReversed(), { n: 2n ** 63n })).toThrow(/bigint/i)
  broadcast(senders, { a: [1] })
  expect(await heard({ senders, receivers })).toEqual(Array(4).fill({ values: [{ a: [1] }] }))
})

test.each(['json,length-prefix', 'json-items', 'json,deflate:shareContext=true,length-prefix'])(
  'a value that %s refuses reaches nobody, and the channels carry on',
  async (spec) => {
    const groups = [await audience(stack(cbor(), lengthPrefix()), 1), await audience(parseStack(spec), 2)]
    const senders = groups.flatMap((group) => group.senders)
    broadcast(senders, 'a')
    expect(() => broadcast(senders, [1n])).toThrow(expect.objectContaining({ code: 'BAD_MESSAGE' }))
    broadcast(senders, 'b')
    expect((await Promise.all(groups.map(heard))).flat()).toEqual(Array(3).fill({ values: ['a', 'b'] }))
  },
)

test('a value that a framer below a layer with state refuses reaches nobody', async () => {
  const small = await audience(stack(json(), counting(false).layer, lengthPrefix({ maxMessageBytes: 10 })), 1)
  const large = await audience(PLAIN, 1)
  expect(() => broadcast([...large.senders, ...small.senders], 'x'.repeat(20))).toThrow(/maxMessageBytes/)
  expect([await heard(large), await heard(small)]).toEqual([[{ values: [] }], [{ values: [] }]])
})

test('it passes over a channel that has closed or is behind, and the others miss nothing', async () => {
  const group = await audience(PLAIN, 3)
  const [quick, slow, closed] = group.senders
  const reading = readAll(group.receivers[0])
  const text = 'x'.repeat(50_000)
  await closed.close()
  let count = 0
  for (let passedOver = []; !passedOver.includes(slow); await quick.flush()) {
    passedOver = broadcast(group.senders, [count++, text], { maxQueuedBytes: 200_000 })
    expect([passedOver.includes(quick), passedOver.includes(closed)]).toEqual([false, true])
  }
  expect(slow.stats.queuedBytes).toBeGreaterThanOrEqual(200_000)
  expect(slow.stats.queuedBytes).toBeLessThan(260_000)

  const late = readAll(group.receivers[1])
  await slow.flush()
  expect(broadcast([quick, slow], ['end'])).toEqual([])
  await Promise.all([quick.close(), slow.close()])
  const numbers = (length) => [...Array(length).keys(), 'end']
  expect((await reading).values.map(([n]) => n)).toEqual(numbers(count))
  expect((await late).values.map(([n]) => n)).toEqual(numbers(count - 1))
})

test("a channel's own lower limit passes it over too, and does not fail it", async () => {
  const group = await audience(PLAIN, 1, { maxQueuedBytes: 100_000 })
  const results = Array.from({ length: 4 }, (_, i) => broadcast(group.senders, [i, 'x'.repeat(70_000)]).length)
  expect(results).toEqual([0, 0, 1, 1])
  expect((await heard(group))[0].values.map(([n]) => n)).toEqual([0, 1])
})

test('queuedBytes counts from the send until the bytes have left, or are lost', async () => {
  const [near, far] = await channelPair(MODES['stream mode'])
  near.send('x'.repeat(998))
  expect(near.stats.queuedBytes).toBe(1000)
  await near.flush()
  expect(near.stats.queuedBytes).toBe(0)
  await Promise.all([near.close(), readAll(far)])

  const [socket] = await socketPair()
  const doomed = channel(socket, PLAIN)
  doomed.send('x'.repeat(12e6))
  await turn()
  expect(doomed.stats.queuedBytes).toBeGreaterThan(1e6)
  socket.destroy()
  await doomed.closed
  expect(doomed.stats.queuedBytes).toBe(0)
})

test('wrong arguments are refused before anything is sent', async () => {
  const group = await audience(PLAIN, 1)
  const [sender] = group.senders
  for (const channels of [sender, undefined, [sender, {}], new Map([['a', sender]])])
    expect(() => broadcast(channels, 1)).toThrow(/broadcast: the channels must be an array, a Set/)
  expect(() => broadcast([sender], 1, { maxQueuedBytes: 0 })).toThrow(/maxQueuedBytes/)
  expect([broadcast([], 1), await heard(group)]).toEqual([[], [{ values: [] }]])
})

test.each([PLAIN, ...Object.values(MODES)])(
  'a long burst over $name passes over no reader that keeps up',
  async (layer) => {
    const group = await audience(layer, 3)
    const reads = group.receivers.map(readAll)
    const value = (n) => [n, crypto.getRandomValues(Buffer.alloc(150)).toString('hex')]
    let passedOver = 0
    for (let n = 0; n < 8000; n++) {
      passedOver += broadcast(group.senders, value(n), { maxQueuedBytes: 500_000 }).length
      if (n % 1000 === 0) await undefined
    }
    await Promise.all(group.senders.map((sender) => sender.close()))
    expect([passedOver, ...(await Promise.all(reads)).map(({ values }) => values.length)]).toEqual([
      0, 8000, 8000, 8000,
    ])
  },
)

test('what a stalled reader was sent in one turn counts in a later one', async () => {
  const [socket] = await socketPair()
  const stalled = channel(socket, PLAIN)
  stalled.send('x'.repeat(12e6))
  expect(broadcast([stalled], 'same turn')).toEqual([])
  await turn()
  stalled.send('more')
  expect(broadcast([stalled], 'next turn')).toEqual([stalled])
})

describe('the bytes of a broadcast count once', () => {
  async function hub(maxMemoryBytes) {
    const channels = []
    const { port, errors } = await startServer(
      { layer: PLAIN, maxMemoryBytes },
      (channel) => void channels.push(channel),
    )
    return { channels, port, errors }
  }

  test.each([false, true])('for 100 readers of 500 KB under a budget of 8 MB, after a send: %s', async (sendsFirst) => {
    const { channels, port, errors } = await hub(8e6)
    const clients = await Promise.all(Array.from({ length: 100 }, () => connect({ port, layer: PLAIN })))
    await until(() => expect(channels).toHaveLength(100))
    const text = 'x'.repeat(500_000)
    if (sendsFirst) for (const each of channels) each.send('welcome')
    expect([broadcast(channels, text), broadcast(channels, text)]).toEqual([[], []])
    const reads = clients.map(async (client) => (await readAll(client)).values.filter((value) => value === text).length)
    await Promise.all(channels.map((each) => each.close()))
    expect([await Promise.all(reads), errors]).toEqual([Array(100).fill(2), []])
  })

  test('for a long one, whatever each channel was sent before it', async () => {
    const { channels, port, errors } = await hub(8e6)
    const clients = await Promise.all(Array.from({ length: 40 }, () => connect({ port, layer: PLAIN })))
    await until(() => expect(channels).toHaveLength(40))
    for (const [i, each] of channels.entries()) broadcast([each], i)
    for (let i = 0; i < 80; i++) broadcast(channels.toSpliced(i % 40, 1), 'x'.repeat(20_000))
    const reads = clients.map(async (client) => (await readAll(client)).values.length)
    await Promise.all(channels.map((each) => each.close()))
    expect([await Promise.all(reads), errors]).toEqual([Array(40).fill(79), []])
  })

  test('so all the stalled readers are dropped when those fill the budget, and no other', async () => {
    const { channels, port, errors } = await hub(6e6)
    const reading = readAll(await connect({ port, layer: PLAIN }))
    await until(() => expect(channels).toHaveLength(1))
    for (const _ of Array(5)) await rawClient(port)
    await until(() => expect(channels).toHaveLength(6))
    for (let n = 0; n < 40; n++, await channels[0].flush())
      broadcast(channels, 'x'.repeat(400_000), { maxQueuedBytes: Infinity })
    await channels[0].close()
    expect([(await reading).values.length, errors.map(({ code }) => code)]).toEqual([40, Array(5).fill('TOO_LARGE')])
  })

  test('and until the last holder has sent them or has gone', async () => {
    const { output } = Budget.ofProcess
    const before = output.used
    const group = await audience(PLAIN, 3)
    broadcast(group.senders, 'x'.repeat(12e6))
    const held = () => Math.round((output.used - before) / 1e6)
    expect(held()).toBe(12)
    await Promise.all([group.receivers[0].receive(), group.senders[0].flush()])
    group.receivers[1].abort()
    await group.senders[1].closed
    expect(held()).toBe(12)
    await Promise.all([group.receivers[2].receive(), group.senders[2].flush()])
    expect(output.used).toBe(before)
  })
})
