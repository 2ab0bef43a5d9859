// The only file that touches the private API of node:zlib, which has no public call that is both synchronous and
// streaming. An asynchronous write costs about thirty times as much, and `inflateSync` builds a context each time.
// `choose-engine.ts` tests all of this before anything relies on it.

import { BATCH_BYTES, type ByteSink, builtin } from '@wirestack/core'
import type { Deflater, Engine, Flush, Inflater } from './engine.ts'

type Zlib = typeof import('node:zlib')

interface Handle {
  writeSync(
    flush: number,
    input: Uint8Array,
    from: number,
    size: number,
    output: Uint8Array,
    at: number,
    room: number,
  ): void
  reset(): void
  close(): void
  onerror: (message: string) => void
}

interface ZlibStream {
  _handle: Handle
  /** After a write: the output room that is left, and the input that is left. Stale after an error. */
  _writeState: Uint32Array
}

const FLUSH_CODES: Record<Flush, number> = { none: 0, sync: 2, finish: 4 }

/** The stream object's own output buffer is never used, so it is the smallest allowed. */
const CHUNK_SIZE: number = 64

class NativeContext implements Deflater, Inflater {
  finished: boolean = false
  hasMore: boolean = false
  readonly #stream: ZlibStream
  #error: string | undefined

  constructor(stream: unknown) {
    this.#stream = stream as ZlibStream
    this.#stream._handle.onerror = (message): void => {
      this.#error = message
    }
  }

  deflate(input: Uint8Array, flush: Flush, output: ByteSink): void {
    let used = 0
    do {
      // Room for input that does not shrink. zlib repeats a flush marker that it has no room to finish.
      output.reserve(Math.min(input.length - used, BATCH_BYTES / 4) + 256)
      used += this.#write(FLUSH_CODES[flush], input, used, output, output.bytes.length - output.end)
      if (this.#error !== undefined) throw new Error(`zlib failed to compress: ${this.#error}`)
    } while (this.hasMore)
  }

  inflate(input: Uint8Array, output: ByteSink): number | string {
    output.reserve(Math.min(input.length * 4 + 1024, BATCH_BYTES / 4))
    const used = this.#write(
      FLUSH_CODES.sync,
      input,
      0,
      output,
      Math.min(output.bytes.length - output.end, BATCH_BYTES),
    )
    // There is no flag for the end. zlib stops short of its input, with room to spare, only there.
    this.finished = used < input.length && !this.hasMore
    return this.#error ?? used
  }

  reset(): void {
    this.#stream._handle.reset()
    this.finished = this.hasMore = false
  }

  close(): void {
    this.#stream._handle.close()
  }

  #write(flush: number, input: Uint8Array, from: number, output: ByteSink, room: number): number {
    const size = input.length - from
    this.#stream._handle.writeSync(flush, input, from, size, output.bytes, output.end, room)
    if (this.#error !== undefined) return 0
    const state = this.#stream._writeState
    output.end += room - state[0]
    this.hasMore = state[0] === 0
    return size - state[1]
  }
}

/** The runtime's zlib, untested, or `undefined` where there is none. */
export function nativeEngine(): Engine | undefined {
  const zlib = builtin<Zlib>('zlib')
  return (
    zlib && {
      name: 'native',
      deflater: (level, dictionary) =>
        new NativeContext(zlib.createDeflateRaw({ level, dictionary, chunkSize: CHUNK_SIZE })),
      inflater: (dictionary) => new NativeContext(zlib.createInflateRaw({ dictionary, chunkSize: CHUNK_SIZE })),
    }
  )
}
