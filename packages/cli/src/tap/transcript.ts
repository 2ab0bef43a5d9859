import { BATCH_BYTES } from '@wirestack/core'
import { type Entry, type Format, jsonFormat } from './entries.ts'
import { terminalFormat } from './terminal-format.ts'
import { COLUMNS, type Origin, type Report, type Settings, type Totals, UNWRITTEN_CHARS } from './traffic.ts'

/** Gathers lines into reports. While the output is not being read it only counts them, and later says how many. */
export class Transcript {
  readonly #settings: Settings
  readonly #format: Format
  readonly #send: (report: Report) => void
  readonly #totals: Totals = { client: 0, server: 0, faults: 0, leftOut: 0 }
  #text: string = ''
  #messages: number = 0
  #gap: { lines: number; messages: number } | undefined

  constructor(settings: Settings, send: (report: Report) => void) {
    const { style, shared } = settings
    this.#settings = settings
    this.#send = send
    this.#format =
      style === 'json' ? jsonFormat() : terminalFormat(style === 'colour', () => Atomics.load(shared, COLUMNS))
  }

  add(origin: Origin, entry: Entry): void {
    const messages = 'json' in entry ? 1 : 0
    this.#totals[origin.from] += messages
    if ('error' in entry) this.#totals.faults++
    this.resume()
    if (this.#unwritten >= this.#settings.maxUnwritten) this.#gap ??= { lines: 0, messages: 0 }
    if (this.#gap) {
      this.#gap.lines++
      this.#gap.messages += messages
      this.#totals.leftOut += messages
      return
    }
    this.#text += this.#format(origin, entry)
    this.#messages += messages
    if (this.#text.length >= BATCH_BYTES) this.flush()
  }

  /** Ends a gap in the output, if there is room again or this is the last chance. */
  resume(isLastChance: boolean = false): void {
    if (!this.#gap || (!isLastChance && this.#unwritten >= this.#settings.maxUnwritten / 2)) return
    const reason = 'the output was not read in time'
    this.#text += this.#format({ time: Date.now() }, { event: 'skipped', reason, ...this.#gap })
    this.#gap = undefined
  }

  flush(finished: number = 0): void {
    Atomics.add(this.#settings.shared, UNWRITTEN_CHARS, this.#text.length)
    this.#send({ text: this.#text, messages: this.#messages, finished, totals: this.#totals })
    this.#text = ''
    this.#messages = 0
  }

  get #unwritten(): number {
    return Atomics.load(this.#settings.shared, UNWRITTEN_CHARS)
  }
}
