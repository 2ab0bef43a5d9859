import { BATCH_BYTES, ByteSink, encodeUtf8, SIMPLE, TEXT } from '@wirestack/core'
import { toHalf } from './floats.ts'

/** The longest text that is copied by hand, which costs less than a call into the runtime. */
const SHORT_TEXT: number = 48

const textEncoder: TextEncoder = /* @__PURE__ */ new TextEncoder()

/** Writes the pieces of CBOR items, with definite lengths and the shortest heads, which every library reads. */
export class CborOutput {
  readonly sink: ByteSink = new ByteSink(BATCH_BYTES)
  /** A view of the sink's memory, and its size. */
  #view: DataView = new DataView(this.sink.bytes.buffer)
  #capacity: number = 0

  /** Hands over the item. */
  take(): Uint8Array {
    return this.sink.take()
  }

  /** Drops what is left of an item. */
  clear(): void {
    this.sink.clear()
    if (this.sink.bytes.length !== this.#capacity) this.#follow()
  }

  /** `argument` is a safe integer that is not negative. */
  head(major: number, argument: number): void {
    const at = this.#reserve(9)
    if (argument >= 24) this.#longHead(major << 5, argument, at)
    else {
      this.#view.setUint8(at, (major << 5) | argument)
      this.sink.end = at + 1
    }
  }

  /** `argument` is from 0 to 2^64 - 1. */
  bigHead(major: number, argument: bigint): void {
    // The head for 2^32 has the right first byte and size for all that are larger.
    this.head(major, Math.min(Number(argument), 2 ** 32))
    if (argument > 2 ** 32) this.#view.setBigUint64(this.sink.end - 8, argument)
  }

  bytes(bytes: Uint8Array): void {
    this.#reserve(bytes.length)
    this.sink.write(bytes)
  }

  /** Writes `text` if it is well-formed, and says whether it was. */
  text(text: string): boolean {
    const { length } = text
    const start = this.#reserve(9 + length)
    const { sink } = this
    const { bytes } = sink
    // The head is written for ASCII. Anything else starts again.
    this.head(TEXT, length)
    const at = sink.end
    let isAscii: boolean
    if (length > SHORT_TEXT) isAscii = textEncoder.encodeInto(text, bytes.subarray(at, at + length)).read === length
    else {
      let bits = 0
      for (let i = 0; i < length; i++) {
        const code = text.charCodeAt(i)
        bits |= code
        bytes[at + i] = code
      }
      isAscii = bits < 0x80
    }
    sink.end = isAscii ? at + length : start
    return isAscii || this.#wideText(text)
  }

  /** Writes the first `size` bytes of `words`, each of which holds four. */
  words(words: number[], size: number): void {
    const at = this.#reserve(size + 3)
    const view = this.#view
    for (let i = 0; i < words.length; i++) view.setInt32(at + 4 * i, words[i], true)
    this.sink.end = at + size
  }

  double(value: number): void {
    const at = this.#float(27, 8)
    this.#view.setFloat64(at, value)
  }

  /** RFC 8949 section 4.1: the shortest float that has the same value. */
  shortestFloat(value: number): void {
    const half = toHalf(value)
    if (half >= 0) {
      const at = this.#float(25, 2)
      this.#view.setUint16(at, half)
    } else if (Math.fround(value) === value) {
      const at = this.#float(26, 4)
      this.#view.setFloat32(at, value)
    } else this.double(value)
  }

  #wideText(text: string): boolean {
    if (!text.isWellFormed()) return false
    const bytes = encodeUtf8(text)
    this.head(TEXT, bytes.length)
    this.bytes(bytes)
    return true
  }

  /** Writes the first byte of a float, and gives the place for the `size` that follow. */
  #float(info: number, size: number): number {
    const at = this.#reserve(9)
    this.#view.setUint8(at, (SIMPLE << 5) | info)
    this.sink.end = at + 1 + size
    return at + 1
  }

  #longHead(type: number, argument: number, at: number): void {
    const view = this.#view
    const order = argument < 0x100 ? 0 : argument < 0x10000 ? 1 : argument < 0x100000000 ? 2 : 3
    view.setUint8(at, type | (24 + order))
    if (order === 0) view.setUint8(at + 1, argument)
    else if (order === 1) view.setUint16(at + 1, argument)
    else if (order === 2) view.setUint32(at + 1, argument)
    else {
      view.setUint32(at + 1, argument / 0x100000000)
      view.setUint32(at + 5, argument)
    }
    this.sink.end = at + 1 + (1 << order)
  }

  /** Makes room for `count` more bytes, and gives the place of the first. */
  #reserve(count: number): number {
    if (this.sink.end + count > this.#capacity) {
      this.sink.reserve(count)
      this.#follow()
    }
    return this.sink.end
  }

  #follow(): void {
    this.#view = new DataView(this.sink.bytes.buffer)
    this.#capacity = this.sink.bytes.length
  }
}
