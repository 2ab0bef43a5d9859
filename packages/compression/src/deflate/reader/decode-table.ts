// The plain way to read a Huffman code takes one bit at a time, until the bits so far are some symbol's code.
//
// A table does that in one step. It is indexed by the next bits of the input, and a code that is shorter than the index
// fills every entry that begins with it. Three things keep that cheap:
//
// - An entry holds all that the reader needs: the symbol's value, its extra bits and the length of its code.
// - The index has at most `rootBits` bits. The few longer codes go into subtables, to which their first bits lead.
// - The table starts with two entries, and is doubled by a copy each time the codes grow a bit longer.
//
//   | 31-16 value | 11 invalid | 10 subtable | 9 end | 8 literal | 7-4 extra bits | 3-0 code length |

import {
  DISTANCE_SYMBOLS,
  distanceExtraBits,
  distanceSymbol,
  END_OF_BLOCK,
  FIXED_DISTANCE_SYMBOLS,
  FIXED_LITERAL_SYMBOLS,
  lengthExtraBits,
  lengthSymbol,
  MAX_CODE_BITS,
  MAX_MATCH,
  runExtraBits,
  WINDOW_BYTES,
} from '../format.ts'

export const LITERAL: number = 1 << 8
export const END: number = 1 << 9
/** The value of such an entry is where its subtable starts, and its extra bits are those that index it. */
export const SUBTABLE: number = 1 << 10
export const INVALID: number = 1 << 11

export function codeBits(entry: number): number {
  return entry & 15
}

export function extraBits(entry: number): number {
  return (entry >> 4) & 15
}

/** The value of an entry, plus its extra bits, which are the lowest of `bits`. */
export function numberOf(entry: number, bits: number): number {
  return ((entry >>> 16) + (bits & ((1 << extraBits(entry)) - 1))) | 0
}

/** One kind of code: the entry of each symbol, less its code length, and the shape of its table. */
export interface Alphabet {
  readonly entries: Int32Array
  readonly rootBits: number
}

/** The most entries that any code of each kind can need with the `rootBits` below, as zlib's `enough` program counts them. */
export const LITERAL_ENTRIES: number = 1334
export const DISTANCE_ENTRIES: number = 402
export const CODE_LENGTH_ENTRIES: number = 128

export function literalAlphabet(): Alphabet {
  const entries = new Int32Array(FIXED_LITERAL_SYMBOLS).map((_, byte) =>
    byte < 256 ? (byte << 16) | LITERAL : INVALID,
  )
  entries[END_OF_BLOCK] = END
  // Going down leaves each symbol with the lowest length of its range.
  for (let length = MAX_MATCH; length >= 3; length--) {
    const bits = lengthExtraBits(length)
    entries[lengthSymbol(length, bits)] = (length << 16) | (bits << 4)
  }
  return { entries, rootBits: 10 }
}

export function distanceAlphabet(): Alphabet {
  const entries = new Int32Array(FIXED_DISTANCE_SYMBOLS).fill(INVALID, DISTANCE_SYMBOLS)
  for (let distance = 1; distance <= WINDOW_BYTES; distance += 1 << distanceExtraBits(distance)) {
    const bits = distanceExtraBits(distance)
    entries[distanceSymbol(distance, bits)] = (distance << 16) | (bits << 4)
  }
  return { entries, rootBits: 8 }
}

export function codeLengthAlphabet(): Alphabet {
  return {
    entries: new Int32Array(19).map((_, symbol) => (symbol << 16) | (runExtraBits(symbol) << 4)),
    rootBits: 7,
  }
}

/** There is a list of symbols for each code length, from 0 to 15. */
const LISTS: number = 16

