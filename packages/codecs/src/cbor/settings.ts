import { checkOptions, integer, type LayerContext, ofType, oneOf, type Rules, WireError } from '@wirestack/core'
import { DEPTH_RULES, type DepthLimit, MAX_DEPTH } from '../depth.ts'

/** The options of every CBOR layer. */
export interface CborOptions extends DepthLimit {
  /**
   * What decoding does with a text string that is not UTF-8. The default, `error`, refuses the message. `bytes` gives
   * the string as a Uint8Array, which you need for some PHP encoders.
   */
  invalidText?: 'error' | 'bytes' | undefined
  /**
   * How floats are written. The default, `double`, always takes 8 bytes. `shortest` takes 2, 4 or 8 bytes, whichever is
   * the least that keeps the exact value.
   */
  floats?: 'double' | 'shortest' | undefined
  /**
   * Writes as RFC 8949 section 4.2.1 asks, so that equal values give equal bytes, for signing or hashing. Keys are
   * sorted by their bytes, and floats are the shortest. It changes nothing about reading. Default false.
   */
  deterministic?: boolean | undefined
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
  readonly deterministic: boolean
  readonly maxDepth: number
  readonly maxObjects: number
}

export const CBOR_RULES: Rules<CborOptions> = {
  ...DEPTH_RULES,
  invalidText: oneOf('error', 'bytes'),
  floats: oneOf('double', 'shortest'),
  deterministic: ofType('boolean'),
  maxObjects: integer(0),
}

/** Checks a CBOR layer's options, with the rules for any others that it has, and fills in the defaults. */
export function cborSettings<Options extends CborOptions>(
  owner: string,
  options: Options,
  rules: Rules<Options>,
): CborSettings {
  checkOptions(owner, options, rules)
  const { deterministic = false, floats = deterministic ? 'shortest' : 'double' } = options
  if (deterministic && floats === 'double') {
    throw new WireError('BAD_STACK', owner, "deterministic writes the shortest floats; leave out floats: 'double'")
  }
  return {
    invalidText: options.invalidText ?? 'error',
    floats,
    deterministic,
    maxDepth: options.maxDepth ?? MAX_DEPTH,
    maxObjects: options.maxObjects ?? 2_000_000,
  }
}

/** The error for an item that holds more objects than the limit. */
export function tooManyObjects(context: LayerContext, limit: number): WireError {
  return context.error('TOO_LARGE', 'item', `holds more arrays, maps, byte strings and tags than maxObjects (${limit})`)
}
