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
import type { BitReader } from './bit-reader.ts'
import { type Alphabet, codeLengthAlphabet, DecodeTable, distanceAlphabet, literalAlphabet } from './decode-table.ts'
import { NEEDS_INPUT, PROGRESS, type Status } from './status.ts'

/** The two codes in which a block is written. */
export interface Codes {
  readonly literals: DecodeTable
  readonly distances: DecodeTable
}

let alphabets: { literals: Alphabet; distances: Alphabet; codeLengths: Alphabet } | undefined
let fixed: Codes | undefined

function tableOf(name: 'literals' | 'distances' | 'codeLengths'): DecodeTable {
  alphabets ??= { literals: literalAlphabet(), distances: distanceAlphabet(), codeLengths: codeLengthAlphabet() }
  return new DecodeTable(alphabets[name])
}

export function fixedCodes(): Codes {
  if (fixed) return fixed
  fixed = { literals: tableOf('literals'), distances: tableOf('distances') }
  const lengths = new Uint8Array(FIXED_LITERAL_SYMBOLS).map((_, symbol) => fixedLiteralBits(symbol))
  fixed.literals.build(lengths, 0, FIXED_LITERAL_SYMBOLS)
  fixed.distances.build(lengths.fill(FIXED_DISTANCE_BITS), 0, FIXED_DISTANCE_SYMBOLS)
  return fixed
}

/** Reads the header of a dynamic block (RFC 1951 section 3.2.7), and then holds its codes. */
export class DynamicHeader {
  readonly codes: Codes = { literals: tableOf('literals'), distances: tableOf('distances') }
  readonly #codeLengths: DecodeTable = tableOf('codeLengths')
  /** The code lengths of the literals and then of the distances. A run may cross from the first to the second. */
  readonly #lengths: Uint8Array = new Uint8Array(LITERAL_SYMBOLS + DISTANCE_SYMBOLS)
  #literalCount: number = 0
  #count: number = 0
  #known: number = 0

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
    let sum = 0
    for (let i = 0; i < CODE_LENGTH_ORDER.length; i++)
      sum += lengths[CODE_LENGTH_ORDER[i]] = i < given ? input.take(3) : 0
    this.#literalCount = literalCount
    this.#count = literalCount + distanceCount
    this.#known = 0
    // This code may not be a single symbol. With none, every length reads as 0, and the block then lacks an end.
    return sum !== 1 && this.#codeLengths.build(lengths, 0, CODE_LENGTH_ORDER.length)
      ? PROGRESS
      : 'invalid code lengths set'
  }

  /** Reads the code lengths, going on where the input last ran out, and builds the codes. */
  readLengths(input: BitReader): Status {
    const lengths = this.#lengths
    const { entries, bits } = this.#codeLengths
    for (let known = this.#known; known < this.#count; this.#known = known) {
      const word = input.peek()
      const entry = entries[word & ((1 << bits) - 1)]
      const symbol = entry >> 16
      const extraBits = (entry >> 4) & 15
      if (!input.has((entry & 15) + extraBits)) return NEEDS_INPUT
      input.position += (entry & 15) + extraBits
      if (symbol < REPEAT) {
        lengths[known++] = symbol
        continue
      }
      const end = known + shortestRun(symbol) + ((word >> (entry & 15)) & ((1 << extraBits) - 1))
      if (end > this.#count || (symbol === REPEAT && known === 0)) return 'invalid bit length repeat'
      for (const length = symbol === REPEAT ? lengths[known - 1] : 0; known < end; known++) lengths[known] = length
    }

    const { literals, distances } = this.codes
    const literalCount = this.#literalCount
    if (lengths[END_OF_BLOCK] === 0) return 'invalid code -- missing end-of-block'
    if (!literals.build(lengths, 0, literalCount)) return 'invalid literal/lengths set'
    return distances.build(lengths, literalCount, this.#count - literalCount) ? PROGRESS : 'invalid distances set'
  }
}
