/** The most input that one call looks at. */
export const STAGE_BYTES: number = 65536

/** The longest item that is read as a whole is the start of a dynamic header, which has 71 bits. */
const CARRY_BYTES: number = 10

/** What a reader may fetch beyond the input, before it finds that it has run out. */
const SLACK_BYTES: number = 32

/** The copy of the input. A call is over before another begins, so all streams share it. */
let stage: Uint8Array | undefined

/** At least 25 bits from `position` on, the first in the lowest place. */
export function bitsAt(words: DataView, position: number): number {
  return words.getInt32(position >>> 3, true) >> (position & 7)
}

/**
 * The input of one call, as bits. It is copied behind the bytes that the last call could not use, so every item lies
 * in one piece. There is no bit buffer to refill: 32 bits are fetched at the byte of the position, and shifted.
 *
 * Reading past `end` is harmless, and gives stale bits. So an item is read first, and taken back if it ended beyond `end`.
 */
export class BitReader {
  readonly words: DataView
  /** Both count bits. */
  position: number = 0
  end: number = 0
  readonly #bytes: Uint8Array
  readonly #carry: Uint8Array = new Uint8Array(CARRY_BYTES)
  #carried: number = 0

  constructor() {
    stage ??= new Uint8Array(CARRY_BYTES + STAGE_BYTES + SLACK_BYTES)
    this.#bytes = stage
    this.words = new DataView(stage.buffer)
  }

  /** Starts a call. */
  open(input: Uint8Array): void {
    for (let i = 0; i < this.#carried; i++) this.#bytes[i] = this.#carry[i]
    this.#bytes.set(input, this.#carried)
    this.end = 8 * (this.#carried + input.length)
  }

  /** Ends a call, and gives how much of its input is used. That is all of it if the next item `isIncomplete`. */
  close(isIncomplete: boolean): number {
    const from = this.position >> 3
    const to = (isIncomplete ? this.end : this.position + 7) >> 3
    const used = to - this.#carried
    for (let at = from; at < to; at++) this.#carry[at - from] = this.#bytes[at]
    this.#carried = to - from
    this.position &= 7
    return used
  }

  has(count: number): boolean {
    return this.position + count <= this.end
  }

  peek(): number {
    return bitsAt(this.words, this.position)
  }

  /** A number of up to 25 bits. */
  take(count: number): number {
    const value = this.peek() & ((1 << count) - 1)
    this.position += count
    return value
  }

  /** Skips the rest of the current byte. */
  align(): void {
    this.position = (this.position + 7) & ~7
  }

  /** Up to `count` bytes, after `align()`. */
  takeBytes(count: number): Uint8Array {
    const from = this.position >> 3
    const bytes = this.#bytes.subarray(from, Math.min(from + count, this.end >> 3))
    this.position += 8 * bytes.length
    return bytes
  }

  reset(): void {
    this.position = this.#carried = 0
  }
}
