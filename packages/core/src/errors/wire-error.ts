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

/**
 * The error for every fault in data, in a connection or in the use of a layer. Its `code` says what went wrong, and its
 * other fields say where.
 *
 * @example
 * ```ts
 * import { decodeAll, json, lines, stack, WireError } from 'wirestack'
 *
 * try {
 *   decodeAll(stack(json(), lines()), Buffer.from('1\noops\n'))
 * } catch (error) {
 *   if (!(error instanceof WireError)) throw error
 *   console.log(error.code, error.layer, error.line, error.values) // => BAD_MESSAGE json 2 [ 1 ]
 * }
 * ```
 */
export class WireError extends Error {
  /** Always `WireError`. */
  override readonly name: 'WireError' = 'WireError'
  /** What went wrong. */
  declare readonly code: WireErrorCode
  /** The layer that found the fault, by its name in stack specs, or the function that refused a call. */
  declare readonly layer: string
  /** Where the failing unit starts in that layer's input, in bytes. Set when decoding. */
  declare readonly offset: number | undefined
  /** Which message failed, counting from 0. */
  declare readonly index: number | undefined
  /** The line of the input on which the fault is, counting from 1. Set when decoding a stack with `lines()`. */
  declare readonly line?: number
  /** The code with which a WebSocket closed, if that is what happened. */
  declare readonly closeCode?: number
  /** The good values before the fault. Only `decodeAll` sets it, having no other way to deliver them. */
  declare readonly values?: unknown[]

  /** Makes an error whose message is `layer: text`. In a layer of your own, use `context.error` instead. */
  constructor(
    code: WireErrorCode,
    layer: string,
    text: string,
    details: {
      /** Where the failing unit starts in the layer's input, in bytes. */
      offset?: number | undefined
      /** Which message failed, counting from 0. */
      index?: number | undefined
      /** The line of the input, counting from 1. */
      line?: number | undefined
      /** The error behind this one. */
      cause?: unknown
    } = {},
  ) {
    super(`${layer}: ${text}`, details.cause === undefined ? undefined : { cause: details.cause })
    Object.assign(this, { code, layer, offset: details.offset, index: details.index })
    // Bun and Safari give every error a `line` of their own, which is that of the source code.
    if (details.line !== undefined || 'line' in this) this.line = details.line as number
  }
}
