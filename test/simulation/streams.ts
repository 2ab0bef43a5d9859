// The streams between two simulated RPC peers, and the laws that they add.

import { isDeepStrictEqual } from 'node:util'
import { Producers } from '../../packages/rpc/src/streams/producers.ts'
import { padding } from './world.ts'

export class Streams {
  #world
  #all = []

  constructor(world) {
    this.#world = world
    // A schedule must give the same bytes each time that it runs.
    Producers.lastToken = 0
  }

  /** Each has a call open, or may have. */
  openAt(side) {
    return this.#all.filter((stream) => stream.side === side && !(stream.isRead && !stream.isRunning && stream.hasRun))
      .length
  }

  /** It yields one object again and again, with another number in it each time. */
  async *produce({ index }, signal) {
    const { clock, unencodable } = this.#world
    const stream = this.#all[index]
    const { length, size, pause, end } = stream.plan
    const row = { n: 0, text: padding(size) }
    stream.isRunning = stream.hasRun = true
    try {
      for (; row.n < length; row.n++) {
        this.#world.stir()
        if (pause && row.n % 7 === 0) await clock.sleep(pause)
        this.#world.check(
          'Bounds',
          row.n <= 4 * stream.values.length + 48,
          `row ${row.n} after ${stream.values.length} reads`,
        )
        yield row
      }
      if (end === 'unencodable') yield unencodable
      if (end === 'wait' && !signal.aborted) await new Promise((resolve) => signal.addEventListener('abort', resolve))
      if (end !== 'return') throw new Error('the end')
    } finally {
      stream.isRunning = false
    }
  }

  consume(side, plan) {
    const stream = { side, plan, values: [] }
    stream.outcome = this.#world.follow('stream', this.#read(stream, this.#all.push(stream) - 1))
  }

  /** Once all is quiet. `checkFailure` judges an error that is not the stream's own. */
  check(checkFailure) {
    const world = this.#world
    for (const { side, plan, values, outcome, isRunning, hasLeft, reason } of this.#all) {
      const { error } = outcome
      const report = `${JSON.stringify(plan)} gave ${values.length} values and ${error}`
      const isWhole = values.length === plan.length
      world.check('Prefix', isDeepStrictEqual(values, [...Array(values.length).keys()]), report)
      world.check('Nothing is left', !isRunning, `the generator still runs: ${report}`)
      if (outcome.isFulfilled) world.check('Honest endings', hasLeft || (isWhole && plan.end === 'return'), report)
      else if (error?.code === -32603) world.check('Delivery', isWhole && plan.end !== 'return', report)
      else if (error?.code === -32800) world.check('Honest endings', world.isTroubled, report)
      else if (error !== reason && !(error?.code === 'TIMEOUT' && plan.reader === 'impatient'))
        checkFailure(side, error, report)
    }
  }

  async #read(stream, index) {
    const { clock } = this.#world
    const { reader, end } = stream.plan
    const controller = new AbortController()
    const options = { signal: controller.signal, timeout: reader === 'impatient' ? 5 : undefined }
    stream.reason = new Error('enough')
    // A generator that waits for its signal is given a quarter of an hour.
    const patience = reader === 'aborts' ? 60 : end === 'wait' ? 900_000 : undefined
    if (patience) clock.sleep(patience).then(() => controller.abort(stream.reason))
    try {
      for await (const { n } of stream.side.peer.stream('rows', { index }, options)) {
        this.#world.stir()
        stream.values.push(n)
        stream.hasLeft = reader === 'leaves' && n === 1
        if (stream.hasLeft) break
        if (reader === 'slow' && n % 9 === 0) await clock.sleep(100)
      }
    } finally {
      stream.isRead = true
    }
  }
}
