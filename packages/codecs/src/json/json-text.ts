// Between values and JSON text, for every JSON layer. The runtime does the work; this adds limits and exact integers.

import {
  bytesOf,
  checkOptions,
  DEPTH_RULES,
  type DepthLimit,
  describe,
  encodeUtf8,
  guessProtocol,
  type LayerContext,
  MAX_DEPTH,
  ofType,
  type Rules,
  reason,
  tooDeep,
} from '@wirestack/core'
import { readText } from '../text.ts'
import { parseExactly, stringifyExactly } from './exact-integers.ts'
import { skipString } from './skip-string.ts'

/** The options of every JSON layer. */
export interface JsonOptions extends DepthLimit {
  /** Writes bigints as integers, and reads integers beyond 2^53 as bigints. Default false: they are rounded. */
  bigint?: boolean
}

/** The options, checked and complete. */
export type JsonSettings = Required<JsonOptions>

export const JSON_RULES: Rules<JsonOptions> = { ...DEPTH_RULES, bigint: ofType('boolean') }

/** Checks a JSON layer's options, with the rules for any others that it has, and fills in the defaults. */
export function jsonSettings<Options extends JsonOptions>(
  owner: string,
  options: Options,
  rules: Rules<Options>,
): JsonSettings {
  checkOptions(owner, options, rules)
  return { bigint: options.bigint ?? false, maxDepth: options.maxDepth ?? MAX_DEPTH }
}

export function encodeJson(context: LayerContext, value: unknown, settings: JsonSettings): Uint8Array {
  return encodeUtf8(stringify(context, value, settings))
}

export function stringify(context: LayerContext, value: unknown, { bigint, maxDepth }: JsonSettings): string {
  let text: string | undefined
  try {
    text = bigint ? stringifyExactly(value) : JSON.stringify(value)
  } catch (cause) {
    if (cause instanceof RangeError && /stack/.test(cause.message)) throw tooDeep(context, maxDepth)
    const hint = /BigInt/.test(reason(cause)) ? '; set bigint: true' : ''
    throw context.error('BAD_MESSAGE', 'value', `cannot be written as JSON: ${reason(cause)}${hint}`, { cause })
  }
  if (text === undefined || (text === '{}' && [Promise, Map, Set].some((type) => value instanceof type))) {
    throw context.error('BAD_MESSAGE', 'value', `is ${describe(value)}, which JSON cannot hold`)
  }
  if (isDeeper(text, maxDepth)) throw tooDeep(context, maxDepth)
  return text
}

/** An ASCII message may come as a string. */
export function decodeJson(
  context: LayerContext,
  message: Uint8Array | string,
  { bigint, maxDepth }: JsonSettings,
): unknown {
  const text = typeof message === 'string' ? message : readText(context, message)
  if (isDeeper(text, maxDepth)) throw tooDeep(context, maxDepth)
  try {
    return bigint ? parseExactly(text) : JSON.parse(text)
  } catch (cause) {
    throw context.error(
      'BAD_MESSAGE',
      'text',
      `is not JSON (${reason(cause)}); ${guessProtocol(bytesOf(message), 'JSON text')}`,
      { cause },
    )
  }
}

/** Nesting needs two brackets a level, so text that is short, or has few of them, need not be scanned. */
function isDeeper(text: string, maxDepth: number): boolean {
  if (text.length <= 2 * maxDepth) return false
  let opened = 0
  for (const bracket of '[{') {
    for (let at = text.indexOf(bracket); at >= 0 && opened <= maxDepth; at = text.indexOf(bracket, at + 1)) opened++
  }
  if (opened <= maxDepth) return false

  for (let at = 0, depth = 0; at < text.length; at++) {
    const char = text[at]
    if (char === '"') at = skipString(text, at) - 1
    else if (char === ']' || char === '}') depth--
    else if ((char === '[' || char === '{') && ++depth > maxDepth) return true
  }
  return false
}
