import { type ByteSink, EMPTY } from '@wirestack/core'

/** The memory that was last written to. A view costs as much to make as a short message does to write. */
let bytes: Uint8Array = EMPTY
let words: DataView

/** Packs bits into bytes, lowest first. Up to seven bits wait here from one block to the next. */
export class BitWriter {
  /** The byte that is being filled, and the bits that it has so far. */
  at: number = 0
  bits: number = 0
  bitCount: number = 0

  /** Starts to write up to `room` bytes to `output`. */
  open(output: ByteSink, room: number): void {
    output.reserve(room + 4)
    if (output.bytes !== bytes) words = new DataView(output.bytes.buffer)
    bytes = output.bytes
    this.at = output.end
  }

  /** Gives `output` the whole bytes. */
  close(output: ByteSink): void {
    output.end = this.at
  }

  /** Writes `value`, which fits in `count` bits. That is at most 24. */
  write(value: number, count: number): void {
    const bits = this.bits | (value << this.bitCount)
    const total = this.bitCount + count
    // Storing four bytes every time is faster than asking how many are whole. The others are stored again later.
    words.setInt32(this.at, bits, true)
    this.at += total >> 3
    this.bits = bits >> (total & ~7)
    this.bitCount = total & 7
  }

  /** Fills the current byte with zeros. */
  align(): void {
    this.write(0, -this.bitCount & 7)
  }

  /** Copies bytes, after `align()`. */
  writeBytes(source: Uint8Array): void {
    bytes.set(source, this.at)
    this.at += source.length
  }

  reset(): void {
    this.bits = this.bitCount = 0
  }
}
