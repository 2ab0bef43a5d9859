// The laws of connections, over schedules that fast-check chooses. `npm run fuzz` runs a hundred times as many.

import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { channelSchedules, twoChannels } from '../simulation/channels.ts'
import { LIBRARY } from '../simulation/library.ts'
import { LinkEnd } from '../simulation/link.ts'
import { peerSchedules, twoPeers } from '../simulation/peers.ts'
import { serverAndClients, serverSchedules } from '../simulation/server.ts'
import { streamingSchedules, streamingServer } from '../simulation/streaming-server.ts'
import { simulate } from '../simulation/world.ts'
import { never } from '../support/peers.ts'
import { forAllAsync, runs } from '../support/property.ts'

test.each([
  ['two channels', twoChannels, channelSchedules],
  ['two RPC peers', twoPeers, peerSchedules],
  ['a server and its clients', serverAndClients, serverSchedules],
  ['a streaming server and its clients', streamingServer, streamingSchedules],
])(
  '%s obey the laws, and leave nothing behind',
  (_name, scenario, schedules) =>
    forAllAsync([schedules], async (plan) => void expect(await simulate(scenario, LIBRARY, plan)).toEqual({}), 500),
  runs(300_000),
)

describe('the simulation catches a transport that', () => {
  const BROKEN = {
    'drops a write': [
      'Prefix',
      class extends LinkEnd {
        _write(chunk, encoding, done) {
          this.writes = (this.writes ?? 0) + 1
          if (this.writes === 2) done()
          else super._write(chunk, encoding, done)
        }
      },
    ],
    'throws away what it held when it breaks': [
      'Delivery',
      class extends LinkEnd {
        push(chunk) {
          return chunk?.length > 1000 ? true : super.push(chunk)
        }
      },
    ],
    'shows a reset as a clean end': [
      'Honest endings',
      class extends LinkEnd {
        resetAndDestroy() {
          return this.destroy()
        }
      },
    ],
    'never finishes a write': [
      'Progress',
      class extends LinkEnd {
        _write(chunk, encoding) {
          super._write(chunk, encoding, () => {})
        }
      },
    ],
    'cannot be paused': [
      'Bounds',
      class extends LinkEnd {
        pause() {
          return this
        }
      },
    ],
    'rejects where nobody can catch it': [
      'No crash',
      class extends LinkEnd {
        _final(done) {
          Promise.reject(new Error('oops'))
          super._final(done)
        }
      },
    ],
    'leaves a timer running': [
      'Nothing is left',
      class extends LinkEnd {
        _destroy(error, done) {
          setTimeout(() => {}, 2 ** 30)
          super._destroy(error, done)
        }
      },
    ],
  }

  test.each(Object.keys(BROKEN))('%s', async (name) => {
    const [law, End] = BROKEN[name]
    const broken = new Set()
    // A schedule that breaks a law may leave things in use, which must not count against the next.
    const library = { ...LIBRARY, inUse: () => ({}) }
    for (const plan of fc.sample(channelSchedules, { seed: 1, numRuns: 600 })) {
      for (const found of Object.keys(await simulate(twoChannels, library, plan, End))) broken.add(found)
      if (broken.has(law)) break
    }
    expect(broken).toContain(law)
  })
})

test('the simulation catches a channel that takes a look at closed for a goodbye', async () => {
  function guessing(channel) {
    const { closed } = channel
    return Object.defineProperty(channel, 'closed', {
      get: () =>
        channel.end().then(
          () => closed,
          () => closed,
        ),
    })
  }
  const listen = (options, handler) => LIBRARY.listen(options, (channel, socket) => handler(guessing(channel), socket))
  const broken = []
  for (const plan of fc.sample(serverSchedules, { seed: 1, numRuns: 10 }))
    broken.push(...Object.keys(await simulate(serverAndClients, { ...LIBRARY, listen }, plan)))
  expect(broken).toContain('No guessing')
})

describe('the simulation catches a server that', () => {
  const withOptions = (change) => (channel, options) => LIBRARY.rpc(channel, change(options, channel))
  const BROKEN = {
    'takes a quiet stop for the end of a stream': [
      'Whole streams',
      withOptions(({ methods, ...options }, channel) => {
        // The channel's own signal stops the generator, and RPC cannot see that it was taken.
        const download = (params) => methods.download(params, { signal: channel.signal })
        return { ...options, methods: { ...methods, download } }
      }),
    ],
    'keeps a request on its account': [
      'Idle accounts',
      withOptions((options) => {
        const intercept = async ({ method, context }, next) =>
          method === 'upload' ? context.reply(await next()).then(never, never) : next()
        return { ...options, intercept }
      }),
    ],
  }

  test.each(Object.keys(BROKEN))('%s', async (name) => {
    const [law, rpc] = BROKEN[name]
    const broken = new Set()
    for (const plan of fc.sample(streamingSchedules, { seed: 1, numRuns: 200 })) {
      // A budget of its own keeps what is left from counting against later tests.
      const tight = { ...plan, settings: [{ isTight: true }] }
      for (const found of Object.keys(await simulate(streamingServer, { ...LIBRARY, rpc }, tight))) broken.add(found)
      if (broken.has(law)) break
    }
    expect(broken).toContain(law)
  })
})
