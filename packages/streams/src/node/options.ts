import { integer, type Rules } from '@wirestack/core'

/** The options that a Transform has in common with Node's own streams. */
export interface TransformOptions {
  /** Aborting it destroys the stream with an `AbortError`. */
  signal?: AbortSignal | undefined
  /** How much each side buffers before it holds its writer back: bytes of a byte stream, or else values or messages. */
  highWaterMark?: number | undefined
}

export const TRANSFORM_RULES: Rules<TransformOptions> = {
  signal: ['an AbortSignal', (value) => 'aborted' in Object(value)],
  highWaterMark: /* @__PURE__ */ integer(0),
}

/** Leaves out what breaks a rule. Programs have given an encoder other things under these names, which were ignored. */
export function usableOptions(options: TransformOptions): TransformOptions {
  return Object.fromEntries(
    Object.entries(TRANSFORM_RULES).flatMap(([name, [, accepts]]) => {
      const value = options[name as keyof TransformOptions]
      return accepts(value) ? [[name, value]] : []
    }),
  )
}
