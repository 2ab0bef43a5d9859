import { ByteQueue } from '../bytes/byte-queue.ts'
import { scratch } from '../bytes/byte-sink.ts'
import { concat } from '../bytes/bytes.ts'
import type { BuiltInReader } from '../contract/built-ins.ts'
import type { MessageEnd, ReaderContext } from '../contract/context.ts'
import type { StreamReader } from '../contract/definition.ts'
import { type AsciiText, type ByteInput, NOT_YET } from '../contract/input-output.ts'
import { refusePromise } from '../errors/asynchronous.ts'
import { quote } from '../errors/quote.ts'
import type { WireError } from '../errors/wire-error.ts'
import type { Step } from '../stack/plan.ts'
import { type DecodeRun, DecodeStage } from './stage.ts'

/** Consumes what has arrived of a message that is being skipped. True once its last byte has gone. */
type Discard = (input: ByteInput) => boolean

/** A layer that reads a stream, which it pulls from the stage below as its reader needs more. */
export class StreamStage extends DecodeStage implements ReaderContext {
  readonly input: ByteQueue = new ByteQueue()
  readonly decoder: StreamReader<unknown> & BuiltInReader
  /** True if the layer above takes ASCII messages as text. */
  givesText: boolean = false
  readonly skipsOversize: boolean
  readonly #givesStream: boolean
  readonly #below: StreamStage | undefined
  /** How many bytes the stage below has given. */
  #fed: number = 0
  /** The message over the limit that is going by. The reader is not called until it has. */
  #skipping: { unit: string; offset: number; discard: Discard } | undefined

  constructor(step: Step, run: DecodeRun, below: StreamStage | undefined) {
    super(step, run)
    this.#below = below
    this.skipsOversize = this.limits?.oversize === 'skip'
    this.#givesStream = step.definition.above === 'stream'
    this.decoder = step.definition.decoder(this) as StreamReader<unknown>
    refusePromise(this.name, 'decoder', this.decoder)
  }

