// What deflate, zstd and Brotli have in common. The modes in `on-messages.ts` and `on-stream.ts` are written against this.

import type { ByteInput, ByteSink, Defer, LayerContext, WireError, WireErrorCode } from '@wirestack/core'

/** What follows a write: nothing, whatever makes all input so far decodable, or the end of the data. */
export type Flush = 'none' | 'sync' | 'finish'

/** Makes an error about the unit that starts at `offset` in a decompressor's input. */
export type Fail = (code: WireErrorCode, subject: string, problem: string, offset: number) => WireError

/** Makes an error about the member or frame that is being read. Given no `cause`, it looks for one in the bytes. */
export type Refuse = (code: WireErrorCode, problem: string, cause?: string) => WireError

/** Writes one compressed stream after another. It holds a context only inside a stream. */
export interface Compressor {
  /** Takes all of `input`, and appends whatever is ready to `output`. */
  compress(input: Uint8Array, flush: Flush, output: ByteSink): void
  /** Gives the context back if it can, though the stream may go on. */
  release(): void
  /** Gives up the stream. */
  close(): void
}

/** Reads one compressed stream. It holds a context only inside compressed data. */
export interface Decompressor {
  /** Does one bounded piece of work, which may append to `output`. False if it can do no more with this input. */
  step(input: ByteInput, output: ByteSink): boolean
  /** Gives up the stream in progress, if any, and is then ready for another. */
  reset(): void
  /** True once the input has ended at a flush point, and `unfinished: 'allow'` has let that pass. */
  readonly isUnfinished: boolean
  /** True once the data has ended and the unread bytes are being ignored. */
  readonly isTrailing?: boolean
  /** True once the input has turned out not to be compressed, and is passing unchanged. */
  readonly isPlain?: boolean
  /** The memory that it holds, where the peer decides how much that is. */
  readonly heldBytes?: number
}

/** A way to compress, with its options applied. */
export interface Method {
  readonly maxMessageBytes: number
  /** True if a flush sends a header even before any data. */
  readonly hasOpening?: boolean
  /** True if input that is not compressed passes unchanged, which empty input then does too. */
  readonly allowsPlain?: boolean
  /** The most that a decompressor may have inflated ahead of its output, which is work that a bad message wastes. */
  readonly aheadBytes?: number
  compressor(): Compressor
  /** A compressor for one stream, which defers bulk input to other threads. */
  readonly threadedCompressor?: ((defer: Defer) => Compressor) | undefined
  decompressor(fail: Fail): Decompressor
}

/** For a decompressor whose input is that of its layer. */
export function failAtOffset(context: LayerContext): Fail {
  return (code, subject, problem, offset) => context.error(code, subject, problem, { offset })
}

/** The error for a message or an input that should be one whole compressed stream, and has no bytes. */
export function isEmpty(context: LayerContext, subject: string): WireError {
  return context.error('TRUNCATED', subject, 'is empty, which compressed data never is')
}

/** The error for input that ends at a flush point, unless `unfinished: 'allow'` is set. */
export function stopsUnfinished(refuse: Refuse, hasOption: boolean = true): WireError {
  const advice = hasOption ? `; if the peer never sends one, set unfinished: 'allow'` : ''
  return refuse('TRUNCATED', `stops with no final block${advice}`)
}
