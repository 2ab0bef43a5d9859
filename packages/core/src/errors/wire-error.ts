/** What went wrong, as a stable value to branch on. */
export type WireErrorCode =
  | 'TRUNCATED'
  | 'TOO_LARGE'
  | 'TOO_DEEP'
  | 'BAD_FRAME'
  | 'BAD_MAGIC'
  | 'BAD_CHECKSUM'
  | 'BAD_COMPRESSION'
  | 'BAD_MESSAGE'
  | 'TRAILING_DATA'
  | 'BAD_STACK'
  | 'CLOSED'
  | 'TIMEOUT'

/** The one error class of wirestack: a cause, and the place where it was found. */
export class WireError extends Error {
  override readonly name: 'WireError' = 'WireError'
  /** What went wrong. */
  declare readonly code: WireErrorCode
  /** The layer that found the fault, by its name in stack specs, or the function that refused a call. */
  declare readonly layer: string
  /** Where the failing unit starts in that layer's input, in bytes. Set when decoding. */
  declare readonly offset: number | undefined
  /** Which message failed, counting from 0. */
  declare readonly index: number | undefined
  /** The line of the input on which the fault is, counting from 1. Set when decoding under `lines()`. */
  declare readonly line?: number
  /** The code with which a WebSocket closed, if that is what happened. */
  declare readonly closeCode?: number
  /** The good values before the fault. Only `decodeAll` sets it, having no other way to deliver them. */
  declare readonly values?: unknown[]

  /** The error's text is `layer: text`. */
  constructor(
    code: WireErrorCode,
    layer: string,
    text: string,
    details: {
      offset?: number | undefined
      index?: number | undefined
      line?: number | undefined
      cause?: unknown
    } = {},
  ) {
    super(`${layer}: ${text}`, details.cause === undefined ? undefined : { cause: details.cause })
    Object.assign(this, { code, layer, offset: details.offset, index: details.index })
    // Bun and Safari give every error a `line` of their own, which is that of the source code.
    if (details.line !== undefined || 'line' in this) this.line = details.line as number
  }
}