  /** For a stage that is drained: true if a frame has begun and not ended. */
  get isInsideFrame(): boolean {
    return !this.decoder.streamEnded && (this.input.length > 0 || this.#skipping !== undefined)
  }

  /** True if its input or its own data stopped with no proper end. */
  get isCut(): boolean {
    return this.input.cut || this.decoder.cut === true
  }

  /** True while a message over the limit is going by. */
  get isSkipping(): boolean {
    return this.#skipping !== undefined
  }

  read(): unknown {
    const { input } = this
    for (;;) {
      if (this.#skipping?.discard(input)) this.#skipping = undefined
      if (!this.#skipping) {
        const { offset } = input
        const { allowance } = this.run
        const item = this.decoder.read(input)
        if (item !== NOT_YET) {
          // An asynchronous `read` never gives NOT_YET, so its first result shows it: a promise, for no input.
          if (input.offset === 0) refusePromise(this.name, 'read', item)
          return item
        }
        if (this.decoder.streamEnded) return this.#stop()
        // A reader that has spent the last of the turn on a bad message pauses the decoder.
        if (this.run.allowance < Math.min(allowance, 1)) return NOT_YET
        if (this.#skipping || (input.offset > offset && input.length > 0)) continue
      }
      if (!this.#feed()) return NOT_YET
    }
  }

  /** Where on the wire its input's byte at `offset` stood, unless this layer or one below transforms the stream. */
  wireOffset(offset: number): number | undefined {
    if (this.#givesStream && !this.decoder.verbatim) return undefined
    const below = this.#below
    return below ? below.wireOffset(offset && below.input.offset - (this.#fed - offset)) : offset
  }

  /** The unconsumed wire bytes, given those of this stage's own output that nobody has read. */
  rest(unreadOutput: Uint8Array[]): Uint8Array<ArrayBuffer> {
    const unread = [...(this.decoder.verbatim ? unreadOutput : []), this.input.rest()]
    return this.#below?.rest(unread) ?? concat(unread)
  }

  /** True if `rest` leaves out nothing that follows the last item, given whether any output of this stage is unread. */
  isRestExact(hasUnreadOutput: boolean): boolean {
    const { input, decoder } = this
    const hasTransformed = this.#givesStream && !decoder.verbatim && input.offset > 0
    if (hasTransformed ? hasUnreadOutput || !decoder.keepsRest : this.#skipping || decoder.heldBytes) return false
    return this.#below?.isRestExact(hasUnreadOutput || input.rest().length > 0) ?? true
  }

  override report(error: WireError): void {
    this.run.skip(error, this)
  }

  awaitHeader(): typeof NOT_YET {
    const { ended, length } = this.input
    if (!ended || length === 0) return NOT_YET
    throw this.error('TRUNCATED', 'frame', `ends inside its header, after ${length} bytes`)
  }

  hasFrame(header: number, size: number, trailer: number = 0): boolean {
    const { ended, length } = this.input
    if (size > this.maxMessageBytes) this.dropOversize('frame', header + size + trailer, size)
    else if (length >= header + size + trailer) return true
    else if (ended) throw this.error('TRUNCATED', `frame of ${size} bytes`, endsAfter(length - header, size))
    return false
  }

  findEnd(delimiter: Uint8Array, most: number = this.maxMessageBytes): number {
    const size = this.input.find(delimiter)
    // The last few bytes may yet turn out to be the start of the delimiter.
    if ((size < 0 ? this.input.length - delimiter.length + 1 : size) <= most) return size
    this.dropOversize('message', delimiter)
    return -1
  }

  dropOversize(unit: string, end: MessageEnd, size?: number, hint?: string): typeof NOT_YET {
    const error = this.tooLarge(unit, size, hint)
    if (!this.skipsOversize) throw error
    this.report(error)
    const { offset } = this.input
    const discard = typeof end === 'function' ? end : typeof end === 'number' ? upTo(offset + end) : through(end)
    this.#skipping = { unit, offset, discard }
    return NOT_YET
  }

  peekMessage(size: number): Uint8Array | AsciiText {
    return (this.givesText ? this.input.peekAscii(0, size) : undefined) ?? this.input.peek(size)
  }

  allocate(size: number): Uint8Array {
    const sink = scratch()
    sink.reserve(size)
    sink.end += size
    return sink.take().fill(0)
  }

  protected override place(): number {
    return this.input.offset
  }

  protected override line(): number | undefined {
    // A layer may make an error while it is still making its reader.
    return this.decoder?.lineNumber
  }

  /** Gives the reader something new to see: more bytes, or their end. False if there is nothing. */
  #feed(): boolean {
    const { input } = this
    const run = this.run
    while (!input.refill()) {
      const chunk = this.#below && run.allowance > 0 ? this.#below.read() : NOT_YET
      if (chunk !== NOT_YET) {
        input.push(chunk as Uint8Array)
        this.#fed += (chunk as Uint8Array).length
        run.allowance -= (chunk as Uint8Array).length
        continue
      }
      if (run.allowance <= 0) return false
      const { ending } = run
      if (ending && !input.ended) {
        input.ended = true
        input.cut = ending.cut || this.#below?.isCut === true
        return true
      }
      if (ending) this.#checkEnd()
      input.settle()
      return false
    }
    return true
  }

  #checkEnd(): void {
    const { input } = this
    if (this.#skipping) {
      const { unit, offset } = this.#skipping
      const problem = `is being skipped, and ends early, after ${input.offset + input.length - offset} bytes`
      throw this.error('TRUNCATED', unit, problem, { offset })
    }
    if (input.length > 0 && !this.decoder.keepsRest) {
      throw this.error('TRUNCATED', 'frame', `ends after ${input.length} bytes: ${quote(input.peek(32))}`)
    }
  }

  /** The reader needs no more. What is unread here and below is copied for `rest()`, as the caller's chunks are lent. */
  #stop(): typeof NOT_YET {
    this.run.ending ??= { cut: false }
    for (let stage: StreamStage | undefined = this; stage; stage = stage.#below) {
      while (stage.input.refill());
      stage.input.settle()
    }
    return NOT_YET
  }
}

/** How an error says that only `found` bytes follow the header of a message of `size` bytes. */
export function endsAfter(found: number, size: number): string {
  return found < size ? `ends after ${found} of them` : 'ends before its trailer does'
}

function upTo(endOffset: number): Discard {
  return (input) => {
    input.skip(Math.min(input.length, endOffset - input.offset))
    return input.offset === endOffset
  }
}

function through(delimiter: Uint8Array): Discard {
  return (input) => {
    const at = input.find(delimiter)
    input.skip(at < 0 ? Math.max(0, input.length - delimiter.length + 1) : at + delimiter.length)
    return at >= 0
  }
}
