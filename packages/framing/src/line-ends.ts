import type { ByteInput } from '@wirestack/core'
import { NextByte } from './next-byte.ts'

export const CR: number = 0x0d
export const LF: number = 0x0a
export const LF_BYTE: Uint8Array = /* @__PURE__ */ new Uint8Array([LF])

/**
 * Reads lines that end with CR, LF or both. A CR ends its line at once, without waiting to see whether an LF follows.
 * No byte is searched twice for either, even in a stream that uses only one of them.
 */
export class LineEnds {
  readonly #cr: NextByte = new NextByte(CR)
  readonly #lf: NextByte = new NextByte(LF)
  /** The stream offset after the last CR that was found. An LF there is the rest of that ending. */
  #afterCr: number = -1

  /** The position of the first CR or LF at or after `from`, or -1. Searches must only move forward in the stream. */
  find(input: ByteInput, from: number = 0): number {
    const cr = this.#cr.find(input, from)
    const lf = this.#lf.find(input, from)
    if (lf <= cr) return lf < input.length ? lf : -1
    this.#afterCr = input.offset + cr + 1
    return cr
  }

  /** Where a line really starts, given the position `at` after the ending that was found last. */
  lineStart(input: ByteInput, at: number = 0): number {
    return input.offset + at === this.#afterCr && input.bytes[input.start + at] === LF ? at + 1 : at
  }

  /** Consumes what has come of the line at the front. True if that was all of it. */
  skipLine(input: ByteInput): boolean {
    const found = this.find(input)
    input.skip(found < 0 ? input.length : found + 1)
    return found >= 0
  }
}
