// Turns bytes into literals and matches. The plain algorithm is this:
//
//   at each position:
//     compare what follows with every earlier position in the window
//     if the longest match has four bytes or more, write it and move past it; otherwise write one literal
//
// These make it fast:
//
// - Only positions that begin with the same four bytes are compared. A hash chain leads to them, nearest first.
// - Only a few of those are tried. Once there is a match, only positions that could give a longer one are.
// - Bytes are compared four at a time.
// - In a long run of literals more and more positions are passed over, so input that does not shrink costs little.
//
// These win back the size that so short a search would lose:
//
// - In bulk input a longer match earns more tries. Long matches are few, so the work for each byte stays small.
// - Lazy matching: a match gives way to a literal if a longer one starts at the next byte.
// - A match is extended backwards over the literals before it, where the search had missed its true start.

import { MAX_MATCH } from '../format.ts'
import { MIN_MATCH } from './hash-chains.ts'
import { matchDistance, matchLength, matchToken } from './tokens.ts'
import type { Window } from './window.ts'

/** The most positions to pass over at a time. */
const MAX_SKIP: number = 31

/** Turns the window's pending bytes into tokens, and returns how many. */
export function tokenize(window: Window, tokens: Int32Array): number {
  const steps = window.link()
  const { words, end, maxDistance } = window
  const { tries, triesPerByte, patience } = window.size
  let count = 0
  let skipsFrom = window.start + patience
  for (let at = window.start; at < end; ) {
    let match = longestMatch(words, steps, at, end, maxDistance, tries, triesPerByte, MIN_MATCH - 1)
    if (match === 0) {
      tokens[count++] = words.getUint8(at++)
      if (at <= skipsFrom) continue
      const next = Math.min(at + Math.min((at - skipsFrom) >> 5, MAX_SKIP), end)
      while (at < next) tokens[count++] = words.getUint8(at++)
      continue
    }
    for (;;) {
      const longer = longestMatch(words, steps, at + 1, end, maxDistance, tries, triesPerByte, matchLength(match))
      if (longer === 0) break
      tokens[count++] = words.getUint8(at++)
      match = longer
    }
    const distance = matchDistance(match)
    const after = at + matchLength(match)
    const earliest = Math.max(distance, after - MAX_MATCH)
    for (; at > earliest && count > 0 && tokens[count - 1] === words.getUint8(at - 1 - distance); at--) count--
    tokens[count++] = matchToken(after - at, distance)
    at = after
    skipsFrom = at + patience
  }
  return count
}

/**
 * The token of the longest match at `at` that is longer than `toBeat`, or 0. Such a match must hold the word that
 * ends one byte past the best so far, so that word's chain is the one to follow. It is usually much shorter than the
 * chain of the first word, which in similar messages starts a match in every one of them.
 */
function longestMatch(
  words: DataView,
  steps: Uint16Array,
  at: number,
  end: number,
  maxDistance: number,
  firstTries: number,
  triesPerByte: number,
  toBeat: number,
): number {
  const limit = Math.min(end - at, MAX_MATCH)
  if (toBeat >= limit) return 0
  const reach = Math.min(at, maxDistance)
  let best = toBeat
  let bestDistance = 0
  let tail = at + best - 3
  for (let distance = steps[tail], tries = firstTries; distance <= reach && tries > 0; tries--) {
    // A nearer place that could beat the best would have been found first.
    const length = distance <= bestDistance ? 0 : commonLength(words, at - distance, at, limit)
    if (length <= best) {
      distance += steps[tail - distance]
      continue
    }
    tries += triesPerByte * (length - best)
    best = length
    bestDistance = distance
    if (best === limit) break
    tail = at + best - 3
    distance = steps[tail]
  }
  return bestDistance === 0 ? 0 : matchToken(best, bestDistance)
}

/** How many bytes are the same at `from` and at `at`, up to `limit`. */
function commonLength(words: DataView, from: number, at: number, limit: number): number {
  for (let length = 0; length < limit; length += 4) {
    const difference = words.getInt32(from + length, true) ^ words.getInt32(at + length, true)
    // The lowest bit that differs is in the first byte that does.
    if (difference !== 0) return Math.min(length + ((31 - Math.clz32(difference & -difference)) >> 3), limit)
  }
  return limit
}
