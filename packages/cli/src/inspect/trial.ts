import { BATCH_BYTES, concat, MAX_MESSAGE_BYTES, WireError } from '@wirestack/core'
import { parseStack } from 'wirestack'
import { type Guess, Probe } from './probe.ts'

/** Enough to hold a first message of any size that the default limit allows. */
export const SEARCH_BYTES: number = MAX_MESSAGE_BYTES + 8192

/** The start of a capture. */
export interface Capture {
  head: Uint8Array
  isAll: boolean
}

/** Decodes a capture with one guess until it has seen enough. */
export function run(guess: Guess, { head, isAll }: Capture, hasSeenEnough: (probe: Probe) => boolean): Probe {
  const probe = new Probe(guess, hasSeenEnough)
  for (let at = 0; at < head.length && !probe.isStopped; at += BATCH_BYTES)
    probe.feed(head.subarray(at, at + BATCH_BYTES))
  if (isAll) probe.feed(undefined)
  probe.close()
  return probe
}

/** A quick test that spares most guesses a full run. */
export function givesAnything(guess: Guess, capture: Capture): boolean {
  const { good, sizes } = run(guess, capture, (probe) => probe.good + probe.sizes.total > 0 || probe.bad > 3)
  return good + sizes.total > 0
}

/** About the first `size` bytes that a framer would see above the compression `outer`. */
export function inflate(capture: Capture, outer: string, size: number): Capture {
  if (!outer) return { head: capture.head.subarray(0, size), isAll: capture.isAll && capture.head.length <= size }
  const decoder = parseStack<Uint8Array>(outer).decoder()
  const pieces: Uint8Array[] = []
  let total = 0
  try {
    decoder.write(capture.head)
    for (const piece of decoder) {
      pieces.push(piece)
      total += piece.length
      if (total >= size) break
    }
  } catch (error) {
    if (!(error instanceof WireError)) throw error
  } finally {
    decoder.close()
  }
  return { head: concat(pieces), isAll: capture.isAll && total < size }
}
