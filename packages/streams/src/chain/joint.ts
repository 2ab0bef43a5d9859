// A chain has one stream for each part of a stack. Inside a stack, the driver tells each layer what the others have
// found. In a chain those facts must cross a joint, and the streams on its two sides may not be able to see each other.
// So the facts travel with the data: a chunk leads to them through a WeakMap, for as long as nobody makes a new chunk.

import type { Stack, WireError } from '@wirestack/core'
import type { Origin } from './origin.ts'

export type Direction = 'encode' | 'decode'

/** What one stream of a chain knows and the next one needs. */
export interface Joint {
  readonly direction: Direction
  /** True if each chunk is one whole message. */
  readonly givesMessages: boolean
  /** The name of the framer that gives the messages, unless it has been told what they hold. */
  readonly blindFramer?: string | undefined
  /** True if the stream stopped with no proper end, so that an unterminated last item may be incomplete. */
  isCut?: boolean
  /** The error of the first message that was skipped, here or further up the chain. */
  skipped?: WireError
  /** The joint after the next stream, once a chunk has reached that. */
  next?: Joint
}

/** What a chunk leads to. The first chunk has one, and so has any other about which there is more to say. */
export interface Label {
  readonly joint: Joint
  /** Set if a message before this chunk was skipped. */
  readonly skipped?: WireError | undefined
  /** Set if the chunk is a piece of a stream, which a stack might have kept as a message. */
  readonly origin?: Origin | undefined
}

/** Only objects can be keys, and any value may be looked up. */
export const labels = /* @__PURE__ */ new WeakMap() as {
  get(chunk: unknown): Label | undefined
  set(chunk: object, label: Label): void
}

/** The label of a chunk that comes from a stream of the same direction. To a decoder, an encoder's output is only input. */
export function labelOf(chunk: unknown, direction: Direction): Label | undefined {
  const label = labels.get(chunk)
  return label?.joint.direction === direction ? label : undefined
}

/** The layers of one stream of a chain, in the places that they have taken. */
export type Layers = Pick<Stack<unknown>, 'parts' | 'steps'>
