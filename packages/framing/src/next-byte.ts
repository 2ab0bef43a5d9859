import type { ByteInput } from '@wirestack/core'

/**
 * Finds one byte in a stream, and remembers the answer for as long as it holds. A reader that looks for the nearer of
 * two bytes would otherwise search for the farther one again and again.
 */
export class NextByte {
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
