import type { Worker } from 'node:worker_threads'
import { reason } from '@wirestack/core'
import { printFault } from '../io/output.ts'
import { startDecodingThread } from './decoding-thread.ts'
import { Printer } from './printer.ts'
import {
  COLUMNS,
  IS_TOO_SLOW,
  type Report,
  type Request,
  type Settings,
  type Totals,
  UNWRITTEN_CHARS,
  weightOf,
} from './traffic.ts'

/** How far forwarding may run ahead of decoding, before senders have to wait for it to gain `CATCH_UP_BYTES`. */
const MAX_BACKLOG_BYTES: number = 32 << 20
const CATCH_UP_BYTES: number = 1 << 20

/** No sender waits longer than about this. The direction that is being decoded then is given up. */
const STALL_MS: number = 1000

/** How much output may wait for its reader. What waits for a terminal also delays Ctrl-C. */
const MAX_UNWRITTEN: Record<'pipe' | 'terminal', number> = { pipe: 16 << 20, terminal: 1 << 20 }

/** At the end, how long the backlog may take to decode, and how long to wait for a reader that takes nothing. */
const LAST_DECODING_MS: number = 10_000
const LINGER_MS: number = 2000

/** Shows traffic: it hands that to the decoding thread, prints what comes back, and bounds the memory of both. */
export class Monitor {
  readonly #settings: Settings
  readonly #printer: Printer = new Printer((chars) => this.#countWritten(chars))
  readonly #exited: Promise<void>
  #thread: Worker | undefined
  #totals: Totals = { client: 0, server: 0, faults: 0, leftOut: 0 }
  #backlog: number = 0
  /** Set while senders are waiting. */
  #stall: { caughtUp: Promise<void>; release(): void; timer: NodeJS.Timeout } | undefined

  constructor(specs: Settings['specs']) {
    const { stdout } = process
    const shared = new Int32Array(new SharedArrayBuffer(3 * Int32Array.BYTES_PER_ELEMENT))
    const measure = (): number => Atomics.store(shared, COLUMNS, stdout.columns || 80)
    measure()
    stdout.on('resize', measure)
    this.#settings = {
      specs,
      shared,
      style: !stdout.isTTY ? 'json' : process.env.NO_COLOR || process.env.TERM === 'dumb' ? 'plain' : 'colour',
      maxUnwritten: MAX_UNWRITTEN[stdout.isTTY ? 'terminal' : 'pipe'],
    }
    const thread = startDecodingThread(this.#settings)
    this.#thread = thread
    thread.on('message', (report: Report) => this.#receive(report))
    thread.on('error', (error) => printFault(`decoding has failed, and only forwarding goes on: ${reason(error)}`))
    this.#exited = new Promise((resolve) => {
      thread.once('exit', () => {
        this.#thread = undefined
        this.#endStall()
        resolve()
      })
    })
  }

  /** The counts so far. Messages that are still waiting for the output count as left out. */
  get totals(): Totals {
    return { ...this.#totals, leftOut: this.#totals.leftOut + this.#printer.unwrittenMessages }
  }

  /** If this gives a promise, the sender should wait for it. */
  show(request: Request): Promise<void> | undefined {
    if (!this.#thread) return undefined
    this.#backlog += weightOf(request)
    if (request.type === 'data') {
      // A chunk may be a view of a much larger buffer, all of which would be cloned.
      const bytes = new Uint8Array(request.bytes)
      this.#thread.postMessage({ ...request, bytes }, [bytes.buffer])
    } else this.#thread.postMessage(request)
    if (this.#backlog > MAX_BACKLOG_BYTES && !this.#stall) this.#beginStall()
    return this.#stall?.caughtUp
  }

  /** Shows what is left, unless that takes too long to decode or nobody reads it. */
  async finish(): Promise<void> {
    this.show({ type: 'stop' })
    let timer = setTimeout(() => {
      timer = setInterval(() => this.#giveUpDirection(), STALL_MS / 10)
    }, LAST_DECODING_MS)
    await this.#exited
    clearTimeout(timer)
    await this.#printer.finish(LINGER_MS)
  }

  #receive({ text, messages, finished, totals }: Report): void {
    this.#totals = totals
    this.#backlog -= finished
    if (this.#backlog < MAX_BACKLOG_BYTES - CATCH_UP_BYTES) this.#endStall()
    if (text !== '') this.#printer.print(text, messages)
  }

  #countWritten(chars: number): void {
    const { shared, maxUnwritten } = this.#settings
    const before = Atomics.sub(shared, UNWRITTEN_CHARS, chars)
    if (before >= maxUnwritten / 2 && before - chars < maxUnwritten / 2) this.show({ type: 'drained' })
  }

  #giveUpDirection(): void {
    Atomics.store(this.#settings.shared, IS_TOO_SLOW, 1)
  }

  #beginStall(): void {
    let release = (): void => {}
    const caughtUp = new Promise<void>((resolve) => {
      release = resolve
    })
    const timer = setInterval(() => this.#giveUpDirection(), STALL_MS)
    this.#stall = { caughtUp, release, timer }
  }

  #endStall(): void {
    if (!this.#stall) return
    Atomics.store(this.#settings.shared, IS_TOO_SLOW, 0)
    clearInterval(this.#stall.timer)
    this.#stall.release()
    this.#stall = undefined
  }
}
