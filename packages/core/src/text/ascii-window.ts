import type { AsciiText } from '../contract/input-output.ts'
import { builtin } from '../runtime/builtin.ts'

const WINDOW_BYTES: number = 16384

/** The least input for which one window beats decoding each message. */
const WORTHWHILE_BYTES: number = 1024

const buffers: typeof import('node:buffer') | undefined = builtin('buffer')

/**
 * The fast path from small messages to text: a stretch of input is made a string once, and each message is a slice of
 * that. ASCII reads the same as Latin-1 and as UTF-8, one character to a byte, so it serves ASCII messages only.
 * A slice keeps the whole stretch alive, which suits a parser and nothing that hands text to the user.
 */
export class AsciiWindow {
  /** Where the stretch starts and ends in the input. */
  readonly #from: number
  readonly #to: number
  readonly #text: string
  /** For checking each message, unless the whole stretch is ASCII. */
  readonly #words: DataView | undefined

  /** The window that starts with the message of `size` bytes at `from`, if enough follows that. */
  static at(bytes: Uint8Array, from: number, size: number): AsciiWindow | undefined {
    const length = Math.min(bytes.length - from, WINDOW_BYTES)
    if (!buffers?.isAscii || length < Math.max(WORTHWHILE_BYTES, 2 * size)) return undefined
    return new AsciiWindow(buffers.Buffer.from(bytes.buffer, bytes.byteOffset + from, length), from)
  }

  private constructor(stretch: Buffer, from: number) {
    this.#from = from
    this.#to = from + stretch.length
    this.#text = stretch.toString('latin1')
    this.#words = buffers?.isAscii(stretch) ? undefined : new DataView(stretch.buffer, stretch.byteOffset)
  }

  holds(from: number, size: number): boolean {
    return from >= this.#from && from + size <= this.#to
  }

  /** The first place of `byte` at or after `from`, if the stretch has one. A string's search is the cheapest to call. */
  indexOf(byte: number, from: number): number {
    const at = from < this.#from ? -1 : this.#text.indexOf(String.fromCharCode(byte), from - this.#from)
    return at < 0 ? -1 : at + this.#from
  }

  /** The text of a message inside the stretch, or `undefined` if that is not ASCII. */
  text(from: number, size: number): AsciiText | undefined {
    const words = this.#words
    const start = from - this.#from
    const end = start + size
    let bits = 0
    if (words) {
      let at = start
      for (; at + 8 <= end; at += 8) bits |= words.getInt32(at, true) | words.getInt32(at + 4, true)
      for (; at < end; at++) bits |= words.getUint8(at)
    }
    return bits & 0x80808080 ? undefined : (this.#text.slice(start, end) as AsciiText)
  }
}
