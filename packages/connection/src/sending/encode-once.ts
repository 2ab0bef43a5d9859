import { asBytes, EMPTY, NOT_YET, type PartlyEncoded, StackEncoder, type Step } from '@wirestack/core'
import { SharedFrame } from './shared-burst.ts'

/** All that decides how a channel writes a value. */
export interface Format {
  readonly steps: readonly Step[]
  /** What the layers have settled with the peer, as `jsonOrCbor` settles on one of the two. */
  readonly shared: Map<unknown, unknown>
}

export interface EncodedOnce extends PartlyEncoded {
  /** Set if no layer is left to run, and the bytes are for a stream. */
  readonly frame?: SharedFrame
}

/** What `steps` make of one value, in an encoder that is then thrown away. It throws if they refuse the value. */
export function encodeAlone({ steps, shared }: Format, value: unknown): PartlyEncoded {
  return withEncoder(steps, shared, (encoder) => {
    encoder.write(value)
    const item = encoder.read()
    return { item: item === NOT_YET ? EMPTY : item, layers: steps.length, size: encoder.messageBytes }
  })
}

/**
 * Takes a value through the leading layers that keep no state, for many encoders of the stack to finish.
 * It throws if the stack refuses the value, in those layers or in later ones.
 */
export function encodeOnce({ steps, shared }: Format, value: unknown): EncodedOnce {
  // Below the first layer that writes to a stream there are only bytes, which no layer refuses.
  const perMessage = steps.slice(0, steps.findIndex(({ definition }) => definition.below === 'stream') + 1 || undefined)
  const stateful = perMessage.findIndex(({ definition }) => !definition.stateless)
  if (stateful < 0) {
    const encoded = encodeAlone({ steps: perMessage, shared }, value)
    const isFinished = perMessage.length === steps.length && steps[steps.length - 1].definition.below === 'stream'
    return isFinished ? { ...encoded, frame: new SharedFrame(encoded.item as Uint8Array<ArrayBuffer>) } : encoded
  }
  if (stateful === 0) {
    const { size } = encodeAlone({ steps: perMessage, shared }, value)
    const takesValues = steps[0].definition.above === 'value'
    return { item: takesValues ? value : asBytes(value), layers: 0, size: takesValues ? -1 : size }
  }
  const partly = encodeAlone({ steps: steps.slice(0, stateful), shared }, value)
  withEncoder(perMessage, shared, (encoder) => encoder.writeRest(partly))
  return partly
}

function withEncoder<Result>(
  steps: readonly Step[],
  shared: Map<unknown, unknown>,
  use: (encoder: StackEncoder<unknown>) => Result,
): Result {
  const encoder = new StackEncoder(steps, new Map(shared))
  try {
    return use(encoder)
  } finally {
    encoder.close()
  }
}
