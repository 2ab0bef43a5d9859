import { type ByteQueue, EMPTY, NOT_YET, StackDecoder, type Step, WireError } from '@wirestack/core'
import { type Fault, SHOWN_BYTES } from './fault.ts'

/** Takes what a `Dissector` finds. */
export interface Observer {
  /** `message` is the value as the framer gave it, unless the framer made the value. `span` is its whole frame's size. */
  onValue?(value: unknown, message: Uint8Array | undefined, span: number): void
  /** A stack with no framer gives pieces of a stream in place of values. */
  onPiece?(piece: Uint8Array): void
  /** `locate` copies bytes, and holds good only during this call. After a fatal fault nothing more is decoded. */
  onFault?(locate: () => Fault, isFatal: boolean): void
}

type Decoder = StackDecoder<unknown>

/**
 * Decodes a stack in three parts: the layers below the framer, the framer, and the layers above it. That lets it show
 * the bytes at a fault in any of them. It goes on after a bad message wherever it can.
 */
export class Dissector {
  isStopped: boolean = false

  readonly #observer: Observer
  readonly #outer: Decoder | undefined
  readonly #framer: Decoder | undefined
  readonly #inner: Decoder | undefined
  #message: Uint8Array = EMPTY
  #isCut: boolean = false

  constructor(steps: readonly Step[], observer: Observer) {
    const shared = new Map<unknown, unknown>()
    const open = (part: Step[], skips: boolean): Decoder | undefined => {
      if (part.length === 0) return undefined
      const onBadMessage = skips ? (error: WireError): void => this.#report(error, decoder, false) : undefined
      const decoder: Decoder = new StackDecoder(part, { onBadMessage }, shared)
      return decoder
    }
    const outer = steps.filter(({ definition }) => definition.above === 'stream')
    const inner = steps.filter(({ definition }) => definition.below !== 'stream')
    this.#observer = observer
    this.#outer = open(outer, false)
    this.#framer = open(steps.slice(inner.length, steps.length - outer.length), true)
    this.#inner = open(inner, true)
  }

  /** The bytes of a frame that has begun and not ended, and where they start in the framer's input. */
  get openFrame(): { offset: number; bytes: Uint8Array } | undefined {
    const input = this.isStopped ? undefined : this.#framer?.openFrame
    return input?.length ? { offset: input.offset, bytes: input.peek(input.length) } : undefined
  }

  /** Takes the next chunk, or `undefined` for the end. `isCut` says that the end may have cut a last line short. */
  feed(chunk: Uint8Array | undefined, isCut: boolean = false): void {
    this.#isCut = isCut
    if (!this.#outer) this.#frame(chunk)
    else {
      this.#drive(this.#outer, chunk, (piece) => this.#frame(piece as Uint8Array))
      if (!chunk) this.#frame(undefined)
    }
  }

  close(): void {
    this.isStopped = true
    for (const decoder of [this.#outer, this.#framer, this.#inner]) decoder?.close()
  }

  #frame(chunk: Uint8Array | undefined): void {
    const framer = this.#framer
    const observer = this.#observer
    if (!framer) {
      if (chunk) observer.onPiece?.(chunk)
      return
    }
    const input = framer.topInput as ByteQueue
    this.#drive(framer, chunk, (item) => {
      const span = input.offset - input.lastOffset
      if (!this.#inner) return observer.onValue?.(item, undefined, span)
      this.#message = item as Uint8Array
      this.#drive(this.#inner, this.#message, (value) => observer.onValue?.(value, this.#message, span))
    })
  }

  #drive(decoder: Decoder, chunk: Uint8Array | undefined, receive: (item: unknown) => void): void {
    if (this.isStopped) return
    try {
      if (chunk) decoder.write(chunk)
      else decoder.end(this.#isCut)
      for (let item = decoder.read(); item !== NOT_YET; item = decoder.read()) receive(item)
    } catch (error) {
      if (!(error instanceof WireError)) throw error
      this.#report(error, decoder, true)
      this.close()
    }
  }

  #report(error: WireError, decoder: Decoder, isFatal: boolean): void {
    const isInMessage = decoder === this.#inner
    const locate = (): Fault => ({
      error,
      offset: isInMessage ? (this.#framer as Decoder).messageOffset : (decoder.topInput?.offset ?? 0),
      line: decoder === this.#outer ? undefined : this.#framer?.lineNumber,
      isInflated: this.#outer !== undefined && decoder !== this.#outer,
      bytes: new Uint8Array((isInMessage ? this.#message : decoder.rest()).subarray(0, SHOWN_BYTES)),
    })
    this.#observer.onFault?.(locate, isFatal)
  }
}
