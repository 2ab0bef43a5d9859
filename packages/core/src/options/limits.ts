import type { LayerContext } from '../contract/context.ts'
import type { FrameLimits } from '../contract/definition.ts'
import type { WireError } from '../errors/wire-error.ts'
import { integer, oneOf, type Rules } from './options.ts'

/** The option of every layer that buffers or expands. */
export interface SizeLimit {
  /** The largest message to encode or decode, in bytes. Default 16 MiB. */
  maxMessageBytes?: number | undefined
}

/** The option of every layer that scans nesting. */
export interface DepthLimit {
  /** The deepest nesting to encode or decode. Default 512. */
  maxDepth?: number | undefined
}

export const MAX_MESSAGE_BYTES: number = 16 * 1024 * 1024
export const MAX_DEPTH: number = 512

export const SIZE_RULES: Rules<SizeLimit> = { maxMessageBytes: /* @__PURE__ */ integer(0) }

export const FRAME_RULES: Rules<FrameLimits> = {
  maxMessageBytes: /* @__PURE__ */ integer(0),
  oversize: /* @__PURE__ */ oneOf('error', 'skip'),
}

/** Values are built and written by recursion, here and in the runtime, so depth must stay within the call stack. */
export const DEPTH_RULES: Rules<DepthLimit> = { maxDepth: /* @__PURE__ */ integer(0, 2000) }

/** The error for a unit over the limit. `size` is left out when the unit's end is not in sight. */
export function tooLarge(
  context: LayerContext,
  unit: string,
  size: number | undefined,
  limit: number,
  hint?: string,
): WireError {
  const subject = size === undefined ? unit : `${unit} of ${size} bytes`
  return context.error('TOO_LARGE', subject, `exceeds maxMessageBytes (${limit})${hint ? `; ${hint}` : ''}`)
}

/** The error for a value nested beyond the limit. */
export function tooDeep(context: LayerContext, limit: number, offset?: number): WireError {
  return context.error('TOO_DEEP', 'value', `is nested deeper than maxDepth (${limit})`, { offset })
}
