import {
  type ByteInput,
  decodeUtf8,
  guessProtocol,
  type LayerContext,
  MAX_MESSAGE_BYTES,
  NOT_YET,
  type Rule,
  SIZE_RULES,
  type SizeLimit,
  tooDeep,
  tooLarge,
  WireError,
} from '@wirestack/core'
import { BoundaryScanner, TOO_DEEP } from './boundary-scanner.ts'
import { encodeJson, JSON_RULES, type JsonOptions, type JsonSettings, jsonSettings, readJson } from './json-text.ts'
import { isOpener, isSeparator, UNFINISHED } from './syntax.ts'

/** The options of the JSON layers that read a stream. */
export interface JsonStreamOptions extends JsonOptions, SizeLimit {}

/** The options, checked and complete. */
export interface JsonStreamSettings extends JsonSettings {
  readonly maxMessageBytes: number
}

export function jsonStreamSettings(
  owner: string,
  options: JsonStreamOptions,
  otherRules: Record<string, Rule> = {},
): JsonStreamSettings {
  const settings = jsonSettings(owner, options, { ...JSON_RULES, ...SIZE_RULES, ...otherRules })
  return { ...settings, maxMessageBytes: options.maxMessageBytes ?? MAX_MESSAGE_BYTES }
}

/** One value's JSON, within the limits. */
export function encodeBounded(context: LayerContext, value: unknown, settings: JsonStreamSettings): Uint8Array {
  const message = encodeJson(context, value, settings)
  if (message.length > settings.maxMessageBytes)
    throw tooLarge(context, 'value', message.length, settings.maxMessageBytes)
  return message
}

/** What `read` returns for a bad value that was reported and skipped. */
export const SKIPPED: unique symbol = Symbol('SKIPPED')

/** The beginnings of a number or literal that are not yet one. */
const UNFINISHED_SCALAR: RegExp = /^(-|-?\d+\.|-?\d+(\.\d+)?[eE][-+]?|t|tru?|f|fa|fals?|n|nul?)$/

/** Reads the whole value that starts at the first unread byte. */
export class ValueReader {
  readonly #context: LayerContext
  readonly #settings: JsonStreamSettings
  readonly #scanner: BoundaryScanner = new BoundaryScanner()

  constructor(context: LayerContext, settings: JsonStreamSettings) {
    this.#context = context
    this.#settings = settings
  }

  /** The value, `NOT_YET` or `SKIPPED`. `depth` is how many containers it is in. */
  read(input: ByteInput, depth: number): unknown {
    const size = this.measure(input, depth)
    if (size === UNFINISHED) return NOT_YET
    const value = readJson(this.#context, input.peek(size), this.#settings)
    if (value instanceof WireError) this.#context.report(value)
    input.skip(size)
    return value instanceof WireError ? SKIPPED : value
  }

  /** The value's size, or `UNFINISHED`. */
  measure(input: ByteInput, depth: number): number {
    const { bytes, start } = input
    const { maxDepth, maxMessageBytes } = this.#settings
    const context = this.#context
    if (isSeparator(bytes[start])) {
      throw context.error(
        'BAD_FRAME',
        'text',
        `should start a JSON value; ${guessProtocol(input.peek(32), 'JSON text')}`,
      )
    }
    // Never looking past the limit makes the first fault in the bytes the one reported, however they were cut.
    const end = this.#scanner.scan(bytes, start, Math.min(bytes.length, start + maxMessageBytes + 1), maxDepth - depth)
    if (end === TOO_DEEP) throw tooDeep(context, maxDepth)
    const size = end === UNFINISHED ? input.length : end - start
    if (size > maxMessageBytes) throw tooLarge(context, 'value', undefined, maxMessageBytes)
    if (end !== UNFINISHED) return size
    if (!input.ended) return UNFINISHED
    // A clean end finishes a number or literal at the top level, and nothing else.
    if (
      depth > 0 ||
      input.cut ||
      isOpener(bytes[start]) ||
      UNFINISHED_SCALAR.test(decodeUtf8(input.peek(size)) ?? '')
    ) {
      throw context.error('TRUNCATED', 'value', `is unfinished after ${size} bytes`)
    }
    return this.#scanner.reset(size)
  }
}
