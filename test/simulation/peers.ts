// Two RPC peers that call, notify, batch, stream, call back, throw and give up.

import { once } from 'node:events'
import { isDeepStrictEqual } from 'node:util'
import fc from 'fast-check'
import { Streams } from './streams.ts'
import { padding, schedule, size, step } from './world.ts'

const method = fc.constantFrom('count', 'count', 'slow', 'back', 'share', 'fan', 'early', 'throw', 'unencodable')

export const peerSchedules = schedule(
  [
    step(10, 'call', { method, size }),
    step(4, 'batch', { methods: fc.array(method, { minLength: 1, maxLength: 4 }) }),
    step(6, 'notify', { size }),
    step(6, 'stream', {
      length: fc.constantFrom(0, 3, 20, 70),
      size: fc.constantFrom(0, 0, 5000),
      pause: fc.constantFrom(0, 0, 40),
      end: fc.constantFrom('return', 'return', 'throw', 'unencodable', 'wait'),
      reader: fc.constantFrom('quick', 'quick', 'slow', 'leaves', 'aborts', 'impatient'),
    }),
    step(1, 'misnotify'),
    step(2, 'giveUp', { byTimeout: fc.boolean() }),
  ],
  [step(1, 'close'), step(1, 'end'), step(1, 'refuse')],
  {
    concurrency: fc.constantFrom(1, 2, 64),
    maxQueuedBytes: fc.constantFrom(undefined, undefined, 2000),
    hasDialect: fc.boolean(),
  },
)

