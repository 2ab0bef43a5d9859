import { crc32, stackOf } from '@wirestack/core'
import { parseStack } from 'wirestack'
import { Dissector } from './dissector.ts'
import { type Fault, SHOWN_BYTES } from './fault.ts'

/** A stack in three parts, each a spec or empty. A framer that decodes values itself has no inner part. */
export interface Guess {
  inner: string
  framer: string
  outer: string
  /** Set for a length behind a header, which is tried only once the headers have ruled out chance. */
  hasHeader?: boolean
}

export function specOf({ inner, framer, outer }: Guess): string {
  return [inner, framer, outer].filter(Boolean).join()
}

/** No check is so weak that it needs more different frames than this. */
const MAX_DISTINCT: number = 8

/** Decodes a capture with one guess, and counts what speaks for it and against it. */
export class Probe {
  readonly guess: Guess
  good: number = 0
  bad: number = 0
  /** How many good messages were objects or arrays, how many were text with no control characters, and how many empty. */
  structured: number = 0
  readable: number = 0
  empty: number = 0
  /** The sizes of the good messages, as the framer gave them. */
  readonly sizes: { min: number; max: number; total: number } = { min: Infinity, max: 0, total: 0 }
  /** The size of the good messages with their line endings or trailers. */
  explained: number = 0
  /** The start of the first good message, as the framer gave it. */
  first: Uint8Array | undefined
  /** The first fault, and how many good messages came before it. */
  fault: Fault | undefined
  goodBeforeFault: number = 0
  /** True if it has read to the end of the capture. */
  hasEnded: boolean = false

  readonly #dissector: Dissector
  readonly #fingerprints: Set<number> = new Set()

  constructor(guess: Guess, hasSeenEnough: (probe: Probe) => boolean = () => false) {
    const stopIfEnough = (): void => {
      if (hasSeenEnough(this)) this.close()
    }
    this.guess = guess
    this.#dissector = new Dissector(stackOf('inspect', parseStack(specOf(guess))).steps, {
      onValue: (value, message, span) => {
        this.#count(value, message?.length ?? span)
        this.explained += span
        if (message) this.#remember(message)
        stopIfEnough()
      },
      onPiece: (piece) => {
        this.sizes.total += piece.length
        stopIfEnough()
      },
      onFault: (locate, isFatal) => {
        this.fault ??= locate()
        if (!isFatal) this.bad++
        stopIfEnough()
      },
    })
  }

  /** How many good frames differed. A repeated frame passes a check by the same luck again, and zeros pass many. */
  get distinct(): number {
    return this.#fingerprints.size
  }

  get isStopped(): boolean {
    return this.#dissector.isStopped
  }

  /** Takes the next chunk, or `undefined` for the end. */
  feed(chunk: Uint8Array | undefined): void {
    if (!chunk && !this.isStopped) this.hasEnded = true
    this.#dissector.feed(chunk)
  }

  close(): void {
    this.#dissector.close()
  }

  #remember(message: Uint8Array): void {
    this.first ??= message.slice(0, SHOWN_BYTES)
    if (this.distinct < MAX_DISTINCT && message.some((byte) => byte !== 0)) this.#fingerprints.add(crc32(message))
  }

  #count(value: unknown, size: number): void {
    const { sizes } = this
    this.good++
    if (!this.fault) this.goodBeforeFault++
    if (
      typeof value === 'object' &&
      value !== null &&
      (Array.isArray(value) || value instanceof Map || Object.getPrototypeOf(value) === Object.prototype)
    )
      this.structured++
    if (typeof value === 'string' && !/[^\P{Cc}\t\n\r]/u.test(value)) this.readable++
    if (size === 0) this.empty++
    sizes.min = Math.min(sizes.min, size)
    sizes.max = Math.max(sizes.max, size)
    sizes.total += size
  }
}
