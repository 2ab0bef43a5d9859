import type { BitWriter } from './bit-writer.ts'
import { type Codes, DynamicCodes } from './dynamic-codes.ts'
import { HuffmanCode } from './huffman-code.ts'
import {
  distanceExtraBits,
  distanceSymbol,
  END_OF_BLOCK,
  isLiteral,
  lengthExtraBits,
  lengthSymbol,
  matchDistance,
  matchLength,
} from './tokens.ts'
import { BLOCK_BYTES, type Window } from './window.ts'

/** The types of block (RFC 1951 section 3.2.3). */
const STORED: number = 0
const FIXED: number = 1
const DYNAMIC: number = 2

/** With fewer tokens than this, codes of their own seldom save as much as their header costs. */
const DYNAMIC_TOKENS: number = 100

/** The most that a block and a flush add to their input: 13 bytes, if 99 literals take 9 bits each, and 8 for framing. */
export const BLOCK_OVERHEAD: number = 32

/** Writes blocks. No block depends on an earlier one's codes, so one writer serves every stream in the process. */
export class BlockWriter {
  readonly #tokens: Int32Array = new Int32Array(BLOCK_BYTES)
  readonly #dynamic: DynamicCodes = new DynamicCodes()
  #lastWindow: Window | undefined
  /** Section 3.2.6. */
  readonly #fixed: Codes = {
    literals: HuffmanCode.withLengths(288, (symbol) => (symbol < 144 ? 8 : symbol < 256 ? 9 : symbol < 280 ? 7 : 8)),
    distances: HuffmanCode.withLengths(32, () => 5),
  }

  /** Writes the window's pending bytes as one block, of the type that is shortest. */
  write(window: Window, isFinal: boolean, bits: BitWriter): void {
    if (window !== this.#lastWindow) window.preload()
    this.#lastWindow = window
    const count = window.tokenize(this.#tokens)
    const type = count < DYNAMIC_TOKENS ? FIXED : this.#weigh(count, window.end - window.start)
    if (type === STORED) {
      writeStoredHeader(window.end - window.start, isFinal, bits)
      bits.writeBytes(window.bytes.subarray(window.start, window.end))
    } else {
      bits.write((type << 1) | (isFinal ? 1 : 0), 3)
      if (type === DYNAMIC) this.#dynamic.writeHeader(bits)
      this.#writeTokens(count, type === DYNAMIC ? this.#dynamic : this.#fixed, bits)
    }
    window.start = window.end
  }

  #weigh(count: number, size: number): number {
    const dynamic = this.#dynamic
    dynamic.build(this.#tokens, count)
    const fixedBits = dynamic.bitsIn(this.#fixed)
    const dynamicBits = dynamic.headerBits + dynamic.bitsIn(dynamic)
    if (8 * (size + 4) <= Math.min(fixedBits, dynamicBits)) return STORED
    return fixedBits <= dynamicBits ? FIXED : DYNAMIC
  }

  #writeTokens(count: number, { literals, distances }: Codes, bits: BitWriter): void {
    const tokens = this.#tokens
    const { codes, lengths } = literals
    for (let i = 0; i < count; i++) {
      const token = tokens[i]
      if (isLiteral(token)) {
        bits.write(codes[token], lengths[token])
        continue
      }
      const length = matchLength(token)
      const lengthBits = lengthExtraBits(length)
      const first = lengthSymbol(length, lengthBits)
      bits.write(codes[first] | (lowBits(length - 3, lengthBits) << lengths[first]), lengths[first] + lengthBits)
      const distance = matchDistance(token)
      const distanceBits = distanceExtraBits(distance)
      const second = distanceSymbol(distance, distanceBits)
      bits.write(distances.codes[second], distances.lengths[second])
      bits.write(lowBits(distance - 1, distanceBits), distanceBits)
    }
    bits.write(codes[END_OF_BLOCK], lengths[END_OF_BLOCK])
  }
}

/** Section 3.2.4. With a size of 0 this is a whole block, and the marker that ends a flush. */
export function writeStoredHeader(size: number, isFinal: boolean, bits: BitWriter): void {
  bits.write((STORED << 1) | (isFinal ? 1 : 0), 3)
  bits.align()
  bits.write(size, 16)
  bits.write(size ^ 0xffff, 16)
}

function lowBits(value: number, count: number): number {
  return value & ((1 << count) - 1)
}
