import { once } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, test } from 'vitest'
import { channel, defineLayer, lengthPrefix, stack } from 'wirestack'
import { connect } from 'wirestack/node'
import { rpc } from 'wirestack/rpc'
import {
  expectNoLeaks,
  MODES,
  PLAIN,
  rawClient,
  socketPair,
  startServer,
  until,
} from '../../../test/support/network.ts'
import { Account } from './account.ts'
import { Budget } from './budget.ts'
import { deferred } from './promises.ts'

expectNoLeaks()

/** A server whose calls all run until `open` is called, and a way to make one from a new client. */
async function holdingServer(layer, maxMemoryBytes) {
  const gate = new EventTarget()
  const opened = once(gate, 'open')
  const started = []
  const methods = { hold: ([text]) => opened.then(() => text.length, started.push(text.length)), ping: () => 'pong' }
  const { port, errors } = await startServer({ layer, maxMemoryBytes }, (channel) => rpc(channel, { methods }))
  const dial = async () => rpc(await connect({ port, layer }))
  return { started, errors, dial, open: () => gate.dispatchEvent(new Event('open')) }
}

const hold = (peer, size) => peer.call('hold', ['x'.repeat(size)]).catch(({ code }) => code)

test.each([PLAIN, MODES['stream mode'], MODES['per-message mode']])(
  'running calls cost nobody their connection, and new ones wait, over $name',
  async (layer) => {
    const { started, errors, dial, open } = await holdingServer(layer, 12e6)
    const sizes = Array.from({ length: 40 }, (_, i) => (i < 30 ? 300_000 : 30_000))
    const calls = []
    for (const size of sizes) calls.push(hold(await sleep(5, await dial()), size))
    expect([await (await dial()).call('ping'), started.length < 30]).toEqual(['pong', true])
    open()
    expect([await Promise.all(calls), errors]).toEqual([sizes, []])
  },
)

test('a message that cannot wait is refused, and the calls that are running on its connection finish', async () => {
  const { started, errors, dial, open } = await holdingServer(MODES['per-message mode'], 4e6)
  const peers = await Promise.all(Array.from({ length: 12 }, dial))
  const small = peers.map((peer) => hold(peer, 1))
  await until(() => expect(started).toHaveLength(12))
  const large = peers.map((peer) => hold(peer, 900_000))
  await sleep(200, await until(() => expect(started.length).toBeGreaterThan(13)))
  expect(started.length).toBeLessThan(20)
  open()
  expect([await Promise.all(small), new Set(await Promise.all(large))]).toEqual([
    Array(12).fill(1),
    new Set([900_000, 'CLOSED']),
  ])
  expect(errors[0].message).toMatch(/a message needs about \d+ bytes.*maxMemoryBytes/)
})

test('maxMemoryBytes covers the bytes that wait to be sent', async () => {
  const { port, errors } = await startServer({ layer: PLAIN, maxMemoryBytes: 1e6 }, (channel) =>
    channel.send('x'.repeat(12e6)),
  )
  await rawClient(port).catch(() => {})
  await until(() => expect(errors).toMatchObject([{ code: 'TOO_LARGE' }]))
})

test('buffers make room for a message, the largest first, and values never do', () => {
  const budget = new Budget(1e6)
  const dropped = []
  const accounts = [100_000, 500_000, 300_000].map((bytes) => {
    const account = new Account(budget, () => account.addBuffers(-bytes, dropped.push(bytes)))
    account.addBuffers(bytes)
    return account
  })
  const newcomer = new Account(budget, () => dropped.push('newcomer'))
  accounts[0].addValues(200_000)
  expect([newcomer.admit(50_000), dropped, budget.isFull]).toEqual([undefined, [], false])
  expect([newcomer.admit(200_000), dropped, budget.used]).toEqual([undefined, [500_000], 850_000])
  expect([newcomer.admit(590_000), dropped, budget.isFull]).toEqual([undefined, [500_000], true])
  expect([newcomer.admit(700_000)?.code, dropped]).toEqual(['TOO_LARGE', [500_000]])
})

test('a connection that is dropped for a message takes no smaller one with it', () => {
  const budget = new Budget(150_000)
  const dropped = []
  new Account(budget, () => dropped.push('small')).addBuffers(24_000)
  new Account(budget, () => dropped.push('large')).admit(128_000)
  expect(dropped).toEqual(['large'])
})

