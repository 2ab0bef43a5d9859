import { Fifo, WireError } from '@wirestack/core'
import type { Settings } from '../settings.ts'

/** Counts a connection's bad messages, against its limit for a sliding window of time. */
export class BadMessages {
  total: number = 0
  readonly #settings: Settings
  /** When the latest ones came. */
  readonly #times: Fifo<number> = new Fifo()

  constructor(settings: Settings) {
    this.#settings = settings
  }

  /** Throws if this one is one too many. */
  count(error: WireError): void {
    const { maxBadMessages, badMessageWindow } = this.#settings
    this.total++
    if (maxBadMessages === Infinity) return
    const now = performance.now()
    while (now - (this.#times.first ?? now) > badMessageWindow) this.#times.shift()
    this.#times.push(now)
    if (this.#times.length <= maxBadMessages) return
    const problem = `over maxBadMessages (${maxBadMessages}) in ${badMessageWindow} ms; the last was ${error.message}`
    throw new WireError(error.code, 'channel', problem, { index: error.index, cause: error })
  }
}
