// A layer such as `deflate()` works on messages above a framer, and on the stream below one. In a stream of its own
// that cannot see its neighbours, it has to take the stream. If the next stream turns out to take messages, that was
// wrong, though it may do no harm: one short value, or one gzip member in each frame, comes out the same either way.
//
// So each piece says which input it came from, and the stream that takes messages works out what the stack would have
// made of that input. It goes on for as long as the two agree.

import { asBytes, matchLength, NOT_YET, type Part, StackDecoder, type Step, WireError } from '@wirestack/core'

/** How many inputs their pieces keep alive, before it is plain that no stream is going to ask for them. */
const UNCLAIMED_INPUTS: number = 64

/** All the input of the first stream in a run of such layers. */
export interface Intake {
  count: number
  /** True if a stream of ours gave it as messages. Anyone else's chunks may be a byte stream, cut anywhere. */
  areMessages: boolean
  /** True once a stream that takes messages has had a piece of it. */
  isClaimed: boolean
  /** True if the stack would skip a bad message. */
  skips: boolean
}

/** The input that a piece came from. */
export interface Origin {
  readonly intake: Intake
  /** Its place in the intake, or -1 before the first. */
  readonly index: number
  readonly bytes: Uint8Array | undefined
  /** The layers that it has been through, as they work on messages. */
  readonly steps: readonly Step[]
}

/** The origin of what `steps` give before they have had input, if they work by position and have taken the stream. */
export function firstOrigin(parts: readonly Part[], steps: readonly Step[], skips: boolean): Origin | undefined {
  const onMessages = parts.flatMap((part) => part.filter(({ above, below }) => above === 'message' && below === above))
  if (onMessages.length < parts.length || steps.some(({ definition }) => definition.above !== 'stream'))
    return undefined
  const intake = { count: 0, areMessages: false, isClaimed: false, skips }
  return {
    intake,
    index: -1,
    bytes: undefined,
    steps: onMessages.map((definition) => ({ definition, content: undefined })),
  }
}

/** The origin of what a stream will give for `chunk`, which is the next input of its own intake. */
export function nextOrigin({ intake, steps }: Origin, chunk: unknown, isMessage: boolean): Origin {
  const index = intake.count++
  intake.areMessages ||= isMessage
  return { intake, index, bytes: intake.isClaimed || index < UNCLAIMED_INPUTS ? asBytes(chunk) : undefined, steps }
}

/** One message as the layers of `origin` would decode it in a stack, or their error. */
export function decodeWhole({ steps }: Origin, message: Uint8Array | undefined): Uint8Array | WireError | undefined {
  const decoder = new StackDecoder<Uint8Array>(steps)
  try {
    if (message) decoder.write(message)
    const decoded = decoder.read()
    return decoded === NOT_YET ? undefined : decoded
  } catch (error) {
    if (error instanceof WireError) return error
    throw error
  } finally {
    decoder.close()
  }
}

/** True if `piece` stands in `message` at `at`. */
export function standsIn(message: Uint8Array, at: number, piece: Uint8Array): boolean {
  return matchLength(message, at, piece) === piece.length
}

/** The error for a chain that would not give what its stack gives. */
export function refusal({ steps }: Origin, cause?: unknown): WireError {
  const problem = 'cannot see the other layers, so it took messages for one stream; put the layers in one stack'
  return new WireError('BAD_STACK', steps[0].definition.name, problem, { cause })
}
