import { type ByteInput, decodeUtf8, type ReaderContext, scratch } from '@wirestack/core'
import { BoundaryScanner } from './boundary-scanner.ts'
import type { JsonSettings } from './json-text.ts'
import { afterSpace, CLOSE_ARRAY, COMMA, isSeparator, OPEN_ARRAY } from './syntax.ts'

/** The most bytes that one run covers, which bounds the values that are alive at once. */
const RUN_BYTES: number = 32768

/** Consecutive elements of an array, and where each starts and ends, counted from the first unread byte. */
export interface ItemRun {
  readonly values: unknown[]
  readonly bounds: number[]
}

/**
 * The fast path for small array elements: one call of `JSON.parse` for all that are at hand. If the run is valid
 * then the scanner's boundaries are the true ones, so the values are those that reading each alone would give.
 * It consumes nothing, and leaves every fault to the plain path by returning no values.
 */
export function parseRun(context: ReaderContext, input: ByteInput, depth: number, settings: JsonSettings): ItemRun {
  const { maxDepth, maxObjects } = settings
  const scanner = new BoundaryScanner()
  const { bytes, start } = input
  const limit = Math.min(bytes.length, start + Math.min(RUN_BYTES, context.maxMessageBytes))
  const bounds: number[] = []
  for (let at = start; at < limit && !isSeparator(bytes[at]); ) {
    const { objects } = scanner
    const end = scanner.scan(bytes, at, limit, maxDepth - depth)
    if (end < 0 || scanner.objects - objects > maxObjects) break
    bounds.push(at - start, end - start)
    at = afterSpace(bytes, end)
    if (bytes[at] !== COMMA) break
    at = afterSpace(bytes, at + 1)
  }
  if (bounds.length <= 2) return { values: [], bounds }
  const array = scratch()
  array.writeByte(OPEN_ARRAY)
  array.write(input.peek(bounds[bounds.length - 1]))
  array.writeByte(CLOSE_ARRAY)
  const message = array.view()
  const text = decodeUtf8(message) ?? ''
  context.charge(message, 'json')
  try {
    return { values: JSON.parse(text), bounds }
  } catch {
    return { values: [], bounds }
  }
}
