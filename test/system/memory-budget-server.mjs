// An RPC server with default options, for memory-budget.test.ts.

import { EventEmitter, on } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import { parseStack } from '../../dist/index.js'
import { listen } from '../../dist/node.js'
import { rpc } from '../../dist/rpc.js'

const errors = []
const bus = new EventEmitter().setMaxListeners(0)
let holding = 0

const methods = {
  count: (items) => items.length,
  big: () => Buffer.alloc(100_000, 'x').toString(),
  fan: (_params, { peer }) => Promise.allSettled(Array.from({ length: 50 }, () => peer.call('never'))),
  async hold(params) {
    holding++
    await sleep(100_000)
    return params.length
  },
  async *trickle(params) {
    yield await sleep(100_000)
    yield params.length
  },
  feed: () => on(bus, 'news'),
  *rows([length]) {
    for (let n = 0; n < length; n++) yield n
  },
  async upload([count], { peer }) {
    for (const stream of Array.from({ length: count }, () => peer.stream('chunks'))) for await (const _ of stream);
  },
  report() {
    gc()
    return {
      errors,
      holding,
      heapUsed: process.memoryUsage().heapUsed,
      peakResident: process.resourceUsage().maxRSS * 1024,
    }
  },
}

const onError = (error) => errors.push(error.code)
const layer = parseStack('json,length-prefix,deflate')
const { port } = await listen({ port: 0, layer, onError }, (channel) => rpc(channel, { methods, onError }))
process.on('disconnect', () => process.exit()).send({ port })
