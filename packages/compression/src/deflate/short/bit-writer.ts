import { type ByteSink, EMPTY } from '@wirestack/core'

/** Packs bits into bytes, lowest first. Up to seven bits wait here from one block to the next. */
export class BitWriter {
  #bytes: Uint8Array = EMPTY
  #at: number = 0
  #bits: number = 0
  #bitCount: number = 0

  /** Starts to write up to `room` bytes to `output`. */
  open(output: ByteSink, room: number): void {
    output.reserve(room + 3)
    this.#bytes = output.bytes
    this.#at = output.end
  }

  /** Gives `output` the whole bytes. */
  close(output: ByteSink): void {
    output.end = this.#at
    this.#bytes = EMPTY
  }

  /** Writes `value`, which fits in `count` bits. That is at most 20. */
  write(value: number, count: number): void {
    const bits = this.#bits | (value << this.#bitCount)
    const total = this.#bitCount + count
    const bytes = this.#bytes
    const at = this.#at
    // Storing three bytes every time is faster than asking how many are whole. The others are stored again later.
    bytes[at] = bits
    bytes[at + 1] = bits >> 8
    bytes[at + 2] = bits >> 16
    this.#at = at + (total >> 3)
    this.#bits = bits >> (total & ~7)
    this.#bitCount = total & 7
  }

  /** Fills the current byte with zeros. */
  align(): void {
    this.write(0, -this.#bitCount & 7)
  }

  /** Copies bytes, after `align()`. */
  writeBytes(bytes: Uint8Array): void {
    this.#bytes.set(bytes, this.#at)
    this.#at += bytes.length
  }

  reset(): void {
    this.#bits = this.#bitCount = 0
  }
}
