import {
  type BuiltInWriter,
  type ByteInput,
  type ByteOutput,
  type ByteSink,
  type Defer,
  EMPTY,
  type Job,
  type LayerContext,
  NOT_YET,
  ONE_VALUE,
  type StreamReader,
  type StreamWriter,
  scratch,
  tooLarge,
} from '@wirestack/core'
import { type Decompressor, type Flush, failAtOffset, isEmpty, type Method } from './method.ts'

/** Stream mode: one compressor serves everything written. Given `defer`, it may use other threads. */
export function streamWriter(method: Method, defer?: Defer): StreamWriter<Uint8Array> & BuiltInWriter {
  const compressor = (defer && method.threadedCompressor?.(deferInOrder)) ?? method.compressor()
  const { hasOpening } = method
  let isFlushed = !hasOpening
  // Where the call in progress compresses to, and where that must go.
  let compressed: ByteSink
  let destination: ByteOutput

  function compress(input: Uint8Array, flush: Flush, output: ByteOutput): void {
    compressed = scratch()
    destination = output
    compressor.compress(input, flush, compressed)
    deliver()
    isFlushed = flush !== 'none'
  }

  function deliver(): void {
    if (compressed.length > 0) destination.write(compressed.view())
    compressed.clear()
  }

  function deferInOrder(job: Job): void {
    deliver()
    defer?.(job)
  }

  return {
    hasOpening,
    write(chunk, output) {
      if (chunk.length > 0) compress(chunk, 'none', output)
    },
    flush(output) {
      if (!isFlushed) compress(EMPTY, 'sync', output)
    },
    end: (output) => compress(EMPTY, 'finish', output),
    release: () => compressor.release(),
    close: () => compressor.close(),
  }
}

/** Stream mode: each read inflates one bounded piece, however much the input holds. */
export class PieceReader implements StreamReader<Uint8Array> {
  readonly #method: Method
  readonly #context: LayerContext
  readonly #decompressor: Decompressor

  constructor(method: Method, context: LayerContext) {
    this.#method = method
    this.#context = context
    this.#decompressor = method.decompressor(failAtOffset(context))
  }

  get verbatim(): boolean {
    return this.#decompressor.isPlain === true
  }

  get keepsRest(): boolean {
    return this.#decompressor.isTrailing === true
  }

  get cut(): boolean {
    return this.#decompressor.isUnfinished
  }

  get heldBytes(): number {
    return this.#decompressor.heldBytes ?? 0
  }

  read(input: ByteInput): Uint8Array | typeof NOT_YET {
    const output = scratch()
    while (this.#decompressor.step(input, output)) {
      if (output.length > 0) return output.take()
    }
    const context = this.#context
    const { allowsPlain, maxMessageBytes } = this.#method
    if (input.ended && input.offset === 0 && context.shared.has(ONE_VALUE) && !allowsPlain)
      throw isEmpty(context, 'input')
    if (this.keepsRest && input.length > maxMessageBytes) {
      throw tooLarge(context, 'trailing data', undefined, maxMessageBytes, 'it is being kept for rest()')
    }
    return NOT_YET
  }

  close(): void {
    this.#decompressor.reset()
  }
}
