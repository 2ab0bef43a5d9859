import { WINDOW_BYTES } from '../format.ts'
import { HashChains, MIN_MATCH } from './hash-chains.ts'
import { BULK, type Size } from './sizes.ts'

const CACHE_LINE_BYTES: number = 64

/** Bulk chains are large, so all streams share one set. A stream that finds them taken links its last 32 KiB again. */
let bulkChains: HashChains | undefined

/**
 * The recent bytes of a stream, with the hash chains by which matches are found in them.
 *
 * ```text
 * | dictionary, and bytes already written | pending | room |
 * 0                                       start     end
 * ```
 *
 * The bytes before `end` are always the last bytes of the stream.
 */
export class Window {
  start: number = 0
  end: number = 0
  readonly size: Size
  readonly maxDistance: number
  readonly bytes: Uint8Array
  readonly words: DataView
  /** Nothing reads this. It stops the compiler from dropping the reads of `preload`. */
  preloaded: number = 0
  readonly #chains: HashChains
  readonly #dictionary: Uint8Array
  /** False once the window has moved. */
  #isDictionaryInPlace: boolean = false

  constructor(size: Size, maxDistance: number, dictionary: Uint8Array) {
    this.size = size
    this.maxDistance = maxDistance
    this.#dictionary = dictionary.subarray(-maxDistance)
    const length = Math.max(size.windowBytes, this.#dictionary.length + size.pendingBytes)
    // A word may be read from the last byte on.
    this.bytes = new Uint8Array(length + 3).subarray(0, length)
    this.words = new DataView(this.bytes.buffer)
    this.#chains = (size === BULK && bulkChains) || new HashChains(length, size.hashBits)
    if (size === BULK) bulkChains = this.#chains
    this.reset()
  }

  /** Starts a new stream, which can refer to the dictionary and to nothing else. */
  reset(): void {
    const chains = this.#chains
    const { length } = this.#dictionary
    if (!this.#isDictionaryInPlace) this.bytes.set(this.#dictionary)
    this.start = this.end = length
    // Unlinking a short message costs less than linking the dictionary again. The last three positions of that are
    // hashed with bytes of the message, and so go with it.
    const kept = length - (MIN_MATCH - 1)
    if (kept > 0 && this.#isDictionaryInPlace && this.size !== BULK) chains.unlink(this.words, kept)
    else if (chains.owner === this) chains.owner = undefined
    this.#isDictionaryInPlace = true
  }

  /** Adds to the pending bytes, which must then be no more than its size allows. */
  append(input: Uint8Array): void {
    if (this.end + input.length > this.bytes.length) this.#slide()
    this.bytes.set(input, this.end)
    this.end += input.length
  }

  /** Brings the chains up to date, and gives their steps. */
  link(): Uint16Array {
    const chains = this.#chains
    if (chains.owner !== this) chains.restart(Math.max(0, this.start - WINDOW_BYTES))
    chains.owner = this
    chains.link(this.words, this.end)
    return chains.steps
  }

  /**
   * Brings the hash table and the newest history into the processor's cache. When many streams take turns, each finds
   * them gone, and reading them in order is far faster than missing them one by one.
   */
  preload(): void {
    const { bytes, end } = this
    const { steps, heads } = this.#chains
    let sum = 0
    for (let hash = 0; hash < heads.length; hash += CACHE_LINE_BYTES / 4) sum |= heads[hash]
    for (let at = Math.max(0, end - 4096); at < end; at += CACHE_LINE_BYTES / 2) sum |= bytes[at] | steps[at]
    this.preloaded = sum
  }

  #slide(): void {
    const count = Math.max(this.size.slideBytes, this.start - WINDOW_BYTES)
    this.bytes.copyWithin(0, count, this.end)
    this.start -= count
    this.end -= count
    this.#isDictionaryInPlace = false
    if (this.#chains.owner === this) this.#chains.slide(count)
  }
}
