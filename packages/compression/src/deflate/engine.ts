import type { ByteSink } from '@wirestack/core'
import { type Context, type Lender, lenderOf } from '../contexts.ts'
import type { Flush } from '../method.ts'

/** Which implementation of deflate runs: the runtime's zlib, or fflate, which is JavaScript. */
export type EngineName = 'native' | 'fflate'

/** Writes raw deflate. */
export interface Deflater extends Context {
  /** Compresses all of `input`, and appends whatever is ready to `output`. */
  deflate(input: Uint8Array, flush: Flush, output: ByteSink): void
  /** Before any input: takes up to 32 KiB that the peer already has, to refer to. */
  recall?(history: Uint8Array): void
  /** Views of the bytes that it has written lately, and of those that it has yet to write. */
  contents?(): { written: Uint8Array; pending: Uint8Array }
}

/** Reads raw deflate. */
export interface Inflater extends Context {
  /**
   * Appends one bounded piece to `output`, and returns how much of `input` it used.
   * For invalid data it returns the cause, and is then good only for `close`.
   */
  inflate(input: Uint8Array, output: ByteSink): number | string
  /** True once the final block has ended. An engine may only know this when it has been offered a byte beyond it. */
  readonly finished: boolean
  /** True if another call may give more without any input: output for which there was no room, or a fault. */
  readonly hasMore: boolean
  /** True if it gives the output before a fault, and the fault at the next call. Other engines lose that output. */
  readonly keepsOutputAtFault?: boolean
}

/** Raw deflate and nothing else. Containers, checksums and limits are ours, so that all engines behave alike. */
export interface Engine {
  readonly name: EngineName | 'own'
  /** fflate does not heed `windowBits`. */
  deflater(level: number, windowBits: number, dictionary: Uint8Array | undefined): Deflater
  inflater(dictionary: Uint8Array | undefined): Inflater
}

/** The process's lender of deflaters with these settings. */
export function deflaters(
  engine: Engine,
  level: number,
  windowBits: number,
  dictionary?: Uint8Array,
): Lender<Deflater> {
  return lenderOf(dictionary, `${engine.name} ${level} ${windowBits}`, () =>
    engine.deflater(level, windowBits, dictionary),
  )
}

/** The process's lender of inflaters with these settings. */
export function inflaters(engine: Engine, dictionary?: Uint8Array): Lender<Inflater> {
  return lenderOf(dictionary, engine.name, () => engine.inflater(dictionary))
}
