// How a built-in layer has work done on other threads and stays synchronous. The adapter does all the waiting.

import type { StreamWriter } from './definition.ts'

/** Starts work on the runtime's thread pool, and gives the bytes that it makes. */
export type Job = () => Promise<Uint8Array>

/** Puts the bytes of `job` in the stream, after all that the writer has written and before all that it writes next. */
export type Defer = (job: Job) => void

/** The key of a threaded encoder in a definition. It is a symbol, because `defineLayer` refuses names that it does not know. */
export const THREADED: unique symbol = /* @__PURE__ */ Symbol('threadedEncoder')

/** The definition of a layer that can write its stream with jobs. */
export interface Threaded {
  readonly [THREADED]?: ((defer: Defer) => StreamWriter<Uint8Array>) | undefined
}

/** A private option of `encode`, for a source such as a file, whose pauses mean nothing and would only vary the bytes. */
export const IGNORES_PAUSES: unique symbol = /* @__PURE__ */ Symbol('ignoresPauses')
