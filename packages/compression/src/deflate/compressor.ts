import { type ByteSink, EMPTY } from '@wirestack/core'
import type { Lender } from '../contexts.ts'
import type { Compressor, Flush } from '../method.ts'
import { type Container, RAW } from './container.ts'
import { type Deflater, deflaters } from './engine.ts'
import { GZIP } from './gzip-container.ts'
import type { Settings } from './settings.ts'
import { ZLIB } from './zlib-container.ts'

/** How much recent input outlives a `release()`. It is enough for a small message to find its predecessors. */
const RECENT_BYTES: number = 4096

/** Writes one compressed stream after another, each in its container. It holds a context only inside a stream. */
export class DeflateCompressor implements Compressor {
  readonly #settings: Settings
  readonly #container: Container
  /** The dictionary comes before a stream's first byte, so a context that takes over later must not have it. */
  readonly #first: Lender<Deflater>
  #lender: Lender<Deflater>
  #deflater: Deflater | undefined
  #begun: boolean = false
  #sum: number = 0
  #size: number = 0
  /** The last `#recentSize` bytes of this stream's input are at the end of `#recent`. */
  #recent: Uint8Array = EMPTY
  #recentSize: number = 0

  constructor(settings: Settings) {
    this.#settings = settings
    this.#container = settings.format === 'raw' ? RAW : settings.format === 'gzip' ? GZIP : ZLIB
    this.#lender = this.#first = deflaters(settings.engine, settings.level, settings.dictionary)
  }

  compress(input: Uint8Array, flush: Flush, output: ByteSink): void {
    const container = this.#container
    if (!this.#begun) {
      container.writeHeader(output, this.#settings)
      this.#lender = this.#first
      this.#sum = container.emptySum
      this.#size = this.#recentSize = 0
      this.#begun = true
    }
    this.#deflater ??= this.#borrow(output)
    this.#deflater.deflate(input, flush, output)
    this.#sum = container.sum(input, this.#sum)
    this.#size += input.length
    if (flush === 'finish') {
      container.writeTrailer(output, this.#sum, this.#size)
      this.#giveBack()
      this.#begun = false
    } else this.#remember(input)
  }

  /**
   * Gives the context back. After a sync flush the output is at a byte and block boundary, so a fresh raw compressor
   * can continue the same stream, and the peer never knows.
   */
  release(): void {
    this.#giveBack()
    this.#lender = deflaters(this.#settings.engine, this.#settings.level)
  }

  /** Like `release`, and nothing written later refers to anything written before. */
  forget(): void {
    this.release()
    this.#recentSize = 0
  }

  #giveBack(): void {
    if (this.#deflater) this.#lender.giveBack(this.#deflater)
    this.#deflater = undefined
  }

  #borrow(output: ByteSink): Deflater {
    const deflater = this.#lender.borrow()
    if (this.#recentSize > 0) {
      // The peer's window ends with these same bytes, so compressing them again, unsent, lets us refer to them.
      const length = output.length
      deflater.deflate(this.#recent.subarray(-this.#recentSize), 'sync', output)
      output.end = output.start + length
    }
    return deflater
  }

  #remember(input: Uint8Array): void {
    const size = Math.min(input.length, RECENT_BYTES)
    if (size === 0) return
    if (this.#recent === EMPTY) this.#recent = new Uint8Array(RECENT_BYTES)
    this.#recent.copyWithin(0, size)
    this.#recent.set(input.subarray(-size), RECENT_BYTES - size)
    this.#recentSize = Math.min(this.#recentSize + size, RECENT_BYTES)
  }
}
