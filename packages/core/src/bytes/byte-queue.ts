import type { AsciiText, ByteInput } from '../contract/input-output.ts'
import { AsciiWindow } from '../text/ascii-window.ts'
import { concat, EMPTY, indexOf } from './bytes.ts'
import { Fifo } from './fifo.ts'

/** The least that is copied from a new chunk to complete an item that began in an earlier one. */
const STITCH_BYTES: number = 512

/**
 * Shows a reader its unread input as one contiguous window, however it arrived.
 *
 * The window is the caller's own chunk wherever possible. An item that spans chunks is stitched together in a spill
 * buffer that doubles, so time stays linear and memory follows the bytes received. The spill buffer is only ever
 * appended to, so the views that were handed out stay good.
 */
export class ByteQueue implements ByteInput {
  bytes: Uint8Array = EMPTY
  start: number = 0
  offset: number = 0
  ended: boolean = false
  cut: boolean = false
  /** The offset of the run of bytes that was consumed last. Readers consume their item last, so this is its place. */
  lastOffset: number = 0
  /** The class of the views that it hands out. An adapter that gives Buffers sets it, to save wrapping each again. */
  View: new (buffer: ArrayBufferLike, byteOffset: number, length: number) => Uint8Array = Uint8Array

  #waiting: Fifo<Uint8Array> = new Fifo()
  /** How much of the first waiting chunk has been copied into the window. */
  #stitched: number = 0
  /** The memory behind the window, when it is ours. */
  #spill: Uint8Array | undefined
  // The window's `buffer` and `byteOffset`, whose getters cost more than making a view does.
  #buffer: ArrayBufferLike = EMPTY.buffer
  #byteOffset: number = 0
  /** The last failed search: `#needle` starts nowhere in the stream from `#searchFrom` up to `#searchedTo`. */
  #needle: Uint8Array | undefined
  #searchFrom: number = 0
  #searchedTo: number = 0
  #ascii: AsciiWindow | undefined

  /** A queue that holds `bytes`, and has ended. */
  static of(bytes: Uint8Array): ByteQueue {
    const queue = new ByteQueue()
    queue.#show(bytes, 0, undefined)
    queue.ended = true
    return queue
  }

  get length(): number {
    return this.bytes.length - this.start
  }

  /** True if no byte is unread, in the window or behind it. */
  get isEmpty(): boolean {
    return this.length === 0 && this.#waiting.length === 0
  }

  /** The memory behind the window. Chunks that wait their turn are the caller's to count. */
  get heldBytes(): number {
    return (this.#spill ?? this.bytes).length
  }

  peek(count: number): Uint8Array {
    return new this.View(this.#buffer, this.#byteOffset + this.start, Math.min(count, this.length))
  }

  take(count: number): Uint8Array {
    const view = this.peek(count)
    this.skip(count)
    return view
  }

  skip(count: number): void {
    if (!(count >= 0 && count <= this.length)) throw new RangeError(`cannot consume ${count} of ${this.length} bytes`)
    this.lastOffset = this.offset
    this.start += count
    this.offset += count
  }

  find(needle: Uint8Array, from: number = 0): number {
    const resumes = needle === this.#needle && this.offset + from >= this.#searchFrom
    const skipped = resumes ? Math.max(from, this.#searchedTo - this.offset) : from
    let at = this.#ascii && needle.length === 1 ? this.#ascii.indexOf(needle[0], this.start + skipped) : -1
    if (at < 0) at = indexOf(this.bytes, needle, this.start + skipped)
    if (at >= 0) return at - this.start
    this.#needle = needle
    this.#searchFrom = this.offset + from
    this.#searchedTo = this.offset + this.length - needle.length + 1
    return -1
  }

  peekAscii(from: number, to: number): AsciiText | undefined {
    const at = this.start + from
    const size = to - from
    if (!this.#ascii?.holds(at, size)) this.#ascii = AsciiWindow.at(this.bytes, at, size)
    return this.#ascii?.text(at, size)
  }

  /** Borrows a chunk until `settle()`. */
  push(chunk: Uint8Array): void {
    if (chunk.length > 0) this.#waiting.push(chunk)
  }

  /** Brings more of the waiting bytes into the window. False if there are none. */
  refill(): boolean {
    const chunk = this.#waiting.first
    if (!chunk) return false
    const unread = this.length
    if (unread <= this.#stitched) {
      // Every unread byte came from this chunk, so the reader can go on in the chunk itself.
      this.#show(chunk, this.#stitched - unread, undefined)
      this.#stitched = chunk.length
    } else {
      const piece = chunk.subarray(this.#stitched, this.#stitched + Math.max(unread, STITCH_BYTES))
      if (!this.#spill || this.bytes.length + piece.length > this.#spill.length) this.#move(piece.length)
      const spill = this.#spill as Uint8Array
      spill.set(piece, this.bytes.length)
      this.bytes = spill.subarray(0, this.bytes.length + piece.length)
      this.#stitched += piece.length
    }
    if (this.#stitched === chunk.length) {
      this.#waiting.shift()
      this.#stitched = 0
    }
    return true
  }

  /** Once nothing is waiting: lets go of the caller's chunk, and of a spill buffer that is mostly spent. */
  settle(): void {
    if (this.length === 0) this.#show(EMPTY, 0, undefined)
    else if (!this.#spill || this.start > this.length + STITCH_BYTES) this.#move(0)
  }

  /** A copy of every byte that has not been consumed. */
  rest(): Uint8Array<ArrayBuffer> {
    const waiting = this.#waiting.toArray().map((chunk, i) => chunk.subarray(i === 0 ? this.#stitched : 0))
    return concat([this.peek(this.length), ...waiting])
  }

  /** Moves the unread bytes to a new spill buffer with room for at least `room` more. */
  #move(room: number): void {
    const unread = this.peek(this.length)
    const spill = new Uint8Array(unread.length + Math.max(unread.length, room, STITCH_BYTES))
    spill.set(unread)
    this.#show(spill.subarray(0, unread.length), 0, spill)
  }

  #show(bytes: Uint8Array, start: number, spill: Uint8Array | undefined): void {
    this.#buffer = bytes.buffer
    this.#byteOffset = bytes.byteOffset
    // Always a plain Uint8Array, never a Buffer, so that every reader's loops see one type.
    this.bytes = bytes === EMPTY ? EMPTY : new Uint8Array(this.#buffer, this.#byteOffset, bytes.length)
    this.start = start
    this.#spill = spill
    this.#ascii = undefined
  }
}