test('a codec is charged its own estimate, though it is named json', async () => {
  const greedy = defineLayer({
    name: 'json',
    above: 'value',
    below: 'message',
    encoder: () => ({ encode: () => Uint8Array.of(1) }),
    decoder: (context) => ({ decode: (message) => context.charge(message, () => 1e9) }),
  })
  const layer = stack(greedy, lengthPrefix())
  const { port, errors } = await startServer({ layer, maxMemoryBytes: 1e8 })
  await (await connect({ port, layer })).send(1)
  await until(() => expect(errors).toMatchObject([{ code: 'TOO_LARGE' }]))
})

describe('a message counts until', () => {
  const LONG = 'x'.repeat(100_000)

  /** Two channels, and how much their messages add to the account. */
  async function asked(options) {
    const { values } = Budget.ofProcess
    const sockets = await socketPair()
    const [near, far] = [channel(sockets[0], PLAIN), channel(sockets[1], PLAIN, options)]
    return { near, far, sockets, charged: () => Budget.ofProcess.values - values }
  }

  test.each([
    ['it is answered', (far) => far.send('done')],
    ['the next is asked for', (far) => void far.receive().catch(() => {})],
    ['the channel is closed', (far) => far.close()],
  ])('%s', async (_name, finish) => {
    const { near, far, charged } = await asked()
    near.send(LONG)
    await far.receive()
    expect(charged()).toBeGreaterThan(100_000)
    await finish(far)
    expect(charged()).toBe(0)
  })

  test('its loop is left, and not while the loop only sends', async () => {
    const { near, far, charged } = await asked()
    near.send(LONG)
    for await (const _ of far) {
      await far.send('part')
      expect(charged()).toBeGreaterThan(100_000)
      break
    }
    expect(charged()).toBe(0)
  })

  test('its handler returns', async () => {
    const { values } = Budget.ofProcess
    const held = []
    const { port } = await startServer({ layer: PLAIN }, async (channel) => {
      await channel.receive()
      held.push(Budget.ofProcess.values - values)
    })
    await (await connect({ port, layer: PLAIN })).send(LONG)
    await until(() => expect([held[0] > 100_000, Budget.ofProcess.values]).toEqual([true, values]))
  })

  test('its loop moves on, though the handler that began the loop has returned', async () => {
    const { values } = Budget.ofProcess
    const returned = deferred()
    const { port } = await startServer({ layer: PLAIN }, async (channel) => {
      await channel[Symbol.asyncIterator]().next()
      setImmediate(returned.resolve, channel)
    })
    await (await connect({ port, layer: PLAIN })).send(LONG)
    const channel = await returned.promise
    expect(Budget.ofProcess.values - values).toBeGreaterThan(100_000)
    await channel.close()
  })

  test('it has been looked at, if that was only to see whether any is unread', async () => {
    const { near, far, charged } = await asked()
    near.send('x'.repeat(1000))
    await Promise.all([near.end(), once(far.signal, 'abort')])
    await sleep(20)
    expect([charged(), (await far.receive()).length]).toEqual([0, 1000])
    await far.close()
  })

  test('it turns out to be bad', async () => {
    const seen = []
    const { far, sockets, charged } = await asked({ onBadMessage: () => seen.push(charged()) })
    sockets[0].write(Buffer.concat([Buffer.of(0, 0, 4, 0), Buffer.alloc(1024, 'x'), Buffer.of(0, 0, 0, 1, 0x31)]))
    expect([await far.receive(), seen]).toEqual([1, [0]])
  })

  test('it is read, if the connection is over by then', async () => {
    const { near, far, charged } = await asked()
    for (const _ of Array(2)) near.send('x'.repeat(1000))
    await Promise.all([near.end(), far.end(), far.closed])
    expect(charged()).toBe(0)
    for (const _ of Array(2)) expect([(await far.receive()).length, charged()]).toEqual([1000, 0])
  })
})

test("one connection's streams leave room for the first of every other, and that room comes back", () => {
  const budget = new Budget(3e6)
  const [hog, ...others] = Array.from({ length: 5 }, () => new Account(budget, () => {}))
  // The budget of a process lets further streams go beyond their share while the heap is empty.
  for (const bytes of [1000, 5e6]) hog.add('streams', bytes)
  expect(hog.costOfStream(0)).toBeUndefined()
  const costs = others.map((account) => {
    const cost = account.costOfStream(449_000)
    account.add('streams', cost ?? 0)
    return cost
  })
  expect(costs).toEqual([450_000, 450_000, 450_000, undefined])
  others[0].add('streams', -450_000)
  expect(others[3].costOfStream(449_000)).toBe(450_000)
})
