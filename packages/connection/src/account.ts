import { WireError } from '@wirestack/core'
import { type Budget, type Lasting, SMALL_BYTES } from './budget.ts'
import type { Ledger, MemoryKind } from './charge.ts'

/** A message's weight shows only when it is too late to make it wait, so it may take the total this far. */
const OVERSHOOT: number = 1.5

/** What one connection holds. A negative number of bytes frees them. */
export class Account implements Ledger {
  readonly budget: Budget
  buffers: number = 0
  /** The part of `buffers` that other connections may hold too. */
  #shared: number = 0
  readonly #lasting: Lasting = { values: 0, streams: 0, firstStream: 0 }
  #onEviction: ((error: WireError) => void) | undefined

  /** `onEviction` must drop the connection. */
  constructor(budget: Budget, onEviction: (error: WireError) => void) {
    this.budget = budget
    this.#onEviction = onEviction
  }

  get limit(): number {
    return this.budget.limit
  }

  get unsharedBuffers(): number {
    return this.buffers - this.#shared
  }

  /** What to charge for a stream whose request has this weight, or `undefined` if there is no room for it. */
  costOfStream(requestWeight: number): number | undefined {
    const bytes = requestWeight + this.budget.streamBytes
    return this.budget.hasRoomForStream(bytes, this.#lasting.streams === 0) ? bytes : undefined
  }

  add(kind: MemoryKind, bytes: number): void {
    if (kind === 'values') this.addValues(bytes)
    else if (kind === 'buffers') this.addBuffers(bytes)
    else this.#addStreams(bytes)
  }

  /** This may drop any connection, this one too. */
  addBuffers(bytes: number): void {
    this.#grow(bytes)
    this.budget.add(bytes, 0)
  }

  /** The same, for taking up or letting go of a buffer that other connections may hold too. */
  addShared(buffer: Uint8Array, change: 1 | -1): void {
    this.#shared += change * buffer.length
    this.#grow(change * buffer.length)
    this.budget.add(this.budget.countHolder(buffer, change), 0)
  }

  addValues(bytes: number): void {
    this.#lasting.values += bytes
    this.budget.add(0, bytes)
  }

  /** Adds a value that is about to be parsed, or gives the error with which to refuse it. */
  admit(bytes: number): WireError | undefined {
    const { budget } = this
    if (budget.used + bytes > budget.limit && this.#lasting.values + bytes > SMALL_BYTES) {
      // Until it is parsed, it competes with the other connections' buffers, unless those are waiting for handlers too.
      const competing = bytes <= budget.limit && !budget.isFull && this.#onEviction ? bytes : 0
      this.addBuffers(competing)
      this.addBuffers(-competing)
      if (bytes > budget.limit || budget.used + bytes > budget.limit * OVERSHOOT)
        return this.#error(`a message needs about ${bytes} bytes`)
    }
    this.addValues(bytes)
    return undefined
  }

  evict(): void {
    const onEviction = this.#onEviction
    this.close()
    onEviction?.(this.#error(`needs about ${this.buffers} bytes, the most of any connection`))
  }

  /** The connection is over. What its handlers still hold goes on counting. */
  close(): void {
    if (this.#onEviction) this.budget.abandoned?.register(this, this.#lasting)
    this.#onEviction = undefined
    this.budget.large.delete(this)
  }

  #addStreams(bytes: number): void {
    const lasting = this.#lasting
    const { streams, firstStream } = lasting
    lasting.streams += bytes
    lasting.firstStream = streams === 0 ? bytes : Math.min(firstStream, lasting.streams)
    this.budget.streams += bytes
    this.budget.firstStreams += lasting.firstStream - firstStream
  }

  #grow(bytes: number): void {
    const wasLarge = this.buffers > SMALL_BYTES
    this.buffers += bytes
    const isLarge = this.buffers > SMALL_BYTES
    if (isLarge !== wasLarge && this.#onEviction) this.budget.large[isLarge ? 'add' : 'delete'](this)
  }

  #error(need: string): WireError {
    const problem = `${need}, and the memory budget (${this.budget.limit}) is spent; send smaller messages, or raise maxMemoryBytes or the heap limit`
    return new WireError('TOO_LARGE', 'channel', problem)
  }
}
