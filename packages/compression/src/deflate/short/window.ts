import { WINDOW_BYTES } from '../engine.ts'
import { MAX_MATCH, matchDistance, matchLength, matchToken } from './tokens.ts'

/** The most input that waits to become one block. */
export const BLOCK_BYTES: number = 4096

/** How much of a full window is dropped to make room. */
const SLIDE_BYTES: number = 2 * BLOCK_BYTES

/** A position is hashed by the four bytes that start there, so no shorter match is found. */
const MIN_MATCH: number = 4
const HASH_BITS: number = 12

/** How many earlier positions are tried for a match. */
const MAX_TRIES: number = 6

const CACHE_LINE_BYTES: number = 64

/** A step back that leaves the window from any position, and so ends a chain. */
const NO_STEP: number = 0xffff

/** The base is brought back to 0 here, long before positions outgrow 32 bits. */
export const MAX_BASE: number = 1 << 24

/**
 * The recent bytes of a stream, with hash chains by which new input is turned into literals and matches.
 *
 * ```text
 * | dictionary, and bytes already written | pending | room |
 * 0                                       start     end
 * ```
 *
 * The bytes before `end` are always the last bytes of the stream, and every match is found by comparing them. The
 * chains only say where to look, so a wrong link could cost size but never give wrong output.
 */
export class Window {
  start: number = 0
  end: number = 0
  readonly bytes: Uint8Array
  /** Nothing reads this. It stops the compiler from dropping the reads of `preload`. */
  preloaded: number = 0
  readonly #words: DataView
  readonly #maxDistance: number
  readonly #dictionary: Uint8Array

  /** For each position below `#hashed`, how far back the one before it with the same hash is. */
  readonly #steps: Uint16Array
  #hashed: number = 0
  /** For each hash, its last position plus `#base`. Raising the base retires positions without clearing the table. */
  readonly #heads: Int32Array = new Int32Array(1 << HASH_BITS)
  #base: number = 1
  /** For each hash, its last position in the dictionary, which has since moved down by `#slid`. */
  readonly #dictionaryHeads: Int32Array | undefined
  #slid: number = 0

