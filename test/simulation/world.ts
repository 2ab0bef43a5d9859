// What the simulations of channels and of RPC have in common: the link, time, trouble, and the search for leftovers.

import { getEventListeners } from 'node:events'
import { isDeepStrictEqual } from 'node:util'
import fc from 'fast-check'
import { noise, toHex } from '../support/cases.ts'
import { VirtualClock } from './clock.mjs'
import { link } from './link.ts'

export const HOUR = 3_600_000
const FILLER = toHex(noise(40_000))
export const padding = (size) => FILLER.slice(0, size)

const turn = () => new Promise(setImmediate)

/** The arbitrary for steps of one kind. `gap` is what happens before the next step. */
export function step(weight, kind, fields = {}) {
  const gap = fc.constantFrom('nothing', 'nothing', 'microtask', 'turn', 'settle')
  return {
    weight,
    arbitrary: fc.record({ kind: fc.constant(kind), side: fc.nat(1), gap, ...fields }, { noNullPrototype: true }),
  }
}

export const size = fc.oneof({ weight: 8, arbitrary: fc.nat(40) }, fc.constantFrom(20_000, 80_000))

/** A whole schedule. Half of them have no trouble, so that long healthy runs are common. */
export function schedule(steps, troubles, settings) {
  const usual = [...steps, step(2, 'time', { ms: fc.constantFrom(1, 100, 700, 12_000) })]
  const all = [...usual, ...troubles, step(1, 'reset'), step(1, 'abort'), step(1, 'signal'), step(2, 'stall')]
  const list = (kinds) => fc.array(fc.oneof(...kinds), { maxLength: 30, size: 'max' })
  return fc.record({
    spec: fc.constantFrom(
      'json,lines',
      'json,deflate,length-prefix',
      'json,length-prefix,deflate',
      'cbor,length-prefix',
    ),
    shape: fc.record({
      capacity: fc.constantFrom(0, 100, 100_000),
      cuts: fc.array(fc.constantFrom(1, 7, 50, 100_000), { minLength: 1, maxLength: 3 }),
    }),
    settings: fc.tuple(fc.record(settings), fc.record(settings)),
    steps: fc.oneof(list(usual), list(all)),
  })
}

export class World {
  /** Each law that was broken, with the first example. */
  broken = new Map()
  /** True once something has happened that may cost a message. */
  isTroubled = false
  clock = new VirtualClock()
  sides = []
  #pending = new Set()
  #activity = 0
  #crash = (error) => this.check('No crash', false, `the process would have died of ${error}`)
  #crashListeners = process.listeners('unhandledRejection')

