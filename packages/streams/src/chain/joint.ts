// A chain has one stream for each part of a stack. Inside a stack, the driver tells each layer what the others have
// found. In a chain those facts must cross a joint, and the streams on its two sides may not be able to see each other.
// So the facts travel with the data: a chunk leads to them through a WeakMap, for as long as nobody makes a new chunk.

import type { Stack, WireError } from '@wirestack/core'

export type Direction = 'encode' | 'decode'

/** The layers of one stream of a chain, in the places that they have taken. */
export type Layers = Pick<Stack<unknown>, 'parts' | 'steps'>

/** What one stream of a chain knows and the next one needs. */
export interface Joint {
  readonly direction: Direction
  /** True if the chunks stand for whole messages. */
  givesMessages: boolean
  /** The name of the layer that gives the chunks, unless it has been told that they hold JSON. */
  readonly blindLayer?: string | undefined
  /** The size of the stream, if it stopped with no proper end. An unterminated last item may then be incomplete. */
  cutAt?: number | undefined
  /** The error of the first message that was skipped, here or earlier in the chain. It is fatal to a stateful layer. */
  skipped?: WireError | undefined
  /** Set once the chunks are not the messages that a stack would give. It is fatal to a layer that takes messages. */
  mismatch?: WireError | undefined
  /** Set if a buffer may join the chunks. It is fatal to a layer that takes messages, at a chunk with no label. */
  ifJoined?: WireError | undefined
  /** The joint after the next stream, once a chunk has reached that. */
  next?: Joint
}

/** What a chunk leads to: its joint, and how that stood when the chunk was given. */
export interface Label extends Pick<Joint, 'skipped' | 'mismatch'> {
  readonly joint: Joint
  /** For a message that comes in several pieces: `null` on all but the last, which has the whole. */
  readonly message?: Uint8Array | null | undefined
}

/** The first chunk has a label, and so has any other about which there is more to say. Any value may be looked up. */
export const labels = /* @__PURE__ */ new WeakMap() as {
  get(chunk: unknown): Label | undefined
  set(chunk: object, label: Label): void
}

/** The label of a chunk that comes from a stream of the same direction. To a decoder, an encoder's output is only input. */
export function labelOf(chunk: unknown, direction: Direction): Label | undefined {
  const label = labels.get(chunk)
  return label?.joint.direction === direction ? label : undefined
}
