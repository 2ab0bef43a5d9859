// Stalls that take real buffers, real processes and some seconds to show.

import { once } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { bytes, channel, json, lengthPrefix, lines, stack } from 'wirestack'
import { rpc } from 'wirestack/rpc'
import { socketPair, startServer } from '../support/network.ts'
import { start } from '../support/programs.ts'

const layer = stack(json(), lines())

test('two peers that flood each other with notifications finish, or a timeout names the stall', async () => {
  const text = 'x'.repeat(16_000)
  const counts = [0, 0]
  const peers = (await socketPair()).map((socket, i) => {
    const work = (_params, { peer }) => sleep(100).then(() => peer.notify('done', [text]))
    return rpc(channel(socket, layer, { stallTimeout: 2000 }), {
      methods: { work, done: () => counts[i]++ },
      onError() {},
    })
  })
  for (const peer of peers) {
    ;(async () => {
      for (let i = 0; i < 3000; i++) await peer.notify('work', [text])
    })().catch(() => {})
  }
  const endings = []
  for (const { closed } of peers) closed.then((error) => endings.push(String(error)))
  await expect.poll(() => `${counts} ${endings}`, { timeout: 50_000 }).toMatch(/^3000,3000 $|within stallTimeout/)
  await Promise.allSettled(peers.map((peer) => peer.close()))
})

test('the signals fire when a sender that has filled the queue is killed', async () => {
  const signals = []
  const methods = { wait: (_params, { signal }) => once(signals[signals.push(signal) - 1], 'abort') }
  let closed: Promise<unknown> | undefined
  const { port } = await startServer({ layer, stallTimeout: Infinity }, (channel) => {
    closed = rpc(channel, { methods }).closed
  })
  const program = `
    const line = (id) => JSON.stringify({ jsonrpc: '2.0', id, method: 'wait', params: ['x'.repeat(1000)] }) + '\\n'
    net.connect(${port}, '127.0.0.1').write(Array.from({ length: 14_000 }, (_, id) => line(id)).join(''), () => console.log(1))`
  const sender = start([process.execPath, '-e', program])
  await expect.poll(() => sender.lines, { timeout: 20_000 }).toEqual([1])
  sender.child.kill('SIGKILL')
  await expect.poll(() => signals[0].aborted, { timeout: 20_000 }).toBe(true)
  await closed
})

// Linux wakes a writer when a third of its buffer is free, which at this pace takes longer than the timeout.
test('close() does not time out while the peer reads steadily', async () => {
  const [near, far] = await socketPair()
  const sender = channel(near, stack(bytes(), lengthPrefix()), { closeTimeout: 1500 })
  sender.send(new Uint8Array(8_000_000))
  const closing = sender.close()
  let size = 0
  for await (const chunk of far) {
    size += chunk.length
    if (size < 2_500_000) await sleep(chunk.length / 400)
  }
  await closing
  expect([size, await sender.closed]).toEqual([8_000_004, undefined])
})
