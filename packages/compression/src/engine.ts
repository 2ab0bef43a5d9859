import type { ByteSink } from '@wirestack/core'

/** Which implementation of deflate runs: the runtime's zlib, or fflate, which is JavaScript. */
export type EngineName = 'native' | 'fflate'

/** What follows a write: nothing, an empty stored block that makes all input decodable, or the final block. */
export type Flush = 'none' | 'sync' | 'finish'

/** How far back deflate can refer (RFC 1951 section 2). */
export const WINDOW_BYTES: number = 32768

/** The state that an engine keeps for one stream. */
export interface EngineContext {
  /** Starts a new stream, with the same level and dictionary. */
  reset(): void
  /** Frees its memory. */
  close(): void
}

/** Writes raw deflate. */
export interface Deflater extends EngineContext {
  /** Compresses all of `input`, and appends whatever is ready to `output`. */
  deflate(input: Uint8Array, flush: Flush, output: ByteSink): void
}

/** Reads raw deflate. */
export interface Inflater extends EngineContext {
  /**
   * Appends one bounded piece to `output`, and returns how much of `input` it used.
   * For invalid data it returns the cause, and is then good only for `close`.
   */
  inflate(input: Uint8Array, output: ByteSink): number | string
  /** True once the final block has ended. An engine may only know this when it has been offered a byte beyond it. */
  readonly finished: boolean
  /** True if the last call stopped for want of room, so another may give more without any input. */
  readonly hasMore: boolean
}

/** Raw deflate and nothing else. Containers, checksums and limits are ours, so that both engines behave alike. */
export interface Engine {
  readonly name: EngineName
  deflater(level: number, dictionary: Uint8Array | undefined): Deflater
  inflater(dictionary: Uint8Array | undefined): Inflater
}
