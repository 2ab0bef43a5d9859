import {
  CODE_LENGTH_ORDER,
  DISTANCE_SYMBOLS,
  distanceExtraBits,
  distanceSymbol,
  END_OF_BLOCK,
  FEW_ZEROS,
  LITERAL_SYMBOLS,
  lengthExtraBits,
  lengthSymbol,
  MANY_ZEROS,
  MAX_CODE_BITS,
  REPEAT,
  runExtraBits,
  shortestRun,
} from '../format.ts'
import type { BitWriter } from './bit-writer.ts'
import { HuffmanCode } from './huffman-code.ts'
import { isLiteral, matchDistance, matchLength } from './tokens.ts'

/** The two codes in which a block is written. */
export interface Codes {
  readonly literals: HuffmanCode
  readonly distances: HuffmanCode
}

/** Codes made for one block, and the header that describes them (RFC 1951 section 3.2.7). */
export class DynamicCodes implements Codes {
  readonly literals: HuffmanCode = new HuffmanCode(LITERAL_SYMBOLS)
  readonly distances: HuffmanCode = new HuffmanCode(DISTANCE_SYMBOLS)
  /** The extra bits of the block's lengths and distances, which are the same in any code. */
  extraBits: number = 0
  headerBits: number = 0
  /** How many bytes the tokens stand for. */
  plainBytes: number = 0

  /** The lengths of both codes as runs, each `extra bits << 5 | symbol`, and the code in which those are written. */
  readonly #runs: Uint16Array = new Uint16Array(LITERAL_SYMBOLS + DISTANCE_SYMBOLS)
  #runCount: number = 0
  readonly #runCode: HuffmanCode = new HuffmanCode(CODE_LENGTH_ORDER.length)
  #orderCount: number = 0

  /** Makes the codes that suit these tokens. */
  build(tokens: Int32Array, from: number, to: number): void {
    this.#count(tokens, from, to)
    this.literals.build(MAX_CODE_BITS)
    this.distances.build(MAX_CODE_BITS)

    const runCode = this.#runCode
    runCode.counts.fill(0)
    this.#runCount = this.headerBits = 0
    this.#addRuns(this.literals)
    this.#addRuns(this.distances)
    runCode.build(7)
    // The header must give at least 4 of these. It does, since the end of the block has a length, and those come later.
    this.#orderCount = CODE_LENGTH_ORDER.length
    while (runCode.lengths[CODE_LENGTH_ORDER[this.#orderCount - 1]] === 0) this.#orderCount--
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
    for (let i = 0; i < this.#orderCount; i++) bits.write(lengths[CODE_LENGTH_ORDER[i]], 3)
    for (let i = 0; i < this.#runCount; i++) {
      const symbol = this.#runs[i] & 31
      bits.write(codes[symbol] | ((this.#runs[i] >> 5) << lengths[symbol]), lengths[symbol] + runExtraBits(symbol))
    }
  }

  #count(tokens: Int32Array, from: number, to: number): void {
    const literals = this.literals.counts.fill(0)
    const distances = this.distances.counts.fill(0)
    let extraBits = 0
    let plainBytes = to - from
    for (let i = from; i < to; i++) {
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
      plainBytes += matchLength(token) - 1
    }
    literals[END_OF_BLOCK] = 1
    this.extraBits = extraBits
    this.plainBytes = plainBytes
  }

  #addRuns({ lengths, extent }: HuffmanCode): void {
    const runs = this.#runs
    const { counts } = this.#runCode
    for (let at = 0; at < extent; ) {
      let symbol = lengths[at]
      const most = symbol === 0 ? 138 : at > 0 && lengths[at - 1] === symbol ? 6 : 1
      let run = 1
      while (run < most && at + run < extent && lengths[at + run] === symbol) run++
      if (run < 3) {
        runs[this.#runCount++] = symbol
        at++
      } else {
        symbol = symbol > 0 ? REPEAT : run < 11 ? FEW_ZEROS : MANY_ZEROS
        runs[this.#runCount++] = ((run - shortestRun(symbol)) << 5) | symbol
        this.headerBits += runExtraBits(symbol)
        at += run
      }
      counts[symbol]++
    }
  }
}
