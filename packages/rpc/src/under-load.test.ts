// What "Under load" in docs/rpc.md promises, where the answer takes a second of real time to show.

import { setTimeout as sleep } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { connect } from 'wirestack/node'
import { rpc } from 'wirestack/rpc'
import { expectNoLeaks, PLAIN, startServer } from '../../../test/support/network.ts'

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
