import { Buffer } from 'node:buffer'
import { type Readable, Transform, type TransformCallback, type Writable } from 'node:stream'
import { givesText, type Kind, NOT_YET, noFramer, type Part, plan, type Stack, type Step } from '@wirestack/core'
import type { Machine } from '../machine.ts'
import { mayHaveChanged } from '../text-source.ts'
import { afterDelivery, destinationsOf } from './after-delivery.ts'

/** Stands for a `null` value in Node streams, which would read `null` itself as the end. */
export const NULL: unique symbol = Symbol.for('wirestack.null')

const HIGH_SURROGATE: RegExp = /[\ud800-\udbff]$/

export type Direction = 'encode' | 'decode'

/** Makes the machine for some steps. It calls `wake` if output becomes ready between writes. */
export type MachineFactory = (steps: readonly Step[], wake: () => void) => Machine<unknown, unknown>

/** The kinds of data that go in and come out. */
function ends(steps: readonly Step[], direction: Direction): [input: Kind, output: Kind] {
  const { above } = steps[0].definition
  const { below } = steps[steps.length - 1].definition
  return direction === 'encode' ? [above, below] : [below, above]
}

/** A whole stack as one Transform. It stops inside a chunk when its reader is slow. */
export class LayerTransform extends Transform {
  readonly #stack: Stack<unknown>
  readonly #direction: Direction
  readonly #create: MachineFactory
  #machine: Machine<unknown, unknown>
  #source: Readable | undefined
  #kinds: [input: Kind, output: Kind] | undefined
  /** The callback of the write or flush that is waiting for the machine to be drained. */
  #callback: TransformCallback | undefined
  #isWanted: boolean = true
  #isPumping: boolean = false
  #hasEndedEarly: boolean = false
  /** The end of the last chunk, if that was text. The first half of a surrogate pair has not been written yet. */
  #lastCharacter: string = ''

  constructor(stack: Stack<unknown>, direction: Direction, create: MachineFactory) {
    const [input, output] = ends(stack.steps, direction)
    super({ decodeStrings: false, writableObjectMode: input !== 'stream', readableObjectMode: output !== 'stream' })
    this.#stack = stack
    this.#direction = direction
    this.#create = create
    this.#machine = create(stack.steps, () => this.#pump())
    this.on('pipe', (source: Readable) => {
      this.#source = source
    })
  }

  /** True if it has input whose output it has yet to push. An error further up the pipeline waits for that. */
  get isFlushDue(): boolean {
    return this.#machine.isFlushDue === true
  }

