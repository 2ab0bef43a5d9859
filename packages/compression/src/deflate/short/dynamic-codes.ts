import type { BitWriter } from './bit-writer.ts'
import { HuffmanCode } from './huffman-code.ts'
import {
  DISTANCE_SYMBOLS,
  distanceExtraBits,
  distanceSymbol,
  END_OF_BLOCK,
  isLiteral,
  LITERAL_SYMBOLS,
  lengthExtraBits,
  lengthSymbol,
  matchDistance,
  matchLength,
} from './tokens.ts'

/** The two codes in which a block is written. */
export interface Codes {
  readonly literals: HuffmanCode
  readonly distances: HuffmanCode
}

/** The symbols that stand for a run of lengths: 3 to 6 of the last one, 3 to 10 zeros, and 11 to 138 zeros. */
const REPEAT: number = 16
const FEW_ZEROS: number = 17
const MANY_ZEROS: number = 18
const RUN_EXTRA_BITS: number[] = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2, 3, 7]

/** The order in which a header gives the lengths of the code for code lengths. */
const ORDER: number[] = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15]

/** Codes made for one block, and the header that describes them (RFC 1951 section 3.2.7). */
export class DynamicCodes implements Codes {
  readonly literals: HuffmanCode = new HuffmanCode(LITERAL_SYMBOLS)
  readonly distances: HuffmanCode = new HuffmanCode(DISTANCE_SYMBOLS)
  /** The extra bits of the block's lengths and distances, which are the same in any code. */
  extraBits: number = 0
  headerBits: number = 0

  /** The lengths of both codes as runs, each `extra bits << 5 | symbol`, and the code in which those are written. */
  readonly #runs: Uint16Array = new Uint16Array(LITERAL_SYMBOLS + DISTANCE_SYMBOLS)
  #runCount: number = 0
  readonly #runCode: HuffmanCode = new HuffmanCode(ORDER.length)
  #orderCount: number = 0

  /** Makes the codes that suit these tokens. */
  build(tokens: Int32Array, count: number): void {
    this.#count(tokens, count)
    this.literals.build(15)
    this.distances.build(15)

    const runCode = this.#runCode
    runCode.counts.fill(0)
    this.#runCount = this.headerBits = 0
    this.#addRuns(this.literals)
    this.#addRuns(this.distances)
    runCode.build(7)
    // This stops at a length from 1 to 15, and so never below the 4 that the header must give.
    for (this.#orderCount = ORDER.length; runCode.lengths[ORDER[this.#orderCount - 1]] === 0; ) this.#orderCount--
    this.headerBits += 14 + 3 * this.#orderCount + runCode.bitsIn(runCode)
  }

  /** The bits that the tokens take in `codes`, which may be these. */
  bitsIn(codes: Codes): number {
    return this.literals.bitsIn(codes.literals) + this.distances.bitsIn(codes.distances) + this.extraBits
  }

  writeHeader(bits: BitWriter): void {
    const { codes, lengths } = this.#runCode
    bits.write(this.literals.extent - 257, 5)
    bits.write(this.distances.extent - 1, 5)
    bits.write(this.#orderCount - 4, 4)
    for (let i = 0; i < this.#orderCount; i++) bits.write(lengths[ORDER[i]], 3)
    for (let i = 0; i < this.#runCount; i++) {
      const symbol = this.#runs[i] & 31
      bits.write(codes[symbol] | ((this.#runs[i] >> 5) << lengths[symbol]), lengths[symbol] + RUN_EXTRA_BITS[symbol])
    }
  }

  #count(tokens: Int32Array, count: number): void {
    const literals = this.literals.counts.fill(0)
    const distances = this.distances.counts.fill(0)
    let extraBits = 0
    for (let i = 0; i < count; i++) {
      const token = tokens[i]
      if (isLiteral(token)) {
        literals[token]++
        continue
      }
      const lengthBits = lengthExtraBits(matchLength(token))
      const distanceBits = distanceExtraBits(matchDistance(token))
      literals[lengthSymbol(matchLength(token), lengthBits)]++
      distances[distanceSymbol(matchDistance(token), distanceBits)]++
      extraBits += lengthBits + distanceBits
    }
    literals[END_OF_BLOCK] = 1
    this.extraBits = extraBits
  }

  #addRuns({ lengths, extent }: HuffmanCode): void {
    for (let at = 0; at < extent; ) {
      const length = lengths[at]
      const most = length === 0 ? 138 : at > 0 && lengths[at - 1] === length ? 6 : 1
      let run = 1
      while (run < most && at + run < extent && lengths[at + run] === length) run++
      if (run < 3) this.#addRun(length, 0)
      else if (length !== 0) this.#addRun(REPEAT, run - 3)
      else if (run < 11) this.#addRun(FEW_ZEROS, run - 3)
      else this.#addRun(MANY_ZEROS, run - 11)
      at += run < 3 ? 1 : run
    }
  }

  #addRun(symbol: number, extra: number): void {
    this.#runs[this.#runCount++] = (extra << 5) | symbol
    this.#runCode.counts[symbol]++
    this.headerBits += RUN_EXTRA_BITS[symbol]
  }
}
