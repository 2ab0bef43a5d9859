import { type ByteInput, type LayerContext, NOT_YET } from './contract.ts'

/**
 * The last step of every framer that has read a length: true if the frame's payload of `size` bytes, and the
 * `before` and `after` bytes around it, are all in the input. Throws `TRUNCATED` if they never will be, with
 * whatever `hint` adds.
 */
export function hasFrame(
  context: LayerContext,
  input: ByteInput,
  before: number,
  size: number,
  after: number = 0,
  hint?: (input: ByteInput) => string,
): boolean {
  if (input.length >= before + size + after) return true
  if (!input.ended) return false
  const found = input.length - before
  const problem = found < size ? `ends after ${found} of them` : 'ends before its trailer does'
  throw context.error('TRUNCATED', `frame of ${size} bytes`, problem + (hint?.(input) ?? ''))
}

/** What a framer returns while a header is incomplete. Throws `TRUNCATED` if it has begun and will never end. */
export function awaitHeader(context: LayerContext, input: ByteInput): typeof NOT_YET {
  if (!input.ended || input.length === 0) return NOT_YET
  throw context.error('TRUNCATED', 'frame', `ends inside its header, after ${input.length} bytes`)
}
