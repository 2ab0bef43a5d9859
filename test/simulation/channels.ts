// Two channels, and whatever their users may do.

import { isDeepStrictEqual } from 'node:util'
import fc from 'fast-check'
import { padding, schedule, size, step } from './world.ts'

const sometimes = (value) => fc.constantFrom(undefined, undefined, value)

export const channelSchedules = schedule(
  [
    step(12, 'send', { size, isIgnored: fc.boolean() }),
    step(2, 'pump', { size, count: fc.integer({ min: 1, max: 6 }) }),
    step(2, 'refuse', { isIgnored: fc.constant(false) }),
    step(3, 'receive'),
    step(3, 'loop', { count: fc.constantFrom(1, 3, Infinity), ms: fc.constantFrom(0, 0, 200) }),
    step(1, 'flush'),
    step(1, 'end'),
    step(1, 'close'),
    step(1, 'takeOver'),
    step(1, 'detach', { isAwaited: fc.constant(true) }),
  ],
  [step(2, 'refuse', { isIgnored: fc.constant(true) })],
  {
    maxQueuedBytes: sometimes(50_000),
    idleTimeout: sometimes(500),
    receiveTimeout: sometimes(5000),
    allowHalfOpen: sometimes(true),
    stallTimeout: sometimes(30_000),
  },
)

const isPrefix = (part, whole) => isDeepStrictEqual(part, whole.slice(0, part.length))
const numbers = (values) => values.map(({ n }) => n).join()

