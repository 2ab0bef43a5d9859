// The internal contract: what built-in layers, their drivers and the command line tell each other beyond the public one.
// Each interface adds to the public type of the same role. A user's layer has none of it, so every member is optional.
// Definitions and options take symbols as keys, because they refuse names that they do not know.

import type { StreamWriter } from './definition.ts'
import type { LineParser, LineValues } from './line-runs.ts'

export const THREADED: unique symbol = /* @__PURE__ */ Symbol('threaded')
export const AT_ONCE: unique symbol = /* @__PURE__ */ Symbol('atOnce')
export const MAX_OBJECTS: unique symbol = /* @__PURE__ */ Symbol('maxObjects')
export const IGNORES_PAUSES: unique symbol = /* @__PURE__ */ Symbol('ignoresPauses')

export interface BuiltInDefinition {
  /** Makes a writer that has its work done on other threads. It stays synchronous, and the adapter does the waiting. */
  readonly [THREADED]?: ((defer: Defer) => StreamWriter<Uint8Array>) | undefined
  readonly [AT_ONCE]?: AtOnce | undefined
  /** For a codec: the `maxObjects` that its user has set. */
  readonly [MAX_OBJECTS]?: number | undefined
}

export interface BuiltInWriter {
  /** True if its first flush writes a header, though nothing has been written. */
  readonly hasOpening?: boolean | undefined
}

export interface BuiltInReader {
  /** True if it checks the start of each frame at once. An open frame is then known to be in its format. */
  readonly recognisesFrames?: boolean
  /** For a framer of lines: offers to read many lines in one call of the codec's parser. */
  valuesBy?(parser: LineParser): LineValues | undefined
}

export interface BuiltInDecoder {
  /** For a codec: its side of `valuesBy`. */
  readonly lineParser?: LineParser | undefined
}

/** The driver gives this to every decoder, so its member is the one that is not optional. */
export interface BuiltInContext {
  /**
   * For a layer that can do much work on little input, and have nothing to give for it. It counts so many bytes of work
   * towards the driver's turn, and gives false once that is used up and the driver will pause.
   */
  spend(bytes: number): boolean
}

export interface BuiltInEncodeOptions {
  /** For a source such as a file, whose pauses mean nothing and would only vary the bytes. */
  readonly [IGNORES_PAUSES]?: boolean
}

/**
 * A key in `context.shared`. It says that the input must hold one value, so a layer that never writes an empty stream
 * refuses one. Otherwise no bytes are taken for no messages, as when a peer connects and sends nothing.
 */
export const ONE_VALUE: unique symbol = /* @__PURE__ */ Symbol('oneValue')

/** Starts work on the runtime's thread pool, and gives the bytes that it makes. */
export type Job = () => Promise<Uint8Array>

/** Puts the bytes of `job` in the stream, after all that the writer has written and before all that it writes next. */
export type Defer = (job: Job) => void

/** A fast path for a stream layer that stands alone. Each result is the driver's own, in memory of its own. */
export interface AtOnce {
  encode(bytes: Uint8Array): Uint8Array<ArrayBuffer>
  /** `undefined` leaves the input to the driver, which must word any fault. */
  decode(bytes: Uint8Array, maxBytes: number): Uint8Array | undefined
}
