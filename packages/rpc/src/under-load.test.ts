// What "When requests arrive too fast" in docs/rpc.md promises, with several limits at work together.

import { setTimeout as sleep } from 'node:timers/promises'
import { expect, test, vi } from 'vitest'
import { cbor, lengthPrefix, stack } from 'wirestack'
import { connect } from 'wirestack/node'
import { rpc } from 'wirestack/rpc'
import { expectNoLeaks, PLAIN, startServer, until } from '../../../test/support/network.ts'
import { exposed, never, peers, request } from '../../../test/support/peers.ts'

expectNoLeaks()

test('clients that wait over a second for room in the budget are not dropped for what is read ahead', async () => {
  let open: () => void
  const gate = new Promise<void>((resolve) => (open = resolve))
  const methods = { store: ([text]) => gate.then(() => text.length) }
  const { port, errors } = await startServer({ layer: PLAIN, maxMemoryBytes: 16e6 }, (channel) => {
    rpc(channel, { methods })
  })
  const calls = []
  for (let i = 0; i < 36; i++) {
    const peer = rpc(await connect({ port, layer: PLAIN }))
    calls.push(peer.call('store', ['x'.repeat(1e6)]).catch(({ code }) => code))
    await sleep(10)
  }
  await sleep(1200)
  open()
  expect([await Promise.all(calls), errors]).toEqual([calls.map(() => 1e6), []])
})

test("an answer that waits for a slow peer does not use up the channel's maxQueuedBytes", async () => {
  const large = vi.fn(() => 'x'.repeat(15e6))
  const { peer, send, read } = await exposed({ methods: { large } }, { maxQueuedBytes: 100_000 })
  await send(request(1, 'large'))
  await until(() => expect(large).toHaveBeenCalled())
  const notified = peer.notify('news')
  const [, answer, news] = await Promise.all([notified, read(), read()])
  expect([answer.id, news.method]).toEqual([1, 'news'])
})

test('handlers that are let in beyond concurrency still count towards maxQueuedBytes', async () => {
  const methods = { ask: (_params, { peer }) => peer.call('never').catch(() => {}) }
  const { send, read } = await exposed({ methods, concurrency: 1, maxQueuedBytes: 10_000 })
  const outcomes = []
  for (let id = 1; id <= 5; id++) {
    await send(request(id, 'ask', ['x'.repeat(4000)]))
    const { method, error } = await read()
    outcomes.push(method ?? error.code)
  }
  expect(outcomes).toEqual(['never', 'never', 'never', 'never', -32000])
})

test('the notifications that are kept beyond a full queue count only until it has drained', async () => {
  let [gate, handled] = [never(), 0]
  const methods = { note: () => gate.then(() => handled++) }
  const options = { methods, concurrency: 1, maxQueuedBytes: 1000, timeout: 10_000 }
  const { near, far } = await peers(options, { methods: { flood } }, stack(cbor(), lengthPrefix()))
  async function flood() {
    for (let i = 0; i < 12; i++) await near.notify('note', [new Uint8Array(1e6)])
    return 'sent'
  }
  for (let round = 1; round <= 5; round++) {
    // The answer lies behind the notifications, whose handlers wait for it.
    gate = far.call('flood')
    expect(await gate).toBe('sent')
    await until(() => expect(handled).toBe(12 * round))
  }
})

test('a handler that has finished is let go of, so its signal never aborts', async () => {
  const signals = []
  const keep = (_params, { signal }) => void signals.push(signal)
  const wait = (params, context) => keep(params, context) ?? never()
  const { near, far } = await peers({ methods: { keep, wait } })
  near.notify('wait')
  await near.call('keep')
  await far.close()
  await until(() => expect(signals.map(({ aborted }) => aborted)).toEqual([true, false]))
})
