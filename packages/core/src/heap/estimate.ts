// A codec only names its format. The meter of a memory budget imports this, so nobody else's bundle carries it.

import type { Estimate } from '../contract/context.ts'
import { estimateCbor } from './cbor.ts'
import { stringCost } from './costs.ts'
import { estimateJson } from './json.ts'

/** The bytes of heap that the value of `message` will take, given what its codec passed to `context.charge`. */
export function estimateHeap<Message extends { readonly length: number }>(
  message: Message,
  estimate: Estimate<Message>,
): number {
  if (typeof estimate === 'function') return estimate(message)
  // No byte makes more than one UTF-16 unit, and one wide character among ASCII makes them all wide.
  if (estimate === 'text') return stringCost(message.length, true)
  const encoded: unknown = message
  return estimate === 'json' ? estimateJson(encoded as Uint8Array | string) : estimateCbor(encoded as Uint8Array)
}