  constructor(library, { spec, shape, isObserved }, End) {
    Object.assign(this, { shape, End, isObserved })
    this.library = library
    this.layer = library.parseStack(spec)
    this.unencodable = spec.startsWith('cbor') ? () => {} : 1n
    this.addLink()
    process.removeAllListeners('unhandledRejection').on('unhandledRejection', this.#crash)
  }

  addLink() {
    const pair = link(this.clock, this.shape, this.End).map((end) => ({ end, controller: new AbortController() }))
    ;[pair[0].other, pair[1].other] = [pair[1], pair[0]]
    this.sides.push(...pair)
    return pair
  }

  /** In a run that is observed, looks at a channel's `closed` in every way that there is. */
  observe(channel) {
    if (this.isObserved)
      Promise.race([channel.closed, channel.closed.finally(() => {}), (async () => await channel.closed)()])
    return channel
  }

  /** What each end was given, and how its input ended. */
  get receipts() {
    return this.sides.map(({ end }) => [this.arrivedAt({ end }), end.readableEnded, end.hasLost, end.readAt])
  }

  check(law, holds, problem) {
    if (!holds && !this.broken.has(law)) this.broken.set(law, problem)
  }

  /** Follows a promise that must settle. With `isIgnored`, the library cannot tell that anyone is looking. */
  follow(what, promise, isIgnored = false) {
    const outcome = { what }
    const settle = (fields) => {
      Object.assign(outcome, fields)
      this.#pending.delete(outcome)
      this.#activity++
    }
    this.#pending.add(outcome)
    const then = isIgnored ? Promise.prototype.then : promise.then
    then.call(
      promise,
      (value) => settle({ isFulfilled: true, value }),
      (error) => settle({ isRejected: true, error }),
    )
    return outcome
  }

  /** Notes that something has happened, so the world has not settled. */
  stir() {
    this.#activity++
  }

  async settle() {
    for (let quiet = 0; quiet < 4; quiet++) {
      const before = this.#activity
      for (let i = 0; i < 50; i++) for (const { end } of this.sides) if (end.move()) this.stir()
      await turn()
      if (this.#activity !== before) quiet = -1
    }
  }

  advance(ms) {
    return this.clock.advance(ms, () => this.settle())
  }

  /** Takes each step, with `actions` for the kinds that are not about the link or the clock. */
  async play(steps, actions) {
    const all = {
      time: (_side, { ms }) => this.advance(ms),
      stall: ({ end }) => {
        end.isStalled = !end.isStalled
        this.hasStalled = true
      },
      reset: () => {
        this.isTroubled = true
        for (const { end } of this.sides) end.breakDown()
      },
      signal: (side) => this.fail(side, () => side.controller.abort(new Error('signal'))),
      abort: (side) => this.fail(side, () => this.follow('abort', side.channel.abort(new Error('abort')))),
      ...actions,
    }
    for (const step of steps) {
      const done = all[step.kind](this.sides[step.side], step)
      if (step.kind === 'time' || step.isAwaited) await done
      if (step.gap === 'microtask') await undefined
      else if (step.gap === 'settle') await this.settle()
      else if (step.gap === 'turn') {
        for (const { end } of this.sides) end.move()
        await turn()
      }
    }
  }

  fail(side, action) {
    this.isTroubled = side.hasQuit = true
    side.mustShowFailure ||= !side.end.writableEnded && !side.end.destroyed
    action()
  }

  /** Ends all stalls, and waits an hour. Then only the promises that wait for the user may be pending. */
  async calmDown(mayWait) {
    for (const { end } of this.sides) end.isStalled = false
    await this.advance(HOUR)
    this.#checkSettled(mayWait)
  }

  /** The values in the bytes that have reached a side, by a decoder of our own. */
  arrivedAt({ end }) {
    try {
      return this.library.decodeAll(this.layer, end.arrived).slice(0, this.#isCutLine(end) ? -1 : undefined)
    } catch (error) {
      return error.values
    }
  }

  /** An error needs a reason, and a timeout needs something to have stood still. */
  checkError({ end }, error) {
    if (error?.code !== 'TIMEOUT') {
      const hasReason =
        this.isTroubled || this.sides.some((side) => side.end.hasLost || side.closed.value?.code === 'TIMEOUT')
      return this.check('Honest endings', hasReason, `nothing went wrong, but ${error}`)
    }
    const { read, write } = end.stillFor
    const still = { idleTimeout: Math.min(read, write), receiveTimeout: read, closeTimeout: write, stallTimeout: write }
    const [, name, duration] = /(\w+Timeout) \((\d+) ms/.exec(error.message) ?? []
    this.check('Progress', name && (still[name] ?? Infinity) >= Number(duration), `${error} after ${still[name]} ms`)
  }

  async checkNothingIsLeft() {
    await this.advance(60_000)
    this.#checkSettled([])
    const left = {
      timers: this.clock.timers.size,
      listeners: this.sides.flatMap(({ controller }) => getEventListeners(controller.signal, 'abort')).length,
      sockets: this.sides.filter(({ end }) => !end.destroyed).length,
      ...this.library.inUse(),
    }
    this.check(
      'Nothing is left',
      Object.values(left).every((count) => count === 0),
      JSON.stringify(left),
    )
  }

  restore() {
    this.clock.restore()
    process.off('unhandledRejection', this.#crash)
    for (const listener of this.#crashListeners) process.on('unhandledRejection', listener)
  }

  #checkSettled(mayWait) {
    const stuck = [...this.#pending].map(({ what }) => what).filter((what) => !mayWait.includes(what))
    this.check('Progress', stuck.length === 0, `${stuck} never settled`)
  }

  #isCutLine({ arrived }) {
    return this.layer.name.endsWith('lines') && arrived.length > 0 && arrived.at(-1).at(-1) !== 0x0a
  }
}

async function run(scenario, library, plan, End) {
  const world = new World(library, plan, End)
  try {
    await scenario(world, plan)
    await world.checkNothingIsLeft()
  } finally {
    world.restore()
  }
  return world
}

/** Runs one schedule, and again with an observer of `closed`. It gives the laws that were broken. */
export async function simulate(scenario, library, plan, End) {
  const world = await run(scenario, library, plan, End)
  const { receipts } = await run(scenario, library, { ...plan, isObserved: true }, End)
  world.check('No guessing', isDeepStrictEqual(world.receipts, receipts), 'looking at closed changed what a peer got')
  return Object.fromEntries(world.broken)
}
