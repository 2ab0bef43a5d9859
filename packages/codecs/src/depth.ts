import { integer, type LayerContext, type Rules, type WireError } from '@wirestack/core'

/** The limit that the JSON and CBOR layers put on nesting. */
export interface DepthLimit {
  /** The deepest nesting of arrays and objects to encode or decode. A deeper value is `TOO_DEEP`. Default 512. */
  maxDepth?: number | undefined
}

export const MAX_DEPTH: number = 512

/** Values are built and written by recursion, here and in the runtime, so depth must stay within the call stack. */
export const DEPTH_RULES: Rules<DepthLimit> = { maxDepth: /* @__PURE__ */ integer(0, 2000) }

/** The error for a value nested beyond the limit. */
export function tooDeep(context: LayerContext, limit: number, offset?: number): WireError {
  return context.error('TOO_DEEP', 'value', `is nested deeper than maxDepth (${limit})`, { offset })
}
