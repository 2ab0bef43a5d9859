// Programs about the order and the time of RPC answers, and about results that look like streams.

import { PassThrough, Readable } from 'node:stream'
import { setImmediate as turn } from 'node:timers/promises'
import { VirtualClock } from '../../simulation/clock.mjs'
import { codeOf, countAll, layer, range, serve, wirestack } from './setting.mjs'

const { channel, rpc, RpcError } = wirestack

async function withPeer(methods, use) {
  const { server, dial } = await serve((channel) => void rpc(channel, { methods, onError() {} }))
  const peer = rpc(await dial())
  const result = await use(peer)
  await peer.close()
  await server.close()
  return result
}

export const PROGRAMS = {
  'a race between a call that fails and a later one that succeeds': {
    worksOn: ['0.1.0', '0.2.0'],
    gives: 7,
    run() {
      const methods = {
        good: () => 'good',
        bad() {
          throw new RpcError(7, 'no')
        },
      }
      return withPeer(methods, (peer) => {
        // The first open call leaves alone, and the other two are then answered in one chunk.
        peer.call('good')
        return Promise.race([peer.call('bad'), peer.call('good')]).catch(codeOf)
      })
    },
  },

  "fake timers advance by exactly a call's timeout": {
    worksOn: ['0.2.0'],
    gives: ['pending', 'TIMEOUT'],
    async run() {
      const clock = new VirtualClock()
      const peer = rpc(channel({ readable: new PassThrough(), writable: new PassThrough().resume() }, layer))
      let state = 'pending'
      peer.call('any', [], { timeout: 5000 }).catch((error) => (state = codeOf(error)))
      const states = []
      for (const ms of [4999, 1]) states.push(await clock.advance(ms, turn).then(() => state))
      clock.restore()
      return states
    },
  },

  'a method pauses a Node stream that is in use': {
    worksOn: ['0.1.0', '0.2.0'],
    gives: [false, ['after']],
    async run() {
      const seen = []
      const source = new PassThrough({ objectMode: true }).on('data', (value) => seen.push(value))
      await withPeer({ pause: () => source.pause() }, (peer) => peer.call('pause').catch(() => {}))
      source.resume().write('after')
      await turn()
      return [source.destroyed, seen]
    },
  },

  'a method streams a Node stream that it has paused, and one that it watches': {
    worksOn: ['0.3.0'],
    gives: [100, 'clean', 100, 'clean'],
    run() {
      const methods = {
        paused: () => Readable.from(range(100)).pause(),
        watched: () => Readable.from(range(100)).on('data', () => {}),
      }
      const readBoth = async (peer) => [
        ...(await countAll(peer.stream('paused'))),
        ...(await countAll(peer.stream('watched'))),
      ]
      return withPeer(methods, readBoth)
    },
  },

  'a server holds 40,000 small streams open': {
    worksOn: ['0.3.0'],
    flags: ['--max-old-space-size=2048'],
    gives: 40_000,
    async run() {
      const methods = {
        async *count() {
          for (let n = 0; ; n++) yield n
        },
      }
      const { server, dial } = await serve((channel) => void rpc(channel, { methods }))
      const peers = await Promise.all(range(40).map(async () => rpc(await dial())))
      let opened = 0
      for (const peer of peers)
        await Promise.all(range(1000).map(() => peer.call('count').then(() => opened++, codeOf)))
      await Promise.all(peers.map((peer) => peer.close()))
      await server.close()
      return opened
    },
  },
}
