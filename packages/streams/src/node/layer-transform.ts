import { addAbortSignal, Transform, type TransformCallback } from 'node:stream'
import { type Kind, NOT_YET, type Stack, type Step } from '@wirestack/core'
import { type Direction, labels } from '../chain/joint.ts'
import type { Machine } from '../machine.ts'
import { afterDelivery } from './after-delivery.ts'
import { asBuffer, NULL } from './chunks.ts'
import { hasReadMark, mayYetReadMark } from './end-mark.ts'
import { Input } from './input.ts'
import { keepAliveAfterEnd } from './internals.ts'
import { LabelledPieces } from './labelled-pieces.ts'
import { ends, Neighbours } from './neighbours.ts'
import type { TransformOptions } from './options.ts'

/** Makes the machine for some steps. It calls `wake` if output becomes ready between writes. */
export type MachineFactory = (
  steps: readonly Step[],
  neighbours: Neighbours,
  wake: () => void,
) => Machine<unknown, unknown>

/** Drives a machine as a Transform. It stops inside a chunk when its reader is slow. */
export class LayerTransform extends Transform {
  readonly #neighbours: Neighbours
  readonly #create: MachineFactory
  readonly #takesBytes: boolean
  #machine: Machine<unknown, unknown>
  /** Both are set at the first input. */
  #input: Input | undefined
  #output: Kind | undefined
  /** The callback of the write or flush that is waiting for the machine to be drained. */
  #callback: TransformCallback | undefined
  #isFlushing: boolean = false
  #isWanted: boolean = true
  #isPumping: boolean = false
  #hasEndedEarly: boolean = false
  /** Set once it has pushed a piece with a label to a byte stream. */
  #pieces: LabelledPieces | undefined

  constructor(stack: Stack<unknown>, direction: Direction, options: TransformOptions, create: MachineFactory) {
    const [input, output] = ends(stack.steps, direction)
    const { signal, highWaterMark } = options
    const modes = { writableObjectMode: input !== 'stream', readableObjectMode: output !== 'stream' }
    super({ decodeStrings: false, highWaterMark, ...modes })
    this.#neighbours = new Neighbours(this, stack, direction, highWaterMark)
    this.#create = create
    this.#takesBytes = input === 'stream'
    this.#machine = create(stack.steps, this.#neighbours, () => this.#pump())
    if (signal) addAbortSignal(signal, this)
  }

  /** True if it has input whose output it has yet to push. An error further up the pipeline waits for that. */
  get isFlushDue(): boolean {
    return this.#machine.isFlushDue === true
  }

  /** A byte stream would make a Buffer of a Uint8Array, and lose its label. */
  override write(chunk: unknown, encoding?: unknown, callback?: unknown): boolean {
    const input = this.#takesBytes && labels.get(chunk) ? asBuffer(chunk as Uint8Array) : chunk
    return super.write(input, encoding as BufferEncoding, callback as TransformCallback)
  }

  override read(size?: number): unknown {
    return this.#pieces && size !== 0 ? this.#pieces.read(() => super.read(size)) : super.read(size)
  }

  // In place of `_transform`, whose wrapper would only repeat the backpressure that `#pump` applies.
  override _write(chunk: unknown, encoding: BufferEncoding, callback: TransformCallback): void {
    try {
      const input = this.#input ?? this.#start(chunk)
      if (!this.#hasEndedEarly) this.#machine.write(input.convert(chunk, encoding))
    } catch (error) {
      this.#callback = callback
      this.#fail(error)
      return
    }
    if (this.#machine.hasRoom) callback()
    else this.#drain(callback)
  }

  override _flush(callback: TransformCallback): void {
    const rest = (this.#input ?? this.#start()).rest()
    if (rest) this.#machine.write(rest)
    this.#machine.end()
    this.#isFlushing = true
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
    // `readable.compose()` stops listening to a stream whose input has ended, but still destroys it with a later stream's
    // error, which would end the process. No fault of its own can come so late, so whoever passed this one knows of it.
    const isFlushed = this.#isFlushing && !this.#callback
    if (error && isFlushed && this.#neighbours.source) this.once('error', () => {})
    // Node calls back the writes behind this one only after it. A flush that succeeded would end the output cleanly.
    if (error || !this.#isFlushing) this.#callBack(error)
    callback(error)
  }

  /** At the first input the pipeline is complete, so the layers can take their places in it. */
  #start(chunk?: unknown): Input {
    const neighbours = this.#neighbours
    const steps = neighbours.settle(chunk)
    if (neighbours.previous || neighbours.next) {
      this.#machine.close()
      this.#machine = this.#create(steps, neighbours, () => this.#pump())
    }
    const [input, output] = ends(steps, neighbours.direction)
    this.#output = output
    this.#input = new Input(input, neighbours)
    return this.#input
  }

  #drain(callback: TransformCallback): void {
    this.#callback = callback
    if (this.#hasEndedEarly) this.#callBack()
    else this.#pump()
  }

  #callBack(error?: Error | null): void {
    const callback = this.#callback
    this.#callback = undefined
    callback?.(error)
  }

  #pump(): void {
    if (this.#isPumping || !this.#output) return
    this.#isPumping = true
    const machine = this.#machine
    const givesValues = this.#output === 'value'
    const givesStream = this.#output === 'stream'
    let item: unknown
    while (this.#isWanted && !this.destroyed) {
      try {
        item = machine.read()
      } catch (error) {
        this.#fail(error)
        return
      }
      if (item === NOT_YET) break
      if (givesStream) this.#noteLabel(item as Uint8Array)
      this.#isWanted = this.push(!givesValues ? asBuffer(item as Uint8Array) : item === null ? NULL : item)
    }
    this.#isPumping = false
    if (item !== NOT_YET || machine.isBusy) return
    if (machine.streamEnded) this.#endEarly()
    this.#callBack()
  }

  #noteLabel(piece: Uint8Array): void {
    const label = labels.get(piece)
    if (!label || this.readableObjectMode) return
    this.#pieces ??= new LabelledPieces(this, this.#neighbours.stack.steps)
    this.#pieces.note(piece, label)
  }

  #fail(error: unknown): void {
    // Nothing follows a fault.
    this.#isPumping = true
    const { joint } = this.#machine
    const raise = (): void => {
      if (hasReadMark(this, joint)) {
        this.#endEarly()
        this.#callBack()
      } else this.destroy(error as Error)
    }
    afterDelivery(this, raise, (hasWaited) => mayYetReadMark(joint, hasWaited))
  }

  /** The output is complete. Input is still taken and ignored, so that a pipeline ends well when its source does. */
  #endEarly(): void {
    if (this.#hasEndedEarly) return
    this.#hasEndedEarly = true
    // Otherwise `pipeline` takes a stream that is destroyed at the end of its output for one that has failed.
    keepAliveAfterEnd(this)
    const destroyIfDone = (): unknown => this.readableEnded && this.writableFinished && this.destroy()
    this.once('end', destroyIfDone).once('finish', destroyIfDone).push(null)
  }
}
