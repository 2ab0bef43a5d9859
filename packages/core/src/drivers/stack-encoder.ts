import { BATCH_BYTES, ByteSink } from '../bytes/byte-sink.ts'
import { asBytes } from '../bytes/bytes.ts'
import { Fifo } from '../bytes/fifo.ts'
import type { BuiltInWriter } from '../contract/built-ins.ts'
import type { MessageEncoder, StreamWriter } from '../contract/definition.ts'
import { NOT_YET } from '../contract/input-output.ts'
import type { Encoder } from '../contract/layer.ts'
import { asynchronous, refusePromise } from '../errors/asynchronous.ts'
import { describe } from '../errors/quote.ts'
import { WireError } from '../errors/wire-error.ts'
import type { Step } from '../stack/plan.ts'
import { type Run, Stage } from './stage.ts'

type Chunk = Uint8Array<ArrayBuffer>

/** A value as the first layers of a stack have encoded it, for the other layers to finish. */
export interface PartlyEncoded {
  readonly item: unknown
  /** How many layers it has been through. Only the last of them may write to a stream. */
  readonly layers: number
  /** What it adds to `messageBytes`, or -1 if no layer has made bytes of it yet. */
  readonly size: number
}

/** Drives the layers of a stack from the application down. Lower stream layers get their input in batches. */
export class StackEncoder<T> implements Encoder<T>, Run {
  index: number = 0
  /** The size of the messages encoded so far, as the codec wrote them or else as the top stream layer did. */
  messageBytes: number = 0
  readonly shared: Map<unknown, unknown>

  // Both lists run from the application down, and every writer is below every message encoder.
  readonly #encoders: MessageEncoder<unknown, unknown>[] = []
  readonly #writers: (StreamWriter<unknown> & BuiltInWriter)[] = []
  /** The output of each writer. Without writers, whole messages wait in `#messages`. */
  readonly #sinks: ByteSink[] = []
  readonly #messages: Fifo<unknown> = new Fifo()
  /** Set if the top layer takes bytes, to refuse anything else in its name. */
  readonly #bytesStage: Stage | undefined
  /** Which encoder is the codec, or -1. */
  readonly #codec: number
  readonly #givesBytes: boolean
  /** Set if the first writer is a framer that declares limits, to refuse larger messages in its name. */
  readonly #limited: Stage | undefined
  /** Set if the last encoder can give its messages as text, and the first writer can frame that. */
  readonly #textPath: { encode(item: unknown): string; end(output: ByteSink): void } | undefined
  readonly #steps: readonly Step[]
  #hasFlushed: boolean = false
  #isWriting: boolean = false
  #closed: boolean = false

