import type { LayerContext } from '../contract/context.ts'
import type { FrameLimits } from '../contract/definition.ts'
import type { HintedDetails } from '../errors/error-parts.ts'
import type { WireError } from '../errors/wire-error.ts'
import { integer, oneOf, type Rules } from './options.ts'

/** The limit that a compressor puts on the size of a message. */
export interface SizeLimit {
  /** The largest message to encode or decode, in bytes. Default 16 MiB. */
  maxMessageBytes?: number | undefined
}

export const MAX_MESSAGE_BYTES: number = 16 * 1024 * 1024

export const SIZE_RULES: Rules<SizeLimit> = { maxMessageBytes: /* @__PURE__ */ integer(0) }

export const FRAME_RULES: Rules<FrameLimits> = {
  maxMessageBytes: /* @__PURE__ */ integer(0),
  oversize: /* @__PURE__ */ oneOf('error', 'skip'),
}

/** The error for a unit over the limit. `size` is left out when the unit's end is not in sight. */
export function tooLarge(
  context: LayerContext,
  unit: string,
  size: number | undefined,
  limit: number,
  hint?: string,
): WireError {
  const subject = size === undefined ? unit : `${unit} of ${size} bytes`
  return context.error('TOO_LARGE', subject, `exceeds maxMessageBytes (${limit})`, { hint } as HintedDetails)
}
