import type { ByteQueue } from '../bytes/byte-queue.ts'
import { detach } from '../bytes/byte-sink.ts'
import { asBytes, concat } from '../bytes/bytes.ts'
import { Fifo } from '../bytes/fifo.ts'
import type { Kind } from '../contract/definition.ts'
import { NOT_YET } from '../contract/input-output.ts'
import type { DecodeOptions, Decoder } from '../contract/layer.ts'
import type { LineValues } from '../contract/line-runs.ts'
import { describe } from '../errors/quote.ts'
import { WireError } from '../errors/wire-error.ts'
import { checkOptions, ofType } from '../options/options.ts'
import type { Step } from '../stack/plan.ts'
import { MessageStage } from './message-stage.ts'
import type { DecodeRun, Meter, Stage } from './stage.ts'
import { StreamStage } from './stream-stage.ts'

/** Drives the layers of a stack from the wire up. Nothing is decoded until a value is asked for. */
export class StackDecoder<T> implements Decoder<T>, DecodeRun {
  index: number = 0
  ending: { cut: boolean } | undefined
  /**
   * A little input can inflate to a long stretch that holds no value. A driver that must stay responsive sets this,
   * and `NOT_YET` with none of it left only means that the decoder has paused.
   */
  allowance: number = Infinity
  /** Set by a driver that keeps a memory budget. */
  meter: Meter | undefined
  /** The line of the message being decoded, if its framer belongs to another decoder. */
  lineBelow: number | undefined
  /** Once it has ended: true if the stream that it gives stopped with no proper end. */
  isCut: boolean = false
  readonly shared: Map<unknown, unknown>

  // Both lists run from the wire up, and every stream stage is below every message stage.
  readonly #streamStages: StreamStage[] = []
  readonly #messageStages: MessageStage[] = []
  /** The top stream stage. Without one, each chunk is a whole message and waits in `#messages`. */
  readonly #source: StreamStage | undefined
  /** The top message stage that takes bytes. */
  readonly #codec: MessageStage | undefined
  /** Set if `#source` and the stage above it can read lines in runs. */
  readonly #lineValues: LineValues | undefined
  readonly #messages: Fifo<unknown> = new Fifo()
  readonly #takesBytes: boolean
  readonly #gives: Kind
  #givenBytes: number = 0
  /** Where the last value ended, in the input of `#source` or else in all the messages. */
  #valueEnd: number = 0
  readonly #onBadMessage: DecodeOptions['onBadMessage']
  /** A message that the meter has kept from the codec. It is never empty. */
  #waiting: Uint8Array | string | undefined
  #failure: { error: unknown } | undefined
  #closed: boolean = false

