import { type ByteQueue, crc32, NOT_YET, StackDecoder, stackOf, WireError } from '@wirestack/core'
import { parseStack } from 'wirestack'

/** A stack in three parts, each a spec or empty. A framer that decodes values itself has no inner part. */
export interface Guess {
  inner: string
  framer: string
  outer: string
}

export function specOf({ inner, framer, outer }: Guess): string {
  return [inner, framer, outer].filter(Boolean).join()
}

/** The first fault, and the bytes at it. */
export interface Fault {
  error: WireError
  /** Where `bytes` start: in the capture, or in its inflated form if `isInflated`. */
  offset: number
  isInflated: boolean
  /** Its line, if the framer counts those. */
  line: number | undefined
  bytes: Uint8Array
}

const SHOWN_BYTES: number = 48

/** No check is so weak that it needs more different frames than this. */
const MAX_DISTINCT: number = 8

/** Decodes a capture with one guess, a part at a time, so that it can show the bytes at a fault in any part. */
export class Probe {
  readonly guess: Guess
  good: number = 0
  bad: number = 0
  /** How many good messages were objects or arrays, and how many were text with no control characters. */
  structured: number = 0
  readable: number = 0
  /** The sizes of the good messages, as the framer gave them. */
  readonly sizes: { min: number; max: number; total: number } = { min: Infinity, max: 0, total: 0 }
  /** The size of the good messages with their line endings or trailers. */
  explained: number = 0
  /** The start of the first good message, as the framer gave it. */
  first: Uint8Array | undefined
  fault: Fault | undefined
  isStopped: boolean = false

  readonly #outer: StackDecoder<unknown> | undefined
  readonly #framer: StackDecoder<unknown> | undefined
  readonly #inner: StackDecoder<unknown> | undefined
  readonly #hasSeenEnough: (probe: Probe) => boolean
  readonly #fingerprints: Set<number> = new Set()
  #message: Uint8Array = new Uint8Array()

  constructor(guess: Guess, hasSeenEnough: (probe: Probe) => boolean = () => false) {
    // The parts are cut from the whole stack, so that each layer knows what is above it.
    const steps = [...stackOf('inspect', parseStack(specOf(guess))).steps]
    const open = (spec: string, onBadMessage?: (error: WireError) => void): StackDecoder<unknown> | undefined =>
      spec ? new StackDecoder(steps.splice(-spec.split(',').length), { onBadMessage }) : undefined
    this.guess = guess
    this.#hasSeenEnough = hasSeenEnough
    this.#outer = open(guess.outer)
    this.#framer = open(guess.framer, (error) => this.#skip(error, this.#framer))
    this.#inner = open(guess.inner, (error) => this.#skip(error, this.#inner))
  }

  /** How many good frames differed. A repeated frame passes a check by the same luck again, and zeros pass many. */
  get distinct(): number {
    return this.#fingerprints.size
  }

  /** Takes the next chunk, or `undefined` for the end. */
  feed(chunk: Uint8Array | undefined): void {
    if (!this.#outer) this.#frame(chunk)
    else {
      this.#drive(this.#outer, chunk, (piece) => this.#frame(piece as Uint8Array))
      if (!chunk) this.#frame(undefined)
    }
  }

  close(): void {
    this.isStopped = true
    for (const decoder of [this.#outer, this.#framer, this.#inner]) decoder?.close()
  }

  #frame(chunk: Uint8Array | undefined): void {
    const framer = this.#framer
    if (!framer) {
      this.sizes.total += chunk?.length ?? 0
      if (this.#hasSeenEnough(this)) this.close()
      return
    }
    const input = framer.topInput as ByteQueue
    this.#drive(framer, chunk, (item) => {
      const { good } = this
      const span = input.offset - input.lastOffset
      this.#message = item as Uint8Array
      if (this.#inner) this.#drive(this.#inner, this.#message, (value) => this.#count(value, this.#message.length))
      else this.#count(item, span)
      if (this.good === good) return
      this.explained += span
      if (this.#inner) this.#remember(this.#message)
    })
  }

  #remember(message: Uint8Array): void {
    this.first ??= message.slice(0, SHOWN_BYTES)
    if (this.distinct < MAX_DISTINCT && message.some((byte) => byte !== 0)) this.#fingerprints.add(crc32(message))
  }

  #drive(decoder: StackDecoder<unknown>, chunk: Uint8Array | undefined, receive: (item: unknown) => void): void {
    if (this.isStopped) return
    try {
      if (chunk) decoder.write(chunk)
      else decoder.end()
      for (let item = decoder.read(); item !== NOT_YET; item = decoder.read()) receive(item)
    } catch (error) {
      if (!(error instanceof WireError)) throw error
      this.#note(error, decoder)
      this.close()
    }
  }

  #count(value: unknown, size: number): void {
    const { sizes } = this
    this.good++
    if (
      typeof value === 'object' &&
      value !== null &&
      (Array.isArray(value) || value instanceof Map || Object.getPrototypeOf(value) === Object.prototype)
    )
      this.structured++
    if (typeof value === 'string' && !/[^\P{Cc}\t\n\r]/u.test(value)) this.readable++
    sizes.min = Math.min(sizes.min, size)
    sizes.max = Math.max(sizes.max, size)
    sizes.total += size
    if (this.#hasSeenEnough(this)) this.close()
  }

  #skip(error: WireError, decoder: StackDecoder<unknown> | undefined): void {
    this.bad++
    this.#note(error, decoder as StackDecoder<unknown>)
    if (this.#hasSeenEnough(this)) this.close()
  }

  #note(error: WireError, decoder: StackDecoder<unknown>): void {
    if (this.fault) return
    const isInMessage = decoder === this.#inner
    this.fault = {
      error,
      offset: isInMessage ? (this.#framer as StackDecoder<unknown>).messageOffset : (decoder.topInput?.offset ?? 0),
      line: decoder === this.#outer ? undefined : this.#framer?.lineNumber,
      isInflated: this.#outer !== undefined && decoder !== this.#outer,
      bytes: (isInMessage ? this.#message : decoder.rest()).slice(0, SHOWN_BYTES),
    }
  }
}
