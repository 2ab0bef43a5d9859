import {
  DYNAMIC,
  distanceExtraBits,
  distanceSymbol,
  END_OF_BLOCK,
  FIXED,
  FIXED_DISTANCE_BITS,
  FIXED_DISTANCE_SYMBOLS,
  FIXED_LITERAL_SYMBOLS,
  fixedLiteralBits,
  lengthExtraBits,
  lengthSymbol,
  MAX_STORED_BYTES,
  STORED,
} from '../format.ts'
import type { BitWriter } from './bit-writer.ts'
import { type Codes, DynamicCodes } from './dynamic-codes.ts'
import { HuffmanCode } from './huffman-code.ts'
import { tokenize } from './match-finder.ts'
import { isLiteral, matchDistance, matchLength } from './tokens.ts'
import type { Window } from './window.ts'

/** With fewer tokens than this, codes of their own seldom save as much as their header costs. */
const DYNAMIC_TOKENS: number = 100

/** The most tokens in a block. Shorter blocks follow changes in the data, and longer ones pay for fewer headers. */
const BLOCK_TOKENS: number = 20_000

/** The header of a stored block, with its padding. */
const STORED_HEADER_BYTES: number = 5

/**
 * The room that `write` and a flush need beyond `size` bytes of input. Up to 99 literals of 9 bits each are written
 * unweighed, which adds 13 bytes. The rest is for the flush marker, and for a header on each block.
 */
export function overheadOf(size: number): number {
  return 32 + (size >> 10)
}

/** Writes blocks. No block depends on an earlier one's codes, so one writer serves every stream in the process. */
export class BlockWriter {
  #tokens: Int32Array = new Int32Array()
  readonly #dynamic: DynamicCodes = new DynamicCodes()
  #lastWindow: Window | undefined
  readonly #fixed: Codes = {
    literals: HuffmanCode.withLengths(FIXED_LITERAL_SYMBOLS, fixedLiteralBits),
    distances: HuffmanCode.withLengths(FIXED_DISTANCE_SYMBOLS, () => FIXED_DISTANCE_BITS),
  }

  /** Writes the window's pending bytes, in no more room than stored blocks would take. */
  write(window: Window, isFinal: boolean, bits: BitWriter): void {
    if (window !== this.#lastWindow) window.preload()
    this.#lastWindow = window
    if (this.#tokens.length < window.size.pendingBytes) this.#tokens = new Int32Array(window.size.pendingBytes)
    const { start, end } = window
    const { at, bits: waiting, bitCount } = bits

    const count = tokenize(window, this.#tokens)
    const blocks = Math.ceil(count / BLOCK_TOKENS) || 1
    for (let block = 1, from = 0; block <= blocks; block++) {
      const to = Math.floor((count * block) / blocks)
      this.#writeBlock(window, from, to, isFinal && block === blocks, bits)
      from = to
    }
    window.start = end

    const storedBytes = end - start + STORED_HEADER_BYTES * (Math.ceil((end - start) / MAX_STORED_BYTES) || 1)
    if (8 * (bits.at - at) + bits.bitCount - bitCount <= 8 * storedBytes) return
    Object.assign(bits, { at, bits: waiting, bitCount })
    writeStored(window.bytes.subarray(start, end), isFinal, bits)
  }

  /** Writes the tokens for the bytes at the window's `start`: a few in the fixed codes, and more as the shortest type of block. */
  #writeBlock(window: Window, from: number, to: number, isFinal: boolean, bits: BitWriter): void {
    const dynamic = this.#dynamic
    let codes = this.#fixed
    if (to - from >= DYNAMIC_TOKENS) {
      const { start } = window
      dynamic.build(this.#tokens, from, to)
      window.start += dynamic.plainBytes
      const fixedBits = dynamic.bitsIn(codes)
      const dynamicBits = dynamic.headerBits + dynamic.bitsIn(dynamic)
      if (8 * (dynamic.plainBytes + 4) <= Math.min(fixedBits, dynamicBits)) {
        writeStored(window.bytes.subarray(start, window.start), isFinal, bits)
        return
      }
      if (dynamicBits < fixedBits) codes = dynamic
    }
    writeHeader(codes === dynamic ? DYNAMIC : FIXED, isFinal, bits)
    if (codes === dynamic) dynamic.writeHeader(bits)
    writeTokens(this.#tokens, from, to, codes, bits)
    bits.write(codes.literals.codes[END_OF_BLOCK], codes.literals.lengths[END_OF_BLOCK])
  }
}

function writeHeader(type: number, isFinal: boolean, bits: BitWriter): void {
  bits.write((type << 1) | (isFinal ? 1 : 0), 3)
}

function writeTokens(
  tokens: Int32Array,
  from: number,
  to: number,
  { literals, distances }: Codes,
  bits: BitWriter,
): void {
  const { codes, lengths } = literals
  for (let i = from; i < to; i++) {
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
}

/** RFC 1951 section 3.2.4. With no bytes this is still a block, and the marker that ends a flush. */
export function writeStored(bytes: Uint8Array, isFinal: boolean, bits: BitWriter): void {
  let at = 0
  do {
    const size = Math.min(bytes.length - at, MAX_STORED_BYTES)
    writeHeader(STORED, isFinal && at + size === bytes.length, bits)
    bits.align()
    bits.write(size, 16)
    bits.write(size ^ 0xffff, 16)
    if (size > 0) bits.writeBytes(bytes.subarray(at, at + size))
    at += size
  } while (at < bytes.length)
}

function lowBits(value: number, count: number): number {
  return value & ((1 << count) - 1)
}
