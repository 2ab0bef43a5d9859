// A layer such as `deflate()` works on messages above a framer, and on the stream below one. In a stream of its own
// that cannot see its neighbours, it has to take the stream. If it is given messages, and the next stream takes messages,
// that was wrong. It may do no harm, since one short value, or one gzip member in each frame, comes out the same.
//
// So such a stream also works out what the stack would give, for as long as the two agree, and says when they do not.

import { matchLength, NOT_YET, StackDecoder, type Step, WireError } from '@wirestack/core'
import type { Layers } from './joint.ts'

/** The layers as they would work on messages, if they all work by position and have taken the stream. */
export function stepsOnMessages({ parts, steps }: Layers): Step[] | undefined {
  const definitions = parts.flatMap((part) => part.filter(({ above, below }) => above === 'message' && below === above))
  if (definitions.length < parts.length || steps[0].definition.above !== 'stream') return undefined
  return definitions.map((definition) => ({ definition, content: undefined }))
}

/** What a stack would decode one message as, or its error. */
export function decodeMessage(steps: readonly Step[], message: unknown): Uint8Array | WireError | undefined {
  const decoder = new StackDecoder<Uint8Array>(steps)
  try {
    decoder.write(message)
    const decoded = decoder.read()
    return decoded === NOT_YET ? undefined : decoded
  } catch (error) {
    return error instanceof WireError ? error : undefined
  } finally {
    decoder.close()
  }
}

/** True if `piece` stands in `message` at `at`. */
export function standsIn(message: unknown, at: number, piece: Uint8Array): message is Uint8Array {
  return message instanceof Uint8Array && matchLength(message, at, piece) === piece.length
}

/** The error for a chain that would not give what its stack gives. */
export function refusal(steps: readonly Step[], cause?: unknown): WireError {
  const problem = 'cannot see the other layers, so it took messages for one stream; put the layers in one stack'
  return new WireError('BAD_STACK', steps[0].definition.name, problem, { cause })
}
