import { lenientDecoder, NodeBuffer } from '@wirestack/core'

/** The longest string that is remembered, in words of four bytes. */
const WORDS: number = 6
const SLOT_BITS: number = 11

/**
 * Reads the strings of plain items for cbor-x, and remembers recent short ones. A key that is the same string object
 * each time is not interned each time.
 */
export class StringReader {
  /** Set when a string holds U+FFFD, which may have been sent, or may stand for bytes that are not UTF-8. */
  hasDoubt: boolean = false
  /** A view of the bytes that are being read. */
  view: DataView
  readonly #texts: string[] = new Array(1 << SLOT_BITS).fill('')
  /** For each slot: the size of its string, and then its words. The last of those may overlap the one before it. */
  readonly #words: Int32Array = new Int32Array((WORDS + 1) << SLOT_BITS)
  readonly #utf8Slice: (this: Uint8Array, from: number, to: number) => string = utf8Slice()

  constructor(view: DataView) {
    this.view = view
  }

  /** The string of `size` bytes at `from`. */
  read(bytes: Uint8Array, from: number, size: number): string {
    if (size > 4 * WORDS) return this.#slice(bytes, from, size)
    if (size === 0) return ''
    const { view } = this
    const words = this.#words
    const lastAt = from + size - 4
    const last =
      size < 4
        ? bytes[from] | (bytes[from + (size >> 1)] << 8) | (bytes[lastAt + 3] << 16)
        : view.getInt32(lastAt, true)
    const first = size < 4 ? 0 : view.getInt32(from, true)
    const slot = Math.imul(Math.imul(first, 0x2c1b3c6d) ^ (last + size), 0x9e3779b1) >>> (32 - SLOT_BITS)
    const base = slot * (WORDS + 1)
    let isKnown = words[base] === size && words[base + 1] === last
    for (let at = from, i = base + 2; isKnown && at < lastAt; at += 4) isKnown = words[i++] === view.getInt32(at, true)
    if (isKnown) return this.#texts[slot]

    const text = this.#slice(bytes, from, size)
    if (this.hasDoubt) return text
    words[base] = size
    words[base + 1] = last
    for (let at = from, i = base + 2; at < lastAt; at += 4) words[i++] = view.getInt32(at, true)
    this.#texts[slot] = text
    return text
  }

  #slice(bytes: Uint8Array, from: number, size: number): string {
    const text = this.#utf8Slice.call(bytes, from, from + size)
    this.hasDoubt ||= text.includes('\ufffd')
    return text
  }
}

/** Buffer's method needs no view of the string, which makes it the faster where there is one. */
function utf8Slice(): (this: Uint8Array, from: number, to: number) => string {
  return (
    (NodeBuffer?.prototype as { utf8Slice?: () => string })?.utf8Slice ??
    function (from, to) {
      return lenientDecoder().decode(this.subarray(from, to))
    }
  )
}
