import { BATCH_BYTES, Fifo, WireError } from '@wirestack/core'
import type { Budget } from '../budget.ts'
import { Deadline } from '../deadline.ts'
import type { Transport } from '../transports/transport.ts'

/** What holding one chunk is taken to cost, so that tiny and empty messages fill the queue too. */
const CHUNK_COST: number = 64

/** How much a transport that cannot be paused may deliver ahead of the reader. */
const MAX_UNREAD_BYTES: number = 64 * 1024 * 1024

/** How long input is paused before we look behind it for the end of the connection. */
const LOOK_AHEAD_MS: number = 1000

/** Looking ahead stops when buffers take this share of the budget, so that it never gets a connection dropped. */
const LOOK_AHEAD_SHARE: number = 1 / 4

/** The chunks that have arrived and that the decoder has not asked for. It pauses the transport when they mount up. */
export class Inflow {
  readonly chunks: Fifo<Uint8Array> = new Fifo()
  /** The cost of those chunks, and of the one that the decoder is reading. */
  size: number = 0
  isPaused: boolean = false

  readonly #transport: Pick<Transport, 'pause' | 'resume'>
  readonly #budget: Budget
  readonly #onPause: (isPaused: boolean) => void
  readonly #lookAhead: Deadline = new Deadline(() => this.#readAhead(), false)
  #lookAheadBytes: number = 0
  #current: number = 0
  #highWater: number = BATCH_BYTES

  constructor(transport: Pick<Transport, 'pause' | 'resume'>, budget: Budget, onPause: (isPaused: boolean) => void) {
    this.#transport = transport
    this.#budget = budget
    this.#onPause = onPause
  }

  /** Lets so much more be taken in after a long pause, because the end of the input may be just behind. */
  allowLookAhead(bytes: number): void {
    this.#lookAheadBytes = bytes
  }

  push(chunk: Uint8Array): void {
    this.chunks.push(chunk)
    this.size += (chunk?.byteLength ?? 0) + CHUNK_COST
  }

  /** The next chunk, for a decoder that has finished with the last one. */
  shift(): Uint8Array {
    const chunk = this.chunks.shift()
    this.size -= this.#current
    this.#current = (chunk?.byteLength ?? 0) + CHUNK_COST
    return chunk
  }

  /** Pauses if the reader is behind. It gives an error if that has not helped. */
  limit(): WireError | undefined {
    if (!this.isPaused && this.size < this.#highWater && !this.#mayLookAhead) this.#highWater = BATCH_BYTES
    if (this.size >= this.#highWater && !this.isPaused) {
      this.isPaused = true
      this.#transport.pause()
      this.#onPause(true)
      if (this.#lookAheadBytes > 0 && this.#highWater === BATCH_BYTES) this.#lookAhead.restart(LOOK_AHEAD_MS)
    } else if (this.size > MAX_UNREAD_BYTES + this.#highWater - BATCH_BYTES) {
      const problem = `over ${MAX_UNREAD_BYTES} bytes are unread, and this transport cannot be paused`
      return new WireError('TOO_LARGE', 'channel', problem)
    }
    return undefined
  }

  /** All has been read, or is not wanted. `resumes` is false if the transport is no longer ours to read. */
  clear(resumes: boolean): void {
    while (this.chunks.length > 0) this.chunks.shift()
    this.size = this.#current = 0
    this.#lookAhead.stop()
    if (resumes) this.#resume(BATCH_BYTES)
  }

  get #mayLookAhead(): boolean {
    return this.#budget.buffers < this.#budget.limit * LOOK_AHEAD_SHARE
  }

  #readAhead(): void {
    if (this.#mayLookAhead) this.#resume(this.size + this.#lookAheadBytes)
    else this.#lookAhead.restart(LOOK_AHEAD_MS)
  }

  #resume(highWater: number): void {
    this.#highWater = highWater
    if (!this.isPaused) return
    this.isPaused = false
    this.#onPause(false)
    this.#transport.resume()
  }
}
