import type { LineParser } from '@wirestack/core'
import type { JsonSettings } from './json-text.ts'

/** Beyond this, a call of `JSON.parse` costs nothing beside the parsing. */
const LONGEST_LINE: number = 1024

/** A number that no input can know. It has nine digits, which is the most that V8 reads as a small integer. */
let mark: number | undefined

/** The fast path for JSON Lines, unless numbers need more than `JSON.parse`. */
export function lineParser({ bigint, nonFinite, maxDepth, maxObjects }: JsonSettings): LineParser | undefined {
  if (bigint || nonFinite) return undefined
  // Each array or object needs two brackets, so a valid line of this length is within both limits.
  return { longestLine: Math.min(LONGEST_LINE, 2 * maxDepth, 2 * maxObjects), parseLines }
}

/**
 * Parses the lines as one array, with the mark after each. If every second element is the mark, then each line has
 * made exactly one element, and none has reached into the next. The LF stays, since no string can hold one.
 */
function parseLines(text: string, count: number): unknown[] | undefined {
  try {
    // Where there are no random numbers, this throws, and the lines are read one by one.
    mark ??= 1e8 + (crypto.getRandomValues(new Uint32Array(1))[0] % 9e8)
    const elements: unknown[] = JSON.parse(`[${text.replace(/\n/g, `\n,${mark},`)}0]`)
    if (elements.length !== 2 * count + 1) return undefined
    for (let i = 0; i < count; i++) {
      if (elements[2 * i + 1] !== mark) return undefined
      elements[i] = elements[2 * i]
    }
    elements.length = count
    return elements
  } catch {
    return undefined
  }
}