  // In place of `_transform`, whose wrapper would only repeat the backpressure that `#pump` applies.
  override _write(chunk: unknown, encoding: BufferEncoding, callback: TransformCallback): void {
    try {
      const [input] = this.#kinds ?? this.#start()
      const sourceEncoding = this.#direction === 'decode' && this.#source?.readableEncoding
      if (sourceEncoding) this.#checkText(this.#lastCharacter + chunk, sourceEncoding)
      if (input === 'stream' && (typeof chunk === 'string' || this.#lastCharacter))
        this.#writeText(chunk as string | Buffer, encoding)
      else if (input === 'message' && typeof chunk === 'string') this.#machine.write(Buffer.from(chunk, encoding))
      else this.#machine.write(chunk === NULL ? null : chunk)
    } catch (error) {
      afterDelivery(this, () => callback(error as Error))
      return
    }
    if (this.#machine.hasRoom) callback()
    else this.#drain(callback)
  }

  override _flush(callback: TransformCallback): void {
    if (!this.#kinds) this.#start()
    if (this.#lastCharacter) this.#writeText(Buffer.alloc(0), 'utf8')
    this.#machine.end()
    this.#drain(callback)
  }

  override _read(): void {
    this.#isWanted = true
    // What is pushed from inside `_read` is queued, even in a flowing stream. A tick later it goes straight out.
    if (!this.readableFlowing) this.#pump()
    else if (!this.#isPumping) process.nextTick(() => this.#pump())
  }

  override _destroy(error: Error | null, callback: (error: Error | null) => void): void {
    this.#machine.close()
    if (error) this.#callback?.(error)
    callback(error)
  }

  /** Text may be cut inside a surrogate pair, whose halves would each become U+FFFD. */
  #writeText(chunk: string | Buffer, encoding: BufferEncoding): void {
    const held = HIGH_SURROGATE.test(this.#lastCharacter) ? this.#lastCharacter : ''
    const isUtf8 = typeof chunk === 'string' && /^utf-?8$/i.test(encoding)
    this.#lastCharacter = isUtf8 ? (chunk.at(-1) ?? this.#lastCharacter) : ''
    if (isUtf8) this.#machine.write(Buffer.from((held + chunk).replace(HIGH_SURROGATE, '')))
    else
      this.#machine.write(
        Buffer.concat([Buffer.from(held), typeof chunk === 'string' ? Buffer.from(chunk, encoding) : chunk]),
      )
  }

  #drain(callback: TransformCallback): void {
    this.#callback = callback
    this.#pump()
  }

  #pump(): void {
    if (this.#isPumping || !this.#kinds) return
    this.#isPumping = true
    const givesBytes = this.#kinds[1] !== 'value'
    let item: unknown
    while (this.#isWanted && !this.destroyed) {
      try {
        item = this.#machine.read()
      } catch (error) {
        // `#isPumping` stays set: nothing follows a fault.
        afterDelivery(this, () => this.destroy(error as Error))
        return
      }
      if (item === NOT_YET) break
      this.#isWanted = this.push(givesBytes ? asBuffer(item as Uint8Array) : item === null ? NULL : item)
    }
    this.#isPumping = false
    if (item !== NOT_YET || this.#machine.isBusy) return
    if (this.#machine.streamEnded) this.#endEarly()
    const callback = this.#callback
    this.#callback = undefined
    callback?.()
  }

  /** The output is complete. Input is still taken and ignored, so that a pipeline ends well when its source does. */
  #endEarly(): void {
    if (this.#hasEndedEarly) return
    this.#hasEndedEarly = true
    // Otherwise `for await` destroys the stream at the end of its output, and `pipeline` takes that for a failure.
    this.#setReadableState({ autoDestroy: false })
    const destroyIfDone = (): unknown => this.readableEnded && this.writableFinished && this.destroy()
    this.once('end', destroyIfDone).once('finish', destroyIfDone).push(null)
  }

  #checkText(text: string, encoding: string): void {
    const { textOnly, content } = this.#stack.steps[this.#stack.steps.length - 1].definition
    if (mayHaveChanged(text, encoding, textOnly === true || content === 'json')) throw givesText('createDecodeStream')
  }

  #setReadableState(state: object): void {
    Object.assign((this as unknown as { _readableState: object })._readableState, state)
  }

  /** At the first input the pipeline is complete, so the layers can take their places in it. */
  #start(): [Kind, Kind] {
    const steps = this.#stepsInPipeline()
    const kinds = ends(steps, this.#direction)
    const wire = this.#direction === 'encode' ? destinationsOf(this) : this.#source ? [this.#source] : []
    if (steps[steps.length - 1].definition.below === 'message' && wire.some((stream) => this.#isByteStream(stream))) {
      throw noFramer(this.#stack.name)
    }
    if (steps !== this.#stack.steps) {
      this.#machine.close()
      this.#machine = this.#create(steps, () => this.#pump())
    }
    if (kinds[1] === 'message' && !this.readableObjectMode) {
      // A lone deflate() or magic() has turned out to carry messages, which a byte stream would run together.
      this.#setReadableState({ objectMode: true, highWaterMark: 16 })
    }
    this.#kinds = kinds
    return kinds
  }

  /** Transforms that are piped together behave as the stack of their layers would, if there can be such a stack. */
  #stepsInPipeline(): readonly Step[] {
    const before = this.#partsOfNeighbours((transform) => transform.#source)
    const after = this.#partsOfNeighbours((transform) => destinationsOf(transform)[0])
    const [above, below] = this.#direction === 'encode' ? [before, after] : [after, before]
    if (above.length + below.length === 0) return this.#stack.steps
    const start = above.flat().length
    try {
      return plan([...above.reverse().flat(), ...this.#stack.parts, ...below.flat()]).slice(
        start,
        start + this.#stack.parts.length,
      )
    } catch {
      return this.#stack.steps
    }
  }

  /** The layers of the unbroken run of transforms on one side, nearest first. */
  #partsOfNeighbours(next: (transform: LayerTransform) => unknown): (readonly Part[])[] {
    const neighbour = next(this)
    return this.#isSibling(neighbour) ? [neighbour.#stack.parts, ...neighbour.#partsOfNeighbours(next)] : []
  }

  #isSibling(stream: unknown): stream is LayerTransform {
    return stream instanceof LayerTransform && stream.#direction === this.#direction
  }

  #isByteStream(stream: unknown): boolean {
    const isObjectMode =
      this.#direction === 'encode' ? (stream as Writable).writableObjectMode : (stream as Readable).readableObjectMode
    // A transform of ours that works by position is built for bytes, but may carry messages.
    const mayCarryMessages = this.#isSibling(stream) && stream.#stack.parts.every((part) => part.length > 1)
    return isObjectMode === false && !mayCarryMessages
  }
}

function asBuffer(bytes: Uint8Array): Buffer {
  return bytes.constructor === Buffer ? (bytes as Buffer) : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)
}
