// The only file that touches the private API of node:zlib, which has no public call that is both synchronous and
// streaming. An asynchronous write costs about thirty times as much, and `inflateSync` builds a context each time.
// Deflate, zstd and Brotli each put it through a self-test before they rely on it.

import { BATCH_BYTES, ByteSink, reason } from '@wirestack/core'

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
  onerror: (message: string, errno: number, code?: string) => void
  /** workerd has this in place of `onerror`. */
  setErrorHandler?(handler: (errno: number, code: string, message: string) => void): void
}

interface ZlibStream {
  _handle: Handle
  /** After a write: the output room that is left, and the input that is left. Stale after an error. */
  _writeState: Uint32Array
  on?(event: 'error', listener: () => void): void
}

/** For the `chunkSize` option. The stream object's own output buffer is never used, so it is the smallest allowed. */
export const CHUNK_SIZE: number = 64

/** Why a runtime is not used when it fails `reportsDamage`. */
export const HIDES_DAMAGE: string = 'does not report damaged data'

/** The state behind one stream object of node:zlib, driven synchronously. `flush` is always the library's own code. */
export class NativeContext {
  /** True if the last call stopped for want of room, so another may give more without any input. */
  hasMore: boolean = false
  readonly #stream: ZlibStream
  #error: string | undefined

  constructor(stream: unknown) {
    this.#stream = stream as ZlibStream
    const handle = this.#stream._handle
    const report = (message: string, code: string = ''): void => {
      // Brotli has one message for all faults, and names the cause only in the code.
      this.#error = /^ERR__ERROR_(?:FORMAT_)?(.+)/.exec(code)?.[1] ?? message
    }
    if (handle.setErrorHandler) handle.setErrorHandler((_errno, code, message) => report(message, code))
    else handle.onerror = (message, _errno, code): void => report(message, code)
  }

  /** For a self-test: true if it says at once that `damaged` is. It is then good only for `close`. */
  reportsDamage(damaged: Uint8Array): boolean {
    // A runtime that tells the stream object instead has failed the test, which must not also end the process.
    this.#stream.on?.('error', () => {})
    return typeof this.decompress(damaged, 0, new ByteSink()) === 'string'
  }

  /** Compresses all of `input`, and appends whatever is ready to `output`. */
  compress(input: Uint8Array, flush: number, output: ByteSink): void {
    let used = 0
    do {
      // Room for input that does not shrink. zlib repeats a flush marker that it has no room to finish.
      output.reserve(Math.min(input.length - used, BATCH_BYTES / 4) + 256)
      used += this.#write(flush, input, used, output, output.bytes.length - output.end)
      if (this.#error !== undefined) throw new Error(`node:zlib failed to compress: ${this.#error}`)
    } while (this.hasMore || used < input.length)
  }

  /** Appends one bounded piece to `output`. Returns how much of `input` it used, or the cause if that is invalid. */
  decompress(input: Uint8Array, flush: number, output: ByteSink): number | string {
    output.reserve(Math.min(input.length * 4 + 1024, BATCH_BYTES / 4))
    const used = this.#write(flush, input, 0, output, Math.min(output.bytes.length - output.end, BATCH_BYTES))
    return this.#error ?? used
  }

  reset(): void {
    this.#stream._handle.reset()
    this.hasMore = false
  }

  close(): void {
    // A stream object that has been told of an error has closed its handle and let go of it.
    this.#stream._handle?.close()
  }

  #write(flush: number, input: Uint8Array, from: number, output: ByteSink, room: number): number {
    const size = input.length - from
    try {
      this.#stream._handle.writeSync(flush, input, from, size, output.bytes, output.end, room)
    } catch (error) {
      // Deno throws the errors of zstd, where the others call `onerror`.
      this.#error = reason(error)
    }
    if (this.#error !== undefined) return 0
    const state = this.#stream._writeState
    output.end += room - state[0]
    this.hasMore = state[0] === 0
    return size - state[1]
  }
}
