// The pieces of an error's text, for callers in this project that word a fault in their own way. None of it is public.

import type { ErrorDetails } from '../contract/context.ts'

/** What an error that reads `layer: subject at offset N problem; hint` was made of. */
export interface ErrorParts {
  subject: string
  problem: string
  /** The likely cause, or the remedy. */
  hint: string | undefined
}

/** What our own layers may give `context.error`, to keep a hint apart from the problem. */
export interface HintedDetails extends ErrorDetails {
  hint?: string | undefined
}

/** The parts of each error that `context.error` has made. They are kept here so that the error gains no property. */
export const ERROR_PARTS: WeakMap<object, ErrorParts> = /* @__PURE__ */ new WeakMap()