  constructor(steps: readonly Step[], shared: Map<unknown, unknown> = new Map()) {
    this.shared = shared
    this.#steps = steps
    this.#codec = steps.findIndex(({ definition }) => definition.above === 'value' && definition.below === 'message')
    this.#givesBytes = steps[steps.length - 1].definition.below !== 'value'
    if (steps[0].definition.above !== 'value') this.#bytesStage = new Stage(steps[0], this)
    for (const step of steps) {
      const { definition } = step
      const context = new Stage(step, this)
      if (definition.below === 'stream') {
        this.#writers.push(definition.encoder(context))
        this.#sinks.push(new ByteSink())
        if (definition.above === 'message' && definition.limits) this.#limited = context
      } else this.#encoders.push(definition.encoder(context))
      refusePromise(definition.name, 'encoder', this.#writers.at(-1) ?? this.#encoders.at(-1))
    }
    const encode = this.#encoders.at(-1)?.encodeText?.bind(this.#encoders.at(-1))
    const end = this.#writers.at(0)?.endText?.bind(this.#writers[0])
    this.#textPath = encode && end && { encode, end }
  }

  /** True if it has begun a stream that needs an ending, as compressed data does. */
  get isMidStream(): boolean {
    return this.#writers.some(({ end, hasOpening }) => (this.index > 0 ? end : hasOpening && this.#hasFlushed))
  }

  /** True if a flush would send a header, though nothing has been written. */
  get owesOpening(): boolean {
    return !this.#hasFlushed && this.#writers.some((writer) => writer.hasOpening)
  }

  write(value: T): void {
    this.#assertReady()
    const input = this.#bytesStage ? asBytes(value) : value
    if (this.#bytesStage && !input) {
      const problem = `is ${describe(value)}, not a Uint8Array; put a codec such as text() or json() above`
      throw this.#bytesStage.error('BAD_MESSAGE', 'message', problem)
    }
    this.#encode(input, 0, this.#bytesStage ? (input as Uint8Array).length : -1)
  }

  writeRest({ item, layers, size }: PartlyEncoded): void {
    this.#assertReady()
    this.#encode(item, layers, size)
  }

  /** Takes an item down through the layers from the `first` on. */
  #encode(input: unknown, first: number, inputSize: number): void {
    const sink = this.#sinks[0] as ByteSink | undefined
    const mark = sink ? sink.length : 0
    let size = inputSize
    let item = input
    let done = first
    this.#isWriting = true
    try {
      const text = first < this.#encoders.length ? this.#textPath : undefined
      for (; done < this.#encoders.length - (text ? 1 : 0); done++) {
        item = this.#encoders[done].encode(item)
        if (this.#givesBytes && !(item instanceof Uint8Array))
          refusePromise(this.#steps[done].definition.name, 'encode', item)
        if (done === this.#codec) size = (item as Uint8Array).length
      }
      if (!sink) this.#messages.push(this.#givesBytes ? new Uint8Array(item as Uint8Array) : item)
      else if (first > this.#encoders.length) sink.write(item as Uint8Array)
      else if (text) {
        sink.writeText(text.encode(item))
        size = sink.length - mark
        this.#checkSize(size)
        text.end(sink)
      } else {
        if (this.#limited) this.#checkSize((item as Uint8Array).length)
        this.#writeTo(0, item)
      }
    } catch (error) {
      if (sink) sink.end = sink.start + mark
      for (const encoder of this.#encoders.slice(first, done)) encoder.discard?.()
      throw error
    } finally {
      this.#isWriting = false
    }
    this.index++
    this.messageBytes += size < 0 && sink ? sink.length - mark : size
    if (sink && sink.length >= BATCH_BYTES) this.#pushDown()
  }

  flush(): void {
    this.#hasFlushed = true
    if (!this.#closed) this.#pushDown('flush')
  }

  end(): void {
    if (!this.#closed) this.#pushDown('end')
    this.close()
  }

  /** The next chunk of output, or `NOT_YET`. `copy` may put a stream's bytes in memory of the caller's choice. */
  read(copy?: (bytes: Uint8Array) => Chunk): Chunk | typeof NOT_YET {
    const sink = this.#sinks.at(-1)
    if (!sink) return this.#messages.length > 0 ? (this.#messages.shift() as Chunk) : NOT_YET
    if (sink.length === 0) return NOT_YET
    const chunk = copy ? copy(sink.view()) : sink.view().slice()
    sink.clear()
    sink.shrink()
    return chunk
  }

  *[Symbol.iterator](): Iterator<Chunk> {
    for (let chunk = this.read(); chunk !== NOT_YET; chunk = this.read()) yield chunk
  }

  /** For an encoder that is flushed, drained and quiet: frees whatever the next write can make again. */
  release(): void {
    for (const holder of [...this.#encoders, ...this.#writers]) holder.release?.()
    for (const sink of this.#sinks) if (sink.length === 0) sink.release()
  }

  close(): void {
    if (this.#closed) return
    this.#closed = true
    for (const layer of [...this.#encoders, ...this.#writers]) layer.close?.()
  }

  #writeTo(writer: number, item: unknown): void {
    const result: unknown = this.#writers[writer].write(item, this.#sinks[writer])
    if (result instanceof Promise) this.#refuseLateWrites(writer, 'write')
  }

  /**
   * A writer's method that gives a promise may have nothing more to write, so it cannot be refused. But if it does
   * write once the encoder is closed, those bytes would be lost. So that write throws.
   */
  #refuseLateWrites(writer: number, action: string): void {
    const sink = this.#sinks[writer]
    sink.reserve = (count): void => {
      if (this.#closed) throw asynchronous(this.#steps[this.#encoders.length + writer].definition.name, action)
      ByteSink.prototype.reserve.call(sink, count)
    }
  }

  #checkSize(size: number): void {
    const framer = this.#limited
    if (framer && size > framer.maxMessageBytes) throw framer.tooLarge('message', size)
  }

  #assertReady(): void {
    if (this.#isWriting)
      throw new WireError('BAD_STACK', 'encoder', 'cannot write from inside a write, as a toJSON might')
    if (this.#closed) throw new WireError('CLOSED', 'encoder', 'cannot write after end() or close()')
  }

  /** Moves each writer's output into the writer below, and lets each one flush or end after it has had its input. */
  #pushDown(action?: 'flush' | 'end'): void {
    for (let i = 0; i < this.#writers.length; i++) {
      const input = i > 0 ? this.#sinks[i - 1] : undefined
      if (input?.length) {
        this.#writeTo(i, input.view())
        input.clear()
        input.shrink()
      }
      const result: unknown = action && this.#writers[i][action]?.(this.#sinks[i])
      if (result instanceof Promise) this.#refuseLateWrites(i, action as string)
    }
  }
}
