// Between values and JSON text, for every JSON layer. The runtime does the work; this adds limits and exact integers.

import {
  BracketScanner,
  bytesOf,
  checkOptions,
  decodeUtf8,
  describe,
  encodeUtf8,
  guessProtocol,
  type HintedDetails,
  integer,
  type LayerContext,
  ofType,
  type Rules,
  reason,
  TOO_DEEP,
  UTF_16_HINT,
  WireError,
} from '@wirestack/core'
import { DEPTH_RULES, type DepthLimit, MAX_DEPTH, tooDeep } from '../depth.ts'
import { notUtf8 } from '../text.ts'
import { hasNonFinite, type NumberSettings, parseExactly, stringifyExactly } from './exact-numbers.ts'

/** The options of every JSON layer. */
export interface JsonOptions extends DepthLimit {
  /**
   * Writes bigints as integers, and reads integers beyond 2^53 as bigints. Default false, which rounds such integers to
   * the nearest number when it reads them.
   */
  bigint?: boolean | undefined
  /** Reads and writes `NaN`, `Infinity` and `-Infinity` as Python does. Default false: they are written as `null`. */
  nonFinite?: boolean | undefined
  /** The most arrays and objects in one value, which bounds the time that parsing it takes. No limit by default. */
  maxObjects?: number | undefined
}

/** The options, checked and complete. */
export interface JsonSettings extends NumberSettings {
  readonly maxDepth: number
  readonly maxObjects: number
}

export const NON_FINITE_HINT: string = 'set nonFinite: true to read NaN and Infinity as Python writes them'

export const JSON_RULES: Rules<JsonOptions> = {
  ...DEPTH_RULES,
  bigint: ofType('boolean'),
  nonFinite: ofType('boolean'),
  maxObjects: integer(0),
}

/** Checks a JSON layer's options, with the rules for any others that it has, and fills in the defaults. */
export function jsonSettings<Options extends JsonOptions>(
  owner: string,
  options: Options,
  rules: Rules<Options>,
): JsonSettings {
  checkOptions(owner, options, rules)
  return {
    bigint: options.bigint ?? false,
    nonFinite: options.nonFinite ?? false,
    maxDepth: options.maxDepth ?? MAX_DEPTH,
    maxObjects: options.maxObjects ?? Infinity,
  }
}

export function encodeJson(context: LayerContext, value: unknown, settings: JsonSettings): Uint8Array {
  return encodeUtf8(stringify(context, value, settings))
}

export function stringify(context: LayerContext, value: unknown, settings: JsonSettings): string {
  const { bigint, nonFinite, maxDepth } = settings
  let text: string | undefined
  try {
    text = bigint || nonFinite ? stringifyExactly(value, settings) : JSON.stringify(value)
  } catch (cause) {
    if (cause instanceof RangeError && /stack/.test(cause.message)) throw tooDeep(context, maxDepth)
    const hint = /BigInt/.test(reason(cause)) ? '; set bigint: true' : ''
    throw context.error('BAD_MESSAGE', 'value', `cannot be written as JSON: ${reason(cause)}${hint}`, { cause })
  }
  if (text === undefined || (text === '{}' && [Promise, Map, Set].some((type) => value instanceof type))) {
    throw context.error('BAD_MESSAGE', 'value', `is ${describe(value)}, which JSON cannot hold`)
  }
  const excess = excessOf(context, text, settings)
  if (excess) throw excess
  return text
}

/** The value of a message, which may come as a string if it is ASCII. */
export function decodeJson(context: LayerContext, message: Uint8Array | string, settings: JsonSettings): unknown {
  const value = readJson(context, message, settings)
  if (value instanceof WireError) throw value
  return value
}

/** The value of a message, or the `WireError` that says what is wrong with it. Only the memory budget throws. */
export function readJson(context: LayerContext, message: Uint8Array | string, settings: JsonSettings): unknown {
  const text = typeof message === 'string' ? message : decodeUtf8(message)
  if (text === undefined) return notUtf8(context, bytesOf(message))
  const excess = excessOf(context, text, settings, message)
  if (excess) return excess
  context.charge(message, 'json')
  try {
    return settings.bigint || settings.nonFinite ? parseExactly(text, settings) : JSON.parse(text)
  } catch (cause) {
    const hint = hintFor(text, settings) ?? guessProtocol(bytesOf(message), 'JSON text')
    return context.error('BAD_MESSAGE', 'text', `is not JSON (${reason(cause)})`, { cause, hint } as HintedDetails)
  }
}

/** What to do about a text that is not JSON, where its first bytes would not show that. */
function hintFor(text: string, { nonFinite }: JsonSettings): string | undefined {
  // In a stream of UTF-16, the zero beside a bracket is taken for a value of its own.
  if (text === '\0') return `a zero byte means that ${UTF_16_HINT}`
  return !nonFinite && hasNonFinite(text) ? NON_FINITE_HINT : undefined
}

/** The error for a text that is over `maxDepth` or `maxObjects`. `message` is the same text, perhaps as bytes. */
function excessOf(
  context: LayerContext,
  text: string,
  { maxDepth, maxObjects }: JsonSettings,
  message: Uint8Array | string = text,
): WireError | undefined {
  // Each array or object needs two brackets, so text that is short, or has few of them, need not be scanned.
  const limit = Math.min(maxDepth, maxObjects)
  if (text.length <= 2 * limit) return undefined
  let opened = 0
  for (const bracket of '[{') {
    for (let at = text.indexOf(bracket); at >= 0 && opened <= limit; at = text.indexOf(bracket, at + 1)) opened++
  }
  if (opened <= limit) return undefined

  const bytes = typeof message === 'string' ? encodeUtf8(message) : message
  const scanner = new BracketScanner()
  if (scanner.scan(bytes, 0, bytes.length, maxDepth) === TOO_DEEP) return tooDeep(context, maxDepth)
  if (scanner.opened <= maxObjects) return undefined
  return context.error('TOO_LARGE', 'value', `holds more arrays and objects than maxObjects (${maxObjects})`)
}
