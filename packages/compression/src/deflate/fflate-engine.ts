// fflate's raw classes. It shows where a stream ended only in private fields, so its version is pinned.
// Its Node entry imports `createRequire`, which clashes with the banner that esbuild users add. This one does not.

import { type ByteSink, concat, EMPTY, reason } from '@wirestack/core'
import { Deflate, type DeflateOptions, deflateSync, Inflate } from 'fflate/browser'
import type { Flush } from '../method.ts'
import type { Deflater, Engine, Inflater } from './engine.ts'
import { WINDOW_BYTES } from './format.ts'

/** fflate has no output cap. Deflate expands at most 1032 times, so a slice of input gives at most about 2 MiB. */
const SLICE_BYTES: number = 2048

/** A hash table of 2^(12 + 3) entries, as in zlib. fflate's default for streams takes 2 MiB. */
const MEMORY_LEVEL: 3 = 3

/** The private fields of `Inflate`. */
interface InflateState {
  /** `f`: the last block begun is final. `l`: set inside a Huffman block. `p`: bits used of `p[0]`. `b`: bytes in `o`. */
  s: { i: number; b: number; f?: number; l?: unknown; p?: number }
  /** The input that has not been decoded. */
  p: Uint8Array
  /** The window. */
  o: Uint8Array
}

class FflateDeflater implements Deflater {
  readonly #options: DeflateOptions
  #stream: Deflate | undefined

  constructor(level: number, dictionary: Uint8Array | undefined) {
    this.#options = { level: level as DeflateOptions['level'], dictionary }
  }

  deflate(input: Uint8Array, flush: Flush, output: ByteSink): void {
    if (!this.#stream && flush === 'finish') {
      // A whole message: the one-shot call sizes its tables to the input.
      output.write(deflateSync(input, this.#options))
      return
    }
    this.#stream ??= new Deflate({ ...this.#options, mem: MEMORY_LEVEL })
    this.#stream.ondata = (chunk): void => output.write(chunk)
    // A longer push would grow the stream's buffer for good.
    for (let at = 0; at < input.length; at += 2 * WINDOW_BYTES)
      this.#stream.push(input.subarray(at, at + 2 * WINDOW_BYTES))
    if (flush === 'sync') this.#stream.flush(true)
    if (flush === 'finish') this.#stream.push(EMPTY, true)
  }

  reset(): void {
    this.#stream = undefined
  }

  close(): void {
    this.reset()
  }
}

class FflateInflater implements Inflater {
  finished: boolean = false
  readonly hasMore: boolean = false
  readonly #dictionary: Uint8Array
  readonly #stream: Inflate = new Inflate()
  /** The stored block that we are passing on in pieces: its bytes to come, and whether it is final. */
  #stored: { left: number; final: number } | undefined

  constructor(dictionary: Uint8Array = EMPTY) {
    this.#dictionary = dictionary.subarray(-WINDOW_BYTES)
    this.reset()
  }

  get #state(): InflateState {
    return this.#stream as unknown as InflateState
  }

  inflate(input: Uint8Array, output: ByteSink): number | string {
    if (this.finished || input.length === 0) return 0
    const slice = input.subarray(0, this.#stored ? this.#stored.left : SLICE_BYTES)
    this.#stream.ondata = (chunk): void => output.write(chunk)
    try {
      if (this.#stored) this.#pushStored(slice)
      else this.#stream.push(slice)
      this.#splitStoredBlock()
    } catch (error) {
      return reason(error)
    }
    const { s, p } = this.#state
    this.finished = Boolean(s.f) && !s.l
    return this.finished ? slice.length - p.length + (s.p ? 1 : 0) : slice.length
  }

  reset(): void {
    const state = this.#state
    state.o.set(this.#dictionary)
    state.s = { i: 0, b: this.#dictionary.length }
    state.p = EMPTY
    this.#stored = undefined
    this.finished = false
  }

  close(): void {
    this.#state.o = EMPTY
  }

  /**
   * fflate gives nothing of a stored block until it has all of it, and copies what it holds on every push. So when it
   * stalls on one, we take the block back and pass on each piece that arrives as a whole block of its own.
   */
  #splitStoredBlock(): void {
    const state = this.#state
    const { s, p } = state
    const bit = s.p ?? 0
    // RFC 1951 section 3.2.4: BFINAL, the type 00, padding to a byte, LEN and its complement.
    const header = (p[0] | (p[1] << 8)) >> bit
    const lengthAt = (bit + 10) >> 3
    if (s.l || s.f || p.length < lengthAt + 4 || (header & 6) !== 0) return
    this.#stored = { left: p[lengthAt] | (p[lengthAt + 1] << 8), final: header & 1 }
    state.p = EMPTY
    s.p = 0
    this.#pushStored(p.subarray(lengthAt + 4))
  }

  #pushStored(piece: Uint8Array): void {
    const stored = this.#stored as { left: number; final: number }
    const size = piece.length
    stored.left -= size
    if (stored.left === 0) this.#stored = undefined
    const final = stored.left === 0 ? stored.final : 0
    this.#stream.push(concat([Uint8Array.of(final, size, size >> 8, ~size, ~size >> 8), piece]))
  }
}

export const fflateEngine: Engine = {
  name: 'fflate',
  deflater: (level, _windowBits, dictionary) => new FflateDeflater(level, dictionary),
  inflater: (dictionary) => new FflateInflater(dictionary),
}
