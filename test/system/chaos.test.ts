// Calls through a loopback proxy that re-cuts, delays, corrupts and drops connections.

import { once } from 'node:events'
import { connect as connectSocket, createServer } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import { contextsInUse } from '@wirestack/compression'
import { chunkSizes, cut, faults, inflict } from '@wirestack/testing'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { parseStack } from 'wirestack'
import { connect, listen } from 'wirestack/node'
import { rpc } from 'wirestack/rpc'
import { forAllAsync } from '../support/property.ts'

/** What happens to one direction. `after` is the number of bytes that pass unharmed. */
const mischief = fc.record({
  sizes: chunkSizes(),
  after: fc.nat(700),
  action: fc.constantFrom('nothing', 'corrupt', 'corrupt', 'end', 'reset'),
  fault: faults(),
})

async function relay(from, to, { sizes, after, action, fault }) {
  let passed = 0
  for await (const chunk of from.iterator({ destroyOnReturn: false })) {
    for (const piece of cut(chunk, sizes)) {
      const isDue = passed <= after && after < passed + piece.length
      passed += piece.length
      if (isDue && action === 'reset') return to.resetAndDestroy()
      if (isDue && action === 'end') return to.end(piece.subarray(0, -1))
      to.write(isDue && action === 'corrupt' ? inflict(piece, fault) : piece)
      if (passed % 50 === 0) await sleep(1)
    }
  }
  to.end()
}

async function startProxy(port, plans) {
  const proxy = createServer({ allowHalfOpen: true, noDelay: true }, async (client) => {
    const sockets = [client, connectSocket({ port, host: '127.0.0.1', allowHalfOpen: true, noDelay: true })]
    for (const socket of sockets) socket.on('error', () => {})
    await Promise.race(sockets.map((socket, i) => relay(socket, sockets[1 - i], plans[i]).catch(() => {})))
    await sleep(20)
    for (const socket of sockets) socket.destroy()
  })
  await once(proxy.listen(0, '127.0.0.1'), 'listening')
  return proxy
}

const held = () => process.getActiveResourcesInfo().filter((name) => /TCP|Timeout/.test(name)).length

test.each([
  'json,checksum,length-prefix',
  'cbor,deflate:raw,checksum,length-prefix:varint',
  'json,checksum,length-prefix,deflate',
  'json,guarded',
  'json,deflate,guarded:resync=true',
])('%s never delivers a wrong value, and leaves nothing behind', async (spec) => {
  await sleep(150)
  const before = held()
  const outcomes = new Set()
  const options = { layer: parseStack(spec), onBadMessage() {}, closeTimeout: 200 }
  const sent = Array.from({ length: 10 }, (_, i) => ({ i, text: `message ${i * 7919}` }))

  await forAllAsync(
    [mischief, mischief],
    async (...plans) => {
      const received = []
      const methods = { echo: (params) => received[received.push(params) - 1] }
      const server = await listen({ ...options, port: 0, onError() {} }, (channel) =>
        rpc(channel, { methods, onError() {} }),
      )
      const proxy = await startProxy(server.port, plans)
      const peer = rpc(await connect({ ...options, port: proxy.address().port }), { timeout: 150, onError() {} })
      const results = await Promise.allSettled(sent.map((params) => peer.call('echo', params)))
      await Promise.allSettled([peer.close(), peer.closed, server.close(), once(proxy.close(), 'close')])

      for (const params of received) expect(params).toEqual(sent[params.i])
      for (const [i, { value, reason }] of results.entries()) {
        outcomes.add(reason ? 'failed' : 'answered')
        if (reason) expect(['CLOSED', 'TIMEOUT']).toContain(reason.code)
        else expect(value).toEqual(sent[i])
      }
    },
    15,
  )

  expect(outcomes).toEqual(new Set(['answered', 'failed']))
  expect(contextsInUse()).toBe(0)
  await sleep(150)
  expect(held()).toBeLessThanOrEqual(before)
})
