import { checkOptions, DEPTH_RULES, type DepthLimit, MAX_DEPTH, oneOf, type Rules } from '@wirestack/core'

/** The options of every CBOR layer. */
export interface CborOptions extends DepthLimit {
  /** What a text string that is not UTF-8 becomes. Default `error`. Some PHP encoders need `bytes`. */
  invalidText?: 'error' | 'bytes'
}

/** The options, checked and complete. */
export type CborSettings = Required<CborOptions>

export const CBOR_RULES: Rules<CborOptions> = { ...DEPTH_RULES, invalidText: oneOf('error', 'bytes') }

/** Checks a CBOR layer's options, with the rules for any others that it has, and fills in the defaults. */
export function cborSettings<Options extends CborOptions>(
  owner: string,
  options: Options,
  rules: Rules<Options>,
): CborSettings {
  checkOptions(owner, options, rules)
  return { invalidText: options.invalidText ?? 'error', maxDepth: options.maxDepth ?? MAX_DEPTH }
}
