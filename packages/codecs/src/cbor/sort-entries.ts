// RFC 8949 section 4.2.1: the entries of a map stand in the order of their keys' bytes.

import type { ByteSink } from '@wirestack/core'

function compare(a: Uint8Array, b: Uint8Array): number {
  // No item is the start of another, so keys that agree as far as one of them goes are the same.
  const at = a.findIndex((byte, i) => byte !== b[i])
  return at < 0 ? 0 : a[at] - b[at]
}

/**
 * Puts the entries that have just been written to `sink` in order. `starts` holds the place in it of each key and each
 * value, in turn. Throws if two keys are the same, as 1 and 1n are, since their order would then be the caller's.
 */
export function sortEntries(sink: ByteSink, starts: number[]): void {
  if (starts.length <= 2) return
  const written = sink.view()
  const entries = Array.from({ length: starts.length / 2 }, (_, i) => ({
    key: written.subarray(starts[2 * i], starts[2 * i + 1]),
    from: starts[2 * i] - starts[0],
    to: (starts[2 * i + 2] ?? written.length) - starts[0],
  }))
  entries.sort((a, b) => compare(a.key, b.key))
  if (entries.some(({ key }, i) => i > 0 && compare(entries[i - 1].key, key) === 0)) {
    throw new TypeError('it holds a Map in which two keys have the same bytes')
  }
  const unsorted = written.slice(starts[0])
  let at = starts[0]
  for (const { from, to } of entries) {
    written.set(unsorted.subarray(from, to), at)
    at += to - from
  }
}
