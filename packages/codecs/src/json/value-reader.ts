import {
  type ByteInput,
  decodeUtf8,
  FRAME_RULES,
  type FrameLimits,
  guessProtocol,
  NOT_YET,
  type ReaderContext,
  type Rule,
  type StreamContext,
  TOO_DEEP,
  UNFINISHED,
  WireError,
} from '@wirestack/core'
import { tooDeep } from '../depth.ts'
import { BoundaryScanner, discardValue } from './boundary-scanner.ts'
import { encodeJson, JSON_RULES, type JsonOptions, type JsonSettings, jsonSettings, readJson } from './json-text.ts'
import { isOpener, isSeparator } from './syntax.ts'

/** The options of the JSON layers that read a stream. */
export interface JsonStreamOptions extends JsonOptions, FrameLimits {}

/** Checks the options of such a layer, with the rules for any others that it has. */
export function jsonStreamSettings(
  owner: string,
  options: JsonStreamOptions,
  otherRules: Record<string, Rule> = {},
): JsonSettings {
  return jsonSettings(owner, options, { ...JSON_RULES, ...FRAME_RULES, ...otherRules })
}

/** One value's JSON, within the limits. */
export function encodeBounded(context: StreamContext, value: unknown, settings: JsonSettings): Uint8Array {
  const message = encodeJson(context, value, settings)
  if (message.length > context.maxMessageBytes) throw context.tooLarge('value', message.length)
  return message
}

/** Stands for a bad or oversize value that was reported and skipped. */
export const SKIPPED: unique symbol = Symbol('SKIPPED')

/** The beginnings of a number or literal that are not yet one. */
const UNFINISHED_SCALAR: RegExp = /^(-|-?\d+\.|-?\d+(\.\d+)?[eE][-+]?|t|tru?|f|fa|fals?|n|nul?)$/

/** Reads the whole value that starts at the first unread byte. */
export class ValueReader {
  readonly #context: ReaderContext
  readonly #settings: JsonSettings
  readonly #scanner: BoundaryScanner = new BoundaryScanner()
  /** True if the driver was told to discard the last value. It has done so by the next call. */
  #hasDropped: boolean = false

  constructor(context: ReaderContext, settings: JsonSettings) {
    this.#context = context
    this.#settings = settings
  }

  /** The value, `NOT_YET` or `SKIPPED`. `depth` is how many containers it is in. */
  read(input: ByteInput, depth: number): unknown {
    const size = this.measure(input, depth)
    if (typeof size !== 'number') return size
    const value = readJson(this.#context, input.peek(size), this.#settings)
    if (value instanceof WireError) this.#context.report(value)
    input.skip(size)
    return value instanceof WireError ? SKIPPED : value
  }

  /** The value's size. */
  measure(input: ByteInput, depth: number): number | typeof NOT_YET | typeof SKIPPED {
    if (this.#hasDropped) {
      this.#hasDropped = false
      return SKIPPED
    }
    const { bytes, start } = input
    const { maxDepth } = this.#settings
    const context = this.#context
    if (isSeparator(bytes[start])) {
      const problem = `should start a JSON value; ${guessProtocol(input.peek(32), 'JSON text')}`
      throw context.error('BAD_FRAME', 'text', problem)
    }
    // Never looking past the limit makes the first fault in the bytes the one reported, however they were cut.
    const limit = Math.min(bytes.length, start + context.maxMessageBytes + 1)
    const end = this.#scanner.scan(bytes, start, limit, maxDepth - depth)
    if (end === TOO_DEEP) throw tooDeep(context, maxDepth)
    const size = end === UNFINISHED ? input.length : end - start
    if (size > context.maxMessageBytes) {
      this.#scanner.reset()
      this.#hasDropped = true
      return context.dropOversize('value', discardValue(bytes[start], depth === 0))
    }
    if (end !== UNFINISHED) return size
    if (!input.ended) return NOT_YET
    // A clean end finishes a number or literal at the top level, and nothing else.
    if (depth > 0 || input.cut || isOpener(bytes[start]) || this.#isUnfinishedScalar(input.peek(size))) {
      throw context.error('TRUNCATED', 'value', `is unfinished after ${size} bytes`)
    }
    this.#scanner.reset()
    return size
  }

  #isUnfinishedScalar(bytes: Uint8Array): boolean {
    const text = decodeUtf8(bytes) ?? ''
    const begins = (word: string): boolean => text !== '' && text !== word && word.startsWith(text)
    return UNFINISHED_SCALAR.test(text) || (this.#settings.nonFinite && ['NaN', 'Infinity', '-Infinity'].some(begins))
  }
}