/** The table of one code, which can be built again and again in the same memory: `clear`, `add` each symbol, and `build`. */
export class DecodeTable {
  readonly entries: Int32Array
  /** How many bits index it. */
  bits: number = 0
  readonly #alphabet: Alphabet
  /**
   * The symbols of each code length form a list, so they need no sorting, and those with no code cost nothing.
   * The list for `bits` starts at `#next[bits]`, and the symbol after `symbol` is `#next[LISTS + symbol]`.
   */
  readonly #next: Uint16Array
  /** By code length: how many symbols have it, and the place in `#next` for the next one. */
  readonly #counts: Uint16Array = new Uint16Array(LISTS)
  readonly #ends: Uint16Array = new Uint16Array(LISTS)

  constructor(alphabet: Alphabet, entries: Int32Array) {
    this.#alphabet = alphabet
    this.entries = entries
    this.#next = new Uint16Array(LISTS + alphabet.entries.length)
    this.clear()
  }

  clear(): void {
    for (let bits = 0; bits < LISTS; bits++) {
      this.#counts[bits] = 0
      this.#ends[bits] = bits
    }
  }

  /** Symbols must come in their order. A length of 0 means that the symbol has no code. */
  add(symbol: number, bits: number): void {
    this.#next[this.#ends[bits]] = symbol
    this.#ends[bits] = LISTS + symbol
    this.#counts[bits]++
  }

  /**
   * Builds the code in which the symbols have the lengths that were added. False if there is no such code.
   *
   * A code must use every pattern of bits. Section 3.2.7 makes two exceptions for distances, and zlib allows them for
   * literals too: no symbol at all, and one symbol of one bit. The unused patterns are an error only if they occur.
   */
  build(): boolean {
    const counts = this.#counts
    let unused = 1
    let longest = 1
    for (let bits = 1; bits <= MAX_CODE_BITS; bits++) {
      unused = 2 * unused - counts[bits]
      if (counts[bits] > 0) longest = bits
    }
    if (unused < 0 || (unused > 0 && longest > 1)) return false
    this.bits = Math.min(longest, this.#alphabet.rootBits)
    this.#fill(longest)
    return true
  }

  /** Section 3.2.2: shorter codes come first, and those of one length count up in the order of their symbols. */
  #fill(longest: number): void {
    const { entries, bits: rootBits } = this
    const symbols = this.#alphabet.entries
    const counts = this.#counts
    const next = this.#next
    const rootSize = 1 << rootBits
    entries[0] = entries[1] = INVALID | 1
    // The current code, with its bits in the order in which they are read.
    let code = 0
    let prefix = -1
    let subtable = rootSize
    let subtableSize = 0
    for (let bits = 1; bits <= longest; bits++) {
      if (bits > 1 && bits <= rootBits) double(entries, 1 << (bits - 1))
      for (let left = counts[bits], symbol = next[bits]; left > 0; left--, symbol = next[LISTS + symbol]) {
        const entry = symbols[symbol] | bits
        if (bits <= rootBits) entries[code] = entry
        else {
          if ((code & (rootSize - 1)) !== prefix) {
            const indexBits = subtableBits(counts, bits, left, rootBits)
            prefix = code & (rootSize - 1)
            subtable += subtableSize
            subtableSize = 1 << indexBits
            entries[prefix] = (subtable << 16) | SUBTABLE | (indexBits << 4)
          }
          for (let at = code >> rootBits; at < subtableSize; at += 1 << (bits - rootBits))
            entries[subtable + at] = entry
        }
        // To add 1 to a reversed number, set its highest 0 and clear the 1s above that.
        const highestZero = 1 << (31 - Math.clz32(code ^ ((1 << bits) - 1)))
        code = (code & (highestZero - 1)) | highestZero
      }
    }
  }
}

function double(entries: Int32Array, size: number): void {
  if (size >= 128) entries.copyWithin(size, 0, size)
  else for (let at = 0; at < size; at++) entries[size + at] = entries[at]
}

/** The index bits of a subtable that the next codes will just fill. The first `left` of them have `bits` bits. */
function subtableBits(counts: Uint16Array, bits: number, left: number, rootBits: number): number {
  let indexBits = bits - rootBits
  for (let filled = left; filled < 1 << indexBits; ) filled = 2 * filled + counts[rootBits + ++indexBits]
  return indexBits
}