export async function twoChannels(world, { settings, steps }) {
  const { library, layer, sides } = world

  function open(side, transport) {
    side.channel = world.observe(library.channel(transport, layer, { ...side.options, signal: side.controller.signal }))
    side.closed = world.follow('closed', side.channel.closed, true)
  }

  for (const [i, side] of sides.entries()) {
    Object.assign(side, { options: settings[i], sends: [], received: [], reads: [], endings: [] })
    open(side, side.end)
  }

  function send(side, value, isIgnored) {
    const copy = { ...value }
    const before = side.channel.stats.messagesSent
    const promise = side.channel.send(value)
    const isAccepted = side.channel.stats.messagesSent > before
    side.sends.push({ copy, isAccepted, isIgnored, outcome: world.follow('send', promise, isIgnored) })
    if (!isAccepted && isIgnored) world.isTroubled = side.hasQuit = true
    value.n = 'changed afterwards'
    const queued = side.channel.stats.bytesSent - side.end.writtenBytes
    const limit = (side.options.maxQueuedBytes ?? Infinity) + 2 * 80_100
    world.check('Bounds', queued <= limit || layer.name.includes('deflate'), `${queued} bytes are queued`)
    return promise
  }

  const next = (side, size) => ({ n: side.sends.length, text: padding(size) })

  function take(side, value) {
    side.received.push(value)
    world.stir()
  }

  async function loop(side, { count, ms }) {
    const { channel } = side
    // A user does not begin to read a channel that is being given up.
    if (side.isDetaching) return 'left early'
    let left = count
    for await (const value of channel) {
      take(side, value)
      if (--left === 0) return 'left early'
      if (ms > 0) await world.clock.sleep(ms)
    }
    return side.hasQuit || side.isDetaching || channel !== side.channel ? 'left early' : 'clean end'
  }

  /** Readers take turns, so that the order in which values are noted is the order in which they were given. */
  function read(side, reader) {
    side.reading = side.reading ? side.reading.then(reader, reader) : reader()
    side.reads.push(world.follow('read', side.reading))
  }

  function finish(side, kind) {
    side.endings.push({ outcome: world.follow(kind, side.channel[kind]()), count: intended(side).length })
  }

  /** What the peer should get: each accepted value, up to a refusal that nobody looked at. */
  function intended({ sends }) {
    const gap = sends.findIndex(isGap)
    return sends.slice(0, gap < 0 ? undefined : gap).flatMap(({ copy, isAccepted }) => (isAccepted ? [copy] : []))
  }

  const isGap = ({ isAccepted, isIgnored, outcome }) =>
    !isAccepted && isIgnored && (!outcome.isRejected || ['BAD_MESSAGE', 'TOO_LARGE'].includes(outcome.error.code))

  const isRefusal = (error) => ['BAD_STACK', 'CLOSED'].includes(error.code) || world.isTroubled

  await world.play(steps, {
    send: (side, { size, isIgnored }) => void send(side, next(side, size), isIgnored),
    refuse: (side, { isIgnored }) => void send(side, { n: world.unencodable }, isIgnored),
    pump(side, { size, count }) {
      async function pump() {
        for (let i = 0; i < count; i++) await send(side, next(side, size), false)
      }
      world.follow('pump', pump())
    },
    receive: (side) =>
      read(side, () =>
        side.channel.receive().then(
          (value) => take(side, value),
          () => {},
        ),
      ),
    loop: (side, step) => read(side, () => loop(side, step)),
    flush: (side) => finish(side, 'flush'),
    end: (side) => finish(side, 'end'),
    close(side) {
      side.hasQuit = true
      finish(side, 'close')
    },
    takeOver(side) {
      // A channel that is over has let go of its transport, and a new one would know nothing of what it has read.
      if (side.closed.isFulfilled || side.end.destroyed || side.hasQuit) return
      try {
        open(side, side.end)
      } catch (error) {
        world.check('Honest endings', isRefusal(error), `a second channel failed with ${error}`)
      }
    },
    async detach(side) {
      side.isDetaching = true
      const detached = side.channel.detach().then((transport) => open(side, transport))
      world.follow(
        'detach',
        detached.finally(() => (side.isDetaching = false)),
      )
      await world.settle()
    },
  })

  await world.settle()
  for (const side of sides) {
    const unread = side.channel.stats.wireBytesReceived
    const isIdle = side.reads.length === 0 && !side.hasQuit && side.end.readable
    world.check('Bounds', !isIdle || unread < 65_536 + 81_000, `${unread} bytes were taken for no reader`)
  }

  // Both sides now read all that comes, and then end.
  const drain = async (side) => {
    while (!side.hasDrained) {
      side.hasDrained = (await loop(side, { count: Infinity, ms: 0 })) === 'clean end' || side.hasQuit
      if (!side.hasDrained) await world.clock.sleep(1000)
    }
    return side.hasQuit ? 'left early' : 'clean end'
  }
  for (const side of sides) read(side, () => drain(side))
  await world.calmDown(['read', 'closed'])
  for (const side of sides) finish(side, 'end')
  await world.calmDown([])

  for (const side of sides) {
    const { other } = side
    const sent = intended(other)
    const { received } = side
    const report = `${numbers(received)} of ${numbers(sent)}`
    world.check('Prefix', isPrefix(received, sent), `received ${report}`)
    const arrived = world.arrivedAt(side).length
    world.check('Delivery', side.hasQuit || received.length >= arrived, `${arrived} arrived, but it gave ${report}`)

    if (side.reads.some(({ value }) => value === 'clean end')) {
      world.check('Honest endings', received.length === sent.length, `a clean end after ${report}`)
      const failure = other.closed.value
      const hasHidden = other.sends.some(isGap)
      world.check('Honest endings', !hasHidden && !other.mustShowFailure, `the peer saw a clean end, but ${failure}`)
    }
    const written = world.arrivedAt({ end: { arrived: side.end.written } }).length
    for (const { outcome, count } of side.endings) {
      world.check(
        'Honest endings',
        !outcome.isFulfilled || written >= count,
        `${outcome.what}() resolved with ${written} of ${count} out`,
      )
    }
    const errors = [...side.reads, ...side.endings.map(({ outcome }) => outcome)].map(({ error }) => error)
    for (const error of [side.closed.value, ...errors]) if (error) world.checkError(side, error)
  }
}