  constructor(steps: readonly Step[], options?: DecodeOptions, shared: Map<unknown, unknown> = new Map()) {
    if (options !== undefined) checkOptions('decoder', options, { onBadMessage: ofType('function') })
    this.shared = shared
    this.#onBadMessage = options?.onBadMessage
    this.#takesBytes = steps[steps.length - 1].definition.below !== 'value'
    this.#gives = steps[0].definition.above
    for (const step of [...steps].reverse()) {
      if (step.definition.below === 'stream') {
        this.#source = new StreamStage(step, this, this.#source)
        this.#streamStages.push(this.#source)
      } else this.#messageStages.push(new MessageStage(step, this))
    }
    this.#codec = this.#messageStages.findLast((stage) => stage.takesBytes)
    if (this.#source) this.#source.givesText = this.#messageStages[0]?.decoder.decodeAscii !== undefined
    const parser = this.#messageStages[0]?.decoder.lineParser
    this.#lineValues = parser && this.#source?.decoder.valuesBy?.(parser)
  }

  get offset(): number | undefined {
    return this.#source ? this.#source.wireOffset(this.#valueEnd) : this.#valueEnd
  }

  /** The size of the messages decoded so far, as the codec saw them, or as they were given if there is none. */
  get messageBytes(): number {
    if (this.#gives !== 'value') return this.#givenBytes
    return this.#codec?.received ?? this.#source?.input.offset ?? 0
  }

  /** Where the framer found the last message, in its input. */
  get messageOffset(): number {
    return this.#source?.input.lastOffset ?? 0
  }

  get lineNumber(): number | undefined {
    return this.#source ? this.#source.decoder.lineNumber : this.lineBelow
  }

  /** True if a message can only be read after all earlier ones, so that none may be skipped. */
  get isStateful(): boolean {
    return this.#messageStages.some(({ decoder }) => decoder.stateful)
  }

  /** True if it has a layer that looks for a mark that ends the stream. */
  get hasEndMark(): boolean {
    return this.#streamStages.some(({ decoder }) => decoder.streamEnded !== undefined)
  }

  /** True once a layer has read a mark that ends the stream, such as the `until` of `sse`. No more input is needed. */
  get streamEnded(): boolean {
    return this.#streamStages.some((stage) => stage.decoder.streamEnded)
  }

  /** The input in which a drained decoder is inside a frame, if it is. While one is skipped, that input is empty. */
  get openFrame(): ByteQueue | undefined {
    return this.#streamStages.findLast((stage) => stage.isInsideFrame)?.input
  }

  /** True if the framer has already seen that an open frame is in its format. */
  get recognisesFrames(): boolean {
    return this.#source?.decoder.recognisesFrames === true
  }

  /** True if any of the input has yet to be consumed. */
  get hasInput(): boolean {
    for (const { input } of this.#streamStages) if (!input.isEmpty) return true
    return this.#messages.length > 0 || !!this.#waiting
  }

  /** The memory that its stream layers hold for input that is not yet a value. */
  get heldBytes(): number {
    let bytes = this.#waiting?.length ?? 0
    for (const { input, decoder } of this.#streamStages) bytes += input.heldBytes + (decoder.heldBytes ?? 0)
    return bytes
  }

  /** The input of the top stream layer, if what that layer reads is the decoder's output. */
  get topInput(): ByteQueue | undefined {
    return this.#messageStages.length === 0 ? this.#source?.input : undefined
  }

  /** True if `rest()` is exactly the wire bytes after the last value, so that another decoder can take over. */
  get isRestExact(): boolean {
    return !this.#waiting && (this.#source?.isRestExact(false) ?? true)
  }

  write(chunk: unknown): void {
    if (this.#failure) return
    if (this.ending || this.#closed) {
      if (this.streamEnded) return
      throw new WireError('CLOSED', 'decoder', 'cannot write after end() or close()')
    }
    const input = this.#takesBytes ? asBytes(chunk) : chunk
    if (this.#takesBytes && !input) {
      throw new WireError('BAD_STACK', 'decoder', `input must be a Uint8Array, not ${describe(chunk)}`)
    }
    if (this.#source) this.#streamStages[0].input.push(input as Uint8Array)
    else this.#messages.push(input)
  }

  /** `cut` says that the input ended with its connection, so an unterminated last line may be incomplete. */
  end(cut: boolean = false): void {
    this.ending ??= { cut: cut === true }
  }

  /** The next value, or `NOT_YET`. After `end()`, `NOT_YET` is the clean end. */
  read(): T | typeof NOT_YET {
    if (this.#failure) throw this.#failure.error
    try {
      while (!this.#closed) {
        const source = this.#source
        let value: unknown = NOT_YET
        if (this.#waiting) value = this.#decodeWaiting()
        // A meter must see each message, so it has no runs.
        else if (this.#lineValues && !this.meter) value = this.#readRun(this.#lineValues)
        if (value === NOT_YET) {
          if (this.#waiting || this.#closed) break
          const item = source ? source.read() : this.#messages.length ? this.#messages.shift() : NOT_YET
          if (item === NOT_YET) break
          value = this.#messageStages.length > 0 ? this.#decode(item, 0, this.messageOffset) : item
          if (value === NOT_YET && this.allowance <= 0) break
          if (value === NOT_YET) continue
        }
        this.index++
        this.#valueEnd = source ? source.input.offset : this.#messageStages[0].received
        return (this.#gives === 'value' ? value : this.#give(value as Uint8Array)) as T
      }
    } catch (error) {
      this.#failure = { error }
      this.close()
      throw error
    }
    if (this.ending && this.allowance > 0) this.close()
    return NOT_YET
  }

  next(): IteratorResult<T, undefined> {
    const value = this.read()
    const done = value === NOT_YET
    return { done, value: done ? undefined : value } as IteratorResult<T, undefined>
  }

  // There is no `return` method, so leaving a loop early leaves the decoder as it is.
  [Symbol.iterator](): Iterator<T> {
    return this
  }

  rest(): Uint8Array<ArrayBuffer> {
    return this.#source?.rest([]) ?? concat(this.#messages.toArray() as Uint8Array[])
  }

  /** `rest()` as a transport would deliver it: one chunk of a stream, or each whole message. */
  restChunks(): Uint8Array[] {
    return this.#source ? [this.rest()].filter((rest) => rest.length > 0) : (this.#messages.toArray() as Uint8Array[])
  }

  /** For a decoder with no input left: lets go of the bytes of the last message, as the next read would. */
  settle(): void {
    for (const { input } of this.#streamStages) input.settle()
  }

  close(): void {
    if (this.#closed) return
    this.#closed = true
    this.isCut = this.#source?.isCut === true
    for (const stage of [...this.#streamStages, ...this.#messageStages]) stage.decoder.close?.()
  }

  skip(error: WireError, stage: Stage): void {
    // A stateful layer at or above the fault has now missed a message, and would misread the later ones.
    const deprived = this.#messageStages.slice(Math.max(0, this.#messageStages.indexOf(stage as MessageStage)))
    if (!this.#onBadMessage || deprived.some(({ decoder }) => decoder.stateful)) throw error
    this.index++
    this.#onBadMessage(error)
  }

  /** Tries again with the message that the meter has kept from the codec. */
  #decodeWaiting(): unknown {
    return this.#decode(this.#waiting, this.#messageStages.indexOf(this.#codec as MessageStage), 0)
  }

  /** The value of the next line of a run. `NOT_YET` leaves that line to the plain path. */
  #readRun(lineValues: LineValues): unknown {
    const codec = this.#codec as MessageStage
    const source = this.#source as StreamStage
    while (!this.#closed && !source.isSkipping) {
      const parsed = lineValues.read(source.input)
      if (parsed === NOT_YET) break
      codec.offset = codec.received
      codec.received += lineValues.size
      const value = this.#decode(parsed, 1, codec.offset)
      if (value !== NOT_YET) return value
    }
    return NOT_YET
  }

  /** Takes one message up through the stages from the `first` on. `NOT_YET` means that it was skipped, or is waiting. */
  #decode(message: unknown, first: number, messageOffset: number): unknown {
    let item = message
    let offset = messageOffset
    for (let i = first; i < this.#messageStages.length; i++) {
      const stage = this.#messageStages[i]
      if (this.meter && stage === this.#codec && this.#keepsWaiting(item as Uint8Array)) return NOT_YET
      if (stage.takesBytes) {
        offset = stage.received
        stage.received += (item as Uint8Array).length
      }
      // A layer that takes values has no bytes of its own, so it gives the place where the layer below found them.
      stage.offset = offset
      try {
        item = stage.decode(item)
      } catch (error) {
        if (!(error instanceof WireError) || error.code === 'BAD_STACK') throw error
        if (stage.takesBytes) stage.spend((item as Uint8Array).length)
        this.skip(error, stage)
        return NOT_YET
      }
    }
    return item
  }

  #keepsWaiting(message: Uint8Array | string): boolean {
    this.#waiting = undefined
    if (!this.meter?.mustWait?.(message.length)) return false
    // The layer below may use its memory again.
    this.#waiting = typeof message === 'string' ? message : new Uint8Array(message)
    this.allowance = 0
    return true
  }

  #give(bytes: Uint8Array): Uint8Array {
    this.#givenBytes += bytes.length
    return this.#gives === 'stream' ? this.#ownPiece(bytes) : bytes
  }

  /** A piece of a stream gets memory of its own, because byte streams transfer what they are given. */
  #ownPiece(bytes: Uint8Array): Uint8Array {
    const isInInput = this.#streamStages.some(({ input }) => input.bytes.buffer === bytes.buffer)
    return isInInput ? new Uint8Array(bytes) : detach(bytes)
  }
}
