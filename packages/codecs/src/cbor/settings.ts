import { checkOptions, integer, type LayerContext, oneOf, type Rules, type WireError } from '@wirestack/core'
import { DEPTH_RULES, type DepthLimit, MAX_DEPTH } from '../depth.ts'

/** The options of every CBOR layer. */
export interface CborOptions extends DepthLimit {
  /** What a text string that is not UTF-8 becomes. Default `error`. Some PHP encoders need `bytes`. */
  invalidText?: 'error' | 'bytes' | undefined
  /** The size of the floats that it writes. Default `double`. `shortest` takes 2, 4 or 8 bytes, and loses nothing. */
  floats?: 'double' | 'shortest' | undefined
  /**
   * The most arrays, maps, byte strings and tags in one message. Default 2,000,000. Each can take one byte on the wire
   * and 200 in memory, so `maxMessageBytes` alone would not protect the heap.
   */
  maxObjects?: number | undefined
}

/** The options, checked and complete. */
export interface CborSettings {
  readonly invalidText: 'error' | 'bytes'
  readonly floats: 'double' | 'shortest'
  readonly maxDepth: number
  readonly maxObjects: number
}

export const CBOR_RULES: Rules<CborOptions> = {
  ...DEPTH_RULES,
  invalidText: oneOf('error', 'bytes'),
  floats: oneOf('double', 'shortest'),
  maxObjects: integer(0),
}

/** Checks a CBOR layer's options, with the rules for any others that it has, and fills in the defaults. */
export function cborSettings<Options extends CborOptions>(
  owner: string,
  options: Options,
  rules: Rules<Options>,
): CborSettings {
  checkOptions(owner, options, rules)
  return {
    invalidText: options.invalidText ?? 'error',
    floats: options.floats ?? 'double',
    maxDepth: options.maxDepth ?? MAX_DEPTH,
    maxObjects: options.maxObjects ?? 2_000_000,
  }
}

/** The error for an item that holds more objects than the limit. */
export function tooManyObjects(context: LayerContext, limit: number): WireError {
  return context.error('TOO_LARGE', 'item', `holds more arrays, maps, byte strings and tags than maxObjects (${limit})`)
}
