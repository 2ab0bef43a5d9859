import {
  type ByteOutput,
  type ByteSink,
  type Defer,
  EMPTY,
  type Job,
  type LayerContext,
  NOT_YET,
  ONE_VALUE,
  type Opening,
  type StreamReader,
  type StreamWriter,
  scratch,
  tooLarge,
} from '@wirestack/core'
import { type Flush, isEmpty, type Method } from './method.ts'

/** Stream mode: one compressor serves everything written. Given `defer`, it may use other threads. */
export function streamWriter(method: Method, defer?: Defer): StreamWriter<Uint8Array> & Opening {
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
export function streamReader(method: Method, context: LayerContext): StreamReader<Uint8Array> {
  const decompressor = method.decompressor((code, subject, problem, offset) =>
    context.error(code, subject, problem, { offset }),
  )
  return {
    read(input) {
      const output = scratch()
      while (decompressor.step(input, output)) {
        if (output.length > 0) return output.take()
      }
      if (input.ended && input.offset === 0 && context.shared.has(ONE_VALUE) && !method.allowsPlain) {
        throw isEmpty(context, 'input')
      }
      if (decompressor.isTrailing && input.length > method.maxMessageBytes) {
        throw tooLarge(context, 'trailing data', undefined, method.maxMessageBytes, 'it is being kept for rest()')
      }
      return NOT_YET
    },
    get verbatim() {
      return decompressor.isPlain === true
    },
    get keepsRest() {
      return decompressor.isTrailing === true
    },
    get cut() {
      return decompressor.isUnfinished
    },
    get heldBytes() {
      return decompressor.heldBytes ?? 0
    },
    close: () => decompressor.reset(),
  }
}
