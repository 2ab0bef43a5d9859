import type { ByteInput } from '@wirestack/core'

export const CR: number = 0x0d
export const LF: number = 0x0a

/** Finds one byte in a stream, and remembers the answer for as long as it holds. */
class NextByte {
  readonly #needle: Uint8Array
  /** The stream offset at which the last search stopped, and whether the byte stands there. */
  #stop: number = 0
  #isFound: boolean = false

  constructor(byte: number) {
    this.#needle = Uint8Array.of(byte)
  }

  /** The byte's position at or after `from`, or else the length of the input. */
  find(input: ByteInput, from: number): number {
    const { offset, length } = input
    const stop = this.#stop - offset
    if (stop >= from && (this.#isFound || stop === length)) return stop
    const at = input.find(this.#needle, Math.max(from, stop))
    this.#isFound = at >= 0
    this.#stop = offset + (at < 0 ? length : at)
    return at < 0 ? length : at
  }
}

/** Finds the next CR or LF, and searches no byte twice for either, even in a stream that uses only one of them. */
export class LineEnds {
  readonly #cr: NextByte = new NextByte(CR)
  readonly #lf: NextByte = new NextByte(LF)

  /** The position of the first CR or LF at or after `from`, or -1. Searches must only move forward in the stream. */
  find(input: ByteInput, from: number = 0): number {
    const end = Math.min(this.#cr.find(input, from), this.#lf.find(input, from))
    return end < input.length ? end : -1
  }
}
