import type { ByteOutput } from '../contract/input-output.ts'
import { EMPTY } from './bytes.ts'

/** The size in which bytes are batched: large enough to hide the cost of a call, small enough to stay in cache. */
export const BATCH_BYTES: number = 65536

const textEncoder: TextEncoder = /* @__PURE__ */ new TextEncoder()

/** The most memory that a sink keeps between bursts. */
const KEPT_BYTES: number = 4096

/** Memory that sinks have given up. Only one connection encodes at a time, so a few blocks serve them all. */
const spares: ArrayBuffer[] = []

/** A growing run of bytes, `bytes[start]` up to `bytes[end]`. */
export class ByteSink implements ByteOutput {
  bytes: Uint8Array = EMPTY
  start: number = 0
  end: number = 0
  #buffer: ArrayBuffer = EMPTY.buffer
  readonly #blockBytes: number
  /** A sink that has given up a block is likely to need one again, and gives it back as soon. */
  #hasShrunk: boolean = false

  /** `blockBytes` is the least that it allocates at a time. */
  constructor(blockBytes: number = 256) {
    this.#blockBytes = blockBytes
  }

  get length(): number {
    return this.end - this.start
  }

  /** Makes room for `count` bytes after `end`. */
  reserve(count: number): void {
    if (this.end + count <= this.bytes.length) return
    const run = this.bytes
    const length = this.length
    const size = Math.max(this.#blockBytes, length + Math.max(length, count))
    const spare = (size > KEPT_BYTES || this.#hasShrunk) && this !== pool ? spares.pop() : undefined
    this.#buffer = spare && spare.byteLength >= size ? spare : new ArrayBuffer(size)
    this.bytes = new Uint8Array(this.#buffer)
    if (length > 0) this.bytes.set(run.subarray(this.start, this.end))
    this.start = 0
    this.end = length
  }

  write(bytes: Uint8Array): void {
    this.reserve(bytes.length)
    this.bytes.set(bytes, this.end)
    this.end += bytes.length
  }

  /** Like `write`, for what is likely to be a whole run. A long one gets memory of just its size, which `detach` can give away. */
  writeWhole(bytes: Uint8Array): void {
    if (this.length > 0 || bytes.length < BATCH_BYTES / 8) this.write(bytes)
    else {
      this.bytes = new Uint8Array(bytes)
      this.#buffer = this.bytes.buffer as ArrayBuffer
      this.start = 0
      this.end = bytes.length
    }
  }

  writeByte(byte: number): void {
    this.reserve(1)
    this.bytes[this.end++] = byte
  }

  writeText(text: string): void {
    // A UTF-16 unit takes 1 to 3 bytes. Most take 1, so room for the worst case is made only when needed.
    for (let rest = text, room = text.length; rest !== ''; room = rest.length * 3) {
      this.reserve(room)
      const { read, written } = textEncoder.encodeInto(rest, new Uint8Array(this.#buffer, this.end))
      this.end += written
      rest = rest.slice(read)
    }
  }

  /** A view of the run. */
  view(): Uint8Array {
    return new Uint8Array(this.#buffer, this.start, this.length)
  }

  /** Hands over the run for good: its memory is never written again. */
  take(): Uint8Array {
    const view = this.view()
    this.start = this.end
    this.clear()
    return view
  }

  /** Drops the run and reuses its memory, unless one large message has made that large. */
  clear(): void {
    this.end = this.start
    if (this.bytes.length > 4 * BATCH_BYTES) this.release()
  }

  /** For a sink of which no view is left: if it is empty and has grown, lets another sink have its memory. */
  shrink(): void {
    if (this.length > 0 || this.bytes.length <= KEPT_BYTES) return
    if (spares.length < 4) spares.push(this.#buffer)
    this.release()
    this.#hasShrunk = true
  }

  /** Frees the memory of an empty sink. */
  release(): void {
    this.bytes = EMPTY
    this.#buffer = EMPTY.buffer
    this.start = this.end = 0
  }
}

const pool: ByteSink = /* @__PURE__ */ new ByteSink(BATCH_BYTES)

/**
 * The sink in which layers build messages: fill it, then `take()`, and run no code of the user's in between.
 * An ArrayBuffer costs more to allocate than a small message costs to parse, so messages share blocks.
 */
export function scratch(): ByteSink {
  // A failed layer may have left half a message here, and a user may have transferred the block to another thread.
  if (pool.bytes.length === 0) pool.release()
  pool.clear()
  return pool
}

/** The same bytes in memory of their own. If they were just taken from `scratch()` and fill its block, that needs no copy. */
export function detach(bytes: Uint8Array): Uint8Array {
  if (bytes.length !== pool.bytes.length || bytes.buffer !== pool.bytes.buffer) return new Uint8Array(bytes)
  pool.release()
  return bytes
}