export async function twoPeers(world, { settings, steps }) {
  const { library, layer, sides, clock } = world
  const dialect = settings[0].hasDialect ? ['lsp', 'mcp'][settings[1].hasDialect ? 1 : 0] : undefined
  /** What each handler gave, as it was at that moment, by the token in its params. */
  const answers = new Map()
  const calls = []
  const streams = new Streams(world)
  let tokens = 0

  function call(side, method, params, options) {
    const token = tokens++
    const promise = side.peer.call(method, { ...params, token }, options)
    calls.push({ side, token, method, outcome: world.follow('call', promise) })
    return promise
  }

  function handlers(side) {
    const counter = { count: 0 }
    const answer = ({ token }) => {
      counter.count++
      answers.set(token, { ...counter })
      return counter
    }
    const callBack = (method, params) => {
      return call(side, method, params).catch(() => {})
    }
    return {
      count: answer,
      slow: (params) => clock.sleep(300).then(() => answers.set(params.token, { slow: true }).get(params.token)),
      async back({ token, depth = 2 }) {
        if (depth > 0) await callBack('back', { depth: depth - 1 })
        return answers.set(token, { depth }).get(token)
      },
      async share({ token }) {
        side.shared ??= callBack('back', { depth: 1 })
        await side.shared
        return answers.set(token, { token }).get(token)
      },
      async fan({ token }) {
        await Promise.allSettled(Array.from({ length: 5 }, () => call(side, 'slow')))
        return answers.set(token, { token }).get(token)
      },
      async early(params, { reply }) {
        side.replying++
        const left = reply(answer(params))
        counter.count++
        await left.catch(() => {})
        side.replying--
      },
      rows: (params, { signal }) => streams.produce(params, signal),
      throw: () => null.x,
      unencodable: () => ({ value: world.unencodable }),
      hang: (_params, { signal }) => (signal.aborted ? undefined : once(signal, 'abort').then(() => {})),
      note: ({ n }) => void side.notes.push(n),
    }
  }

  /** Counts the handlers that are running. */
  function watched(side, handler) {
    return (params, context) => {
      world.stir()
      world.check('Honest endings', !side.hasQuit, 'a handler started after its own side had closed or aborted')
      const open = calls.filter((call) => call.side === side && !call.outcome.isFulfilled && !call.outcome.isRejected)
      const limit = side.options.concurrency + open.length + side.replying + streams.openAt(side)
      world.check('Bounds', side.running < limit, `${side.running + 1} handlers ran, not ${limit}`)
      const result = handler(params, context)
      if (!(result instanceof Promise)) return result
      side.running++
      return result.finally(() => side.running--)
    }
  }

  for (const [i, side] of sides.entries()) {
    const { hasDialect: _, ...options } = settings[i]
    Object.assign(side, { options, running: 0, replying: 0, notes: [], notified: [], errors: [], mistakes: 0 })
    const methods = Object.fromEntries(Object.entries(handlers(side)).map(([name, run]) => [name, watched(side, run)]))
    side.channel = world.observe(library.channel(side.end, layer, { signal: side.controller.signal }))
    side.peer = library.rpc(side.channel, { ...options, methods, dialect, onError: (error) => side.errors.push(error) })
    side.closed = world.follow('closed', side.peer.closed, true)
  }

  function finish(side, kind) {
    world.isTroubled = true
    world.follow(kind, side.channel[kind]())
  }

  await world.play(steps, {
    call(side, { method, size }) {
      call(side, method, { text: padding(size) })
    },
    batch(side, { methods }) {
      const items = methods.map((method) => ({ method, params: { token: tokens++ } }))
      const batch = side.peer.batch(items)
      for (const [i, { method, params }] of items.entries()) {
        const member = batch.then(({ [i]: { status, value, reason } }) =>
          status === 'rejected' ? Promise.reject(reason) : value,
        )
        calls.push({ side, token: params.token, method, outcome: world.follow('batch', member) })
      }
    },
    notify(side, { size }) {
      const before = side.channel.stats.messagesSent
      world.follow('notify', side.peer.notify('note', { n: side.notified.length, text: padding(size) }), true)
      if (side.channel.stats.messagesSent > before && !side.hasGap) side.notified.push(side.notified.length)
    },
    stream: (side, plan) => streams.consume(side, plan),
    misnotify(side) {
      side.mistakes++
      side.peer.notify('note', null)
    },
    refuse(side) {
      world.isTroubled = side.hasGap = true
      side.peer.notify('note', [world.unencodable])
    },
    giveUp(side, { byTimeout }) {
      const controller = new AbortController()
      call(side, dialect ? 'hang' : 'slow', {}, byTimeout ? { timeout: 50 } : { signal: controller.signal })
      calls.at(-1).mayGiveUp = true
      clock.sleep(20).then(() => controller.abort())
    },
    end: (side) => finish(side, 'end'),
    close(side) {
      side.hasQuit = true
      finish(side, 'close')
    },
  })

  await world.calmDown(['closed'])
  const isHealthy = !world.isTroubled && !world.hasStalled
  for (const side of sides) {
    if (side.closed.value) world.checkError(side, side.closed.value)
    world.check('Progress', side.running === 0 || !isHealthy, `${side.running} handlers never finished`)
    const arrived = world.arrivedAt(side).filter(({ method }) => method === 'note').length
    const report = `${side.notes} of ${side.other.notified}`
    world.check(
      'Prefix',
      isDeepStrictEqual(side.notes, side.other.notified.slice(0, side.notes.length)),
      `noted ${report}`,
    )
    const expected = isHealthy ? side.other.notified.length : side.hasQuit || side.hasGap ? 0 : arrived
    world.check('Delivery', side.notes.length >= expected, `${expected} notifications arrived, but it noted ${report}`)
    const told = side.errors.filter((error) => /params must be/.test(error.message)).length
    world.check('No crash', told === side.mistakes, `onError heard of ${told} of ${side.mistakes} mistakes`)
  }

  for (const { side, token, method, outcome, mayGiveUp } of calls) {
    if (mayGiveUp) continue
    const { value, error } = outcome
    const report = `${method} gave ${error ?? JSON.stringify(value)}`
    if (outcome.isFulfilled) world.check('Prefix', isDeepStrictEqual(value, answers.get(token)), report)
    else if (error?.code === -32603) world.check('Honest endings', ['throw', 'unencodable'].includes(method), report)
    else checkFailure(side, error, report)
  }
  streams.check(checkFailure)

  function checkFailure(side, error, report) {
    if (error?.code === -32000) world.check('Bounds', side.other.options.maxQueuedBytes !== undefined, report)
    else if (error?.code === 'TIMEOUT')
      world.check('Progress', !isHealthy || isOverloaded() || sides.some(isShortOfPlaces), report)
    else world.checkError(side, error)
  }

  /** True if there was honest work for longer than a call waits. */
  function isOverloaded() {
    return calls.filter(({ method }) => method === 'slow').length * 300 > 15_000
  }

  /** One call lets in one extra handler. If that waits for the same call, the peer's call back stays in the queue. */
  function isShortOfPlaces({ other, options }) {
    return calls.filter(({ side, method }) => side === other && method === 'share').length > options.concurrency
  }

  for (const side of sides) {
    side.hasQuit = true
    finish(side, 'close')
  }
}