  constructor(maxDistance: number, dictionary: Uint8Array) {
    this.#maxDistance = maxDistance
    this.#dictionary = dictionary.subarray(-maxDistance)
    const size = Math.max(WINDOW_BYTES, this.#dictionary.length + BLOCK_BYTES)
    // A word may be read from the last byte on.
    const buffer = new ArrayBuffer(size + 3)
    this.bytes = new Uint8Array(buffer, 0, size)
    this.#words = new DataView(buffer)
    this.#steps = new Uint16Array(size)
    this.#loadDictionary()
    if (dictionary.length > 0) this.#dictionaryHeads = this.#heads.map((head) => head - this.#base)
  }

  /** Starts a new stream, which can refer to the dictionary and to nothing else. */
  reset(): void {
    this.#raiseBase(this.end)
    this.start = this.end = this.#dictionary.length
    this.#hashed = Math.max(0, this.end - MIN_MATCH + 1)
    if (this.#slid > 0) this.#loadDictionary()
  }

  /** Adds to the pending bytes, which must then be no more than `BLOCK_BYTES`. */
  append(input: Uint8Array): void {
    if (this.end + input.length > this.bytes.length) this.#slide()
    this.bytes.set(input, this.end)
    this.end += input.length
  }

  /**
   * Brings the hash table and the newest history into the processor's cache. When many streams take turns, each finds
   * them gone, and reading them in order is far faster than missing them one by one.
   */
  preload(): void {
    const { bytes, end } = this
    const steps = this.#steps
    const heads = this.#heads
    let sum = 0
    for (let hash = 0; hash < heads.length; hash += CACHE_LINE_BYTES / 4) sum |= heads[hash]
    for (let at = Math.max(0, end - BLOCK_BYTES); at < end; at += CACHE_LINE_BYTES / 2) sum |= bytes[at] | steps[at]
    this.preloaded = sum
  }

  /** Turns the pending bytes into tokens, and returns how many. */
  tokenize(tokens: Int32Array): number {
    this.#hash()
    const { bytes, end } = this
    let count = 0
    for (let at = this.start; at < end; ) {
      let match = this.#longestMatch(at, MIN_MATCH - 1)
      if (match === 0) {
        tokens[count++] = bytes[at++]
        continue
      }
      // Lazy matching: a literal is worth its cost if a longer match starts at the next byte.
      for (;;) {
        const next = this.#longestMatch(at + 1, matchLength(match))
        if (next === 0) break
        tokens[count++] = bytes[at++]
        match = next
      }
      // So few tries often find a match late. It then takes back the literals before it that belong to it.
      const distance = matchDistance(match)
      const after = at + matchLength(match)
      const earliest = Math.max(distance, after - MAX_MATCH)
      for (; at > earliest && count > 0 && tokens[count - 1] === bytes[at - 1 - distance]; at--) count--
      tokens[count++] = matchToken(after - at, distance)
      at = after
    }
    return count
  }

  /**
   * The token of the longest match at `at` that is longer than `toBeat`, or 0. Such a match must hold the word that
   * ends one byte past the best so far, so that word's chain is the one to follow. It is usually much shorter than the
   * chain of the first word, which in similar messages starts a match in every one of them.
   */
  #longestMatch(at: number, toBeat: number): number {
    const limit = Math.min(this.end - at, MAX_MATCH)
    if (toBeat >= limit) return 0
    const words = this.#words
    const steps = this.#steps
    const reach = Math.min(at, this.#maxDistance)
    let best = toBeat
    let bestDistance = 0
    let tail = at + best - 3
    for (let distance = steps[tail], tries = MAX_TRIES; distance <= reach && tries > 0; tries--) {
      // A nearer place that could beat the best would have been found first.
      const length = distance <= bestDistance ? 0 : commonLength(words, at - distance, at, limit)
      if (length <= best) {
        distance += steps[tail - distance]
        continue
      }
      best = length
      bestDistance = distance
      if (best === limit) break
      tail = at + best - 3
      distance = steps[tail]
    }
    return bestDistance === 0 ? 0 : matchToken(best, bestDistance)
  }

  /** Links every new position that has four bytes to the last one with its hash. */
  #hash(): void {
    const words = this.#words
    const steps = this.#steps
    const heads = this.#heads
    const dictionaryHeads = this.#dictionaryHeads
    const base = this.#base
    const slid = this.#slid
    let at = this.#hashed
    for (const last = this.end - MIN_MATCH; at <= last; at++) {
      const hash = Math.imul(words.getInt32(at, true), 0x1e35a7bd) >>> (32 - HASH_BITS)
      // The stream's own positions are above the dictionary's, and a retired one is below 0. `| 0` spares a check.
      let before = (heads[hash] - base) | 0
      if (dictionaryHeads !== undefined) before = Math.max(before, (dictionaryHeads[hash] - slid) | 0)
      steps[at] = Math.min((at - before) | 0, NO_STEP)
      heads[hash] = (base + at) | 0
    }
    this.#hashed = at
  }

  #loadDictionary(): void {
    this.bytes.set(this.#dictionary)
    this.start = this.end = this.#dictionary.length
    this.#hashed = 0
    // The dictionary's own table is left out while its positions are linked to each other.
    this.#slid = NO_STEP
    this.#hash()
    this.#slid = 0
  }

  #slide(): void {
    this.bytes.copyWithin(0, SLIDE_BYTES, this.end)
    this.#steps.copyWithin(0, SLIDE_BYTES, this.end)
    this.start -= SLIDE_BYTES
    this.end -= SLIDE_BYTES
    this.#hashed = Math.max(0, this.#hashed - SLIDE_BYTES)
    this.#slid = Math.min(this.#slid + SLIDE_BYTES, NO_STEP)
    this.#raiseBase(SLIDE_BYTES)
  }

  #raiseBase(count: number): void {
    this.#base += count
    if (this.#base < MAX_BASE) return
    const heads = this.#heads
    for (let hash = 0; hash < heads.length; hash++) heads[hash] = Math.max(heads[hash] - this.#base, -1)
    this.#base = 0
  }
}

/** How many bytes are the same at `from` and at `at`, up to `limit`. */
function commonLength(words: DataView, from: number, at: number, limit: number): number {
  for (let length = 0; length < limit; length += 4) {
    const difference = words.getInt32(from + length, true) ^ words.getInt32(at + length, true)
    // The lowest bit that differs is in the first byte that does.
    if (difference !== 0) return Math.min(length + ((31 - Math.clz32(difference & -difference)) >> 3), limit)
  }
  return limit
}
