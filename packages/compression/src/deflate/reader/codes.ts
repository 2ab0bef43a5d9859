import {
  CODE_LENGTH_ORDER,
  DISTANCE_SYMBOLS,
  END_OF_BLOCK,
  FIXED_DISTANCE_BITS,
  FIXED_DISTANCE_SYMBOLS,
  FIXED_LITERAL_SYMBOLS,
  fixedLiteralBits,
  LITERAL_SYMBOLS,
  REPEAT,
  shortestRun,
} from '../format.ts'
import { type BitReader, bitsAt } from './bit-reader.ts'
import {
  type Alphabet,
  CODE_LENGTH_ENTRIES,
  codeBits,
  codeLengthAlphabet,
  DecodeTable,
  DISTANCE_ENTRIES,
  distanceAlphabet,
  extraBits,
  LITERAL_ENTRIES,
  literalAlphabet,
  numberOf,
} from './decode-table.ts'
import { NEEDS_INPUT, PROGRESS, type Status } from './status.ts'

let literals: Alphabet | undefined
let distances: Alphabet | undefined
let fixed: Codes | undefined

/** The two codes in which a block is written. Their tables share one array, which leaves the inner loop more registers. */
export class Codes {
  readonly entries: Int32Array = new Int32Array(LITERAL_ENTRIES + DISTANCE_ENTRIES)
  readonly literals: DecodeTable
  readonly distances: DecodeTable

  constructor() {
    literals ??= literalAlphabet()
    distances ??= distanceAlphabet()
    this.literals = new DecodeTable(literals, this.entries)
    this.distances = new DecodeTable(distances, this.entries.subarray(LITERAL_ENTRIES))
  }
}

export function fixedCodes(): Codes {
  if (fixed) return fixed
  fixed = new Codes()
  for (let symbol = 0; symbol < FIXED_LITERAL_SYMBOLS; symbol++) fixed.literals.add(symbol, fixedLiteralBits(symbol))
  for (let symbol = 0; symbol < FIXED_DISTANCE_SYMBOLS; symbol++) fixed.distances.add(symbol, FIXED_DISTANCE_BITS)
  fixed.literals.build()
  fixed.distances.build()
  return fixed
}

/** Reads the header of a dynamic block (RFC 1951 section 3.2.7), and then holds its codes. */
export class DynamicHeader {
  readonly codes: Codes = new Codes()
  readonly #codeLengths: DecodeTable = new DecodeTable(codeLengthAlphabet(), new Int32Array(CODE_LENGTH_ENTRIES))
  /** The lengths of that code, which arrive out of order. */
  readonly #lengths: Uint8Array = new Uint8Array(CODE_LENGTH_ORDER.length)
  /** The code lengths of the literals and then of the distances are one series, and a run may cross between them. */
  #literalCount: number = 0
  #count: number = 0
  /** How many of those have been read, and the last one. */
  #known: number = 0
  #previous: number = 0
  #hasEnd: boolean = false

  /** Reads the three counts, and the code in which the code lengths are written. */
  readStart(input: BitReader): Status {
    if (!input.has(14)) return NEEDS_INPUT
    const counts = input.peek()
    const literalCount = (counts & 31) + 257
    const distanceCount = ((counts >> 5) & 31) + 1
    const given = ((counts >> 10) & 15) + 4
    if (literalCount > LITERAL_SYMBOLS || distanceCount > DISTANCE_SYMBOLS) return 'too many length or distance symbols'
    if (!input.has(14 + 3 * given)) return NEEDS_INPUT

    input.position += 14
    const lengths = this.#lengths
    let totalBits = 0
    for (let i = 0; i < CODE_LENGTH_ORDER.length; i++)
      totalBits += lengths[CODE_LENGTH_ORDER[i]] = i < given ? input.take(3) : 0
    this.#literalCount = literalCount
    this.#count = literalCount + distanceCount
    this.#known = 0
    this.#hasEnd = false
    this.codes.literals.clear()
    this.codes.distances.clear()
    const code = this.#codeLengths
    code.clear()
    for (let symbol = 0; symbol < lengths.length; symbol++) code.add(symbol, lengths[symbol])
    // `build` allows a lone symbol of one bit, but zlib refuses that in this code. Both allow a code with no symbol:
    // every length then reads as 0, and the block is refused for having no end.
    return totalBits !== 1 && code.build() ? PROGRESS : 'invalid code lengths set'
  }

  /** Reads the code lengths, going on where the input last ran out, and builds the codes. */
  readLengths(input: BitReader): Status {
    const count = this.#count
    const { entries, bits } = this.#codeLengths
    const { words, end: inputEnd } = input
    let { position } = input
    let known = this.#known
    let length = this.#previous
    while (known < count) {
      const word = bitsAt(words, position)
      const entry = entries[word & ((1 << bits) - 1)]
      const symbol = entry >> 16
      const next = position + codeBits(entry) + extraBits(entry)
      if (next > inputEnd) break
      position = next
      if (symbol < REPEAT) {
        length = symbol
        this.#add(known++, length)
        continue
      }
      // The entry's value is the symbol, so taking that away leaves the extra bits.
      const end = known + shortestRun(symbol) + numberOf(entry, word >> codeBits(entry)) - symbol
      if (end > count || (symbol === REPEAT && known === 0)) return 'invalid bit length repeat'
      // Symbols with no code need not be added.
      if (symbol === REPEAT) for (; known < end; known++) this.#add(known, length)
      else length = 0
      known = end
    }
    input.position = position
    this.#known = known
    this.#previous = length
    if (known < count) return NEEDS_INPUT

    if (!this.#hasEnd) return 'invalid code -- missing end-of-block'
    if (!this.codes.literals.build()) return 'invalid literal/lengths set'
    return this.codes.distances.build() ? PROGRESS : 'invalid distances set'
  }

  #add(place: number, length: number): void {
    if (place === END_OF_BLOCK) this.#hasEnd = length > 0
    if (place < this.#literalCount) this.codes.literals.add(place, length)
    else this.codes.distances.add(place - this.#literalCount, length)
  }
}
