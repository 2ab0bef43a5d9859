import { integer, type Rules } from '@wirestack/core'

/** The options that a Transform has in common with Node's own streams. */
export interface TransformOptions {
  /** Aborting this signal destroys the stream with an `AbortError`. By default there is none. */
  signal?: AbortSignal | undefined
  /**
   * How much each side buffers before it holds its writer back. It counts bytes on a side that is a byte stream, and
   * otherwise values or messages. The default is that of Node's own streams.
   */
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
