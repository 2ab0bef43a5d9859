import {
  type BuiltInContext,
  type BuiltInReader,
  type ByteInput,
  ByteQueue,
  ByteSink,
  NOT_YET,
  type ReaderContext,
  type StreamReader,
  scratch,
} from '@wirestack/core'
import { failAtOffset } from '../method.ts'
import { DeflateDecompressor } from './decompressor.ts'
import type { Settings } from './settings.ts'

/** Room in a frame for a gzip header with all its fields at their longest. */
const HEADER_BYTES: number = 262_144

/**
 * Reads one compressed stream after another, each as a message.
 *
 * Only inflating a frame shows where it ends. That runs ahead in a queue of its own, and the frame stays in the input
 * until it is whole, as with any framer. So offsets, `rest()` and a channel's deadline for a frame all see its start.
 */
export class FrameReader implements StreamReader<Uint8Array>, BuiltInReader {
  readonly recognisesFrames: boolean
  readonly #context: ReaderContext & BuiltInContext
  readonly #decompressor: DeflateDecompressor
  /** The same stream as the input, at the same offsets, but read further. It has been given the bytes up to `#seenTo`. */
  readonly #ahead: ByteQueue = new ByteQueue()
  #seenTo: number = 0
  /** The message so far, if its frame did not come all at once. */
  #partial: ByteSink | undefined

  constructor(settings: Settings, context: ReaderContext) {
    this.recognisesFrames = settings.format !== 'raw'
    this.#context = context as ReaderContext & BuiltInContext
    this.#decompressor = new DeflateDecompressor(settings, failAtOffset(context))
  }

  get heldBytes(): number {
    return this.#partial?.bytes.length ?? 0
  }

  read(input: ByteInput): Uint8Array | typeof NOT_YET {
    const { maxMessageBytes } = this.#context
    // Empty blocks add to a frame and not to its message, so the frame needs a limit too.
    const frameLimit = 2 * maxMessageBytes + HEADER_BYTES
    const output = this.#partial ?? scratch()
    while (this.#step(input, output)) {
      if (output.length > maxMessageBytes) return this.#drop(output, 'message')
      if (this.#ahead.offset - input.offset > frameLimit) {
        return this.#drop(output, 'frame', 'it is more than twice that size before it is inflated')
      }
      if (!this.#decompressor.isAfterMember) continue
      this.#consumeFrame(input)
      return output.take()
    }
    if (!this.#partial && output.length > 0) {
      this.#partial = new ByteSink()
      this.#partial.write(output.view())
      output.clear()
    }
    return NOT_YET
  }

  close(): void {
    this.#decompressor.reset()
  }

  /** Does one piece of the work on the current frame. False if that needs more input. */
  #step(input: ByteInput, output: ByteSink): boolean {
    const ahead = this.#ahead
    const start = ahead.offset
    // A header is consumed by a step that gives false.
    if (this.#decompressor.step(ahead, output) || ahead.offset > start || ahead.refill()) return true
    const unseen = input.peek(input.length).subarray(this.#seenTo - input.offset)
    if (unseen.length === 0 && ahead.ended === input.ended) {
      ahead.settle()
      return false
    }
    ahead.push(unseen)
    ahead.ended = unseen.length === 0
    this.#seenTo += unseen.length
    return true
  }

  #consumeFrame(input: ByteInput): void {
    input.skip(this.#ahead.offset - input.offset)
    this.#decompressor.expectMember()
    this.#partial = undefined
  }

  #drop(output: ByteSink, unit: string, hint?: string): typeof NOT_YET {
    this.#context.spend(output.length)
    output.clear()
    this.#partial = undefined
    return this.#context.dropOversize(unit, (input) => this.#discard(input), undefined, hint)
  }

  /** The end of a frame that is being skipped can only be found by inflating it too. */
  #discard(input: ByteInput): boolean {
    while (!this.#decompressor.isAfterMember) {
      const output = scratch()
      if (this.#step(input, output) && this.#context.spend(output.length)) continue
      input.skip(this.#ahead.offset - input.offset)
      return false
    }
    this.#consumeFrame(input)
    return true
  }
}
