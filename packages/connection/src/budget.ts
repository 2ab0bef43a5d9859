// A 16 KB frame can inflate to 16 MiB, and that can parse into a gigabyte, so limits on each connection cannot protect
// a process. Connections therefore share a budget, which counts three things:
//
//   buffers  Bytes on their way in or out. Dropping a connection frees them. Over the limit, the connection that buffers
//            the most is dropped.
//   values   What has been parsed for handlers. Dropping a connection frees none of that. Over the limit, new input waits.
//   streams  What the generators of open streams hold. They may never end, so no input waits for them. They have a limit
//            of their own, and over it further streams are refused.

import { afterBurst, WireError } from '@wirestack/core'
import type { Ledger, MemoryKind } from './charge.ts'
import { heapInUse, heapLimit, memoryLimit } from './runtime-memory.ts'

/** A connection that holds no more than this neither waits nor is dropped, so it is served whatever the others do. */
export const SMALL_BYTES: number = 16 * 1024

/** Estimates are rough, parsing needs room of its own, and the application has its own data. */
const HEAP_SHARE: number = 1 / 3
const OUTPUT_SHARE: number = 1 / 4

/** Input waits only for values that hold this share. With less, unfinished frames could be waiting for each other. */
const WAIT_SHARE: number = 1 / 4

/** A message's weight shows only when it is too late to make it wait, so it may take the total this far. */
const OVERSHOOT: number = 1.5

/**
 * What an open stream is taken to cost beside its request. A feed from `events.on()` takes about this much. A small
 * budget charges less, so that one connection's default of a thousand streams still fits.
 */
const STREAM_BYTES: number = 32 * 1024
const STREAMS_PER_BUDGET: number = 3000

/** A connection that has a stream open gets more only within this share, which keeps the rest for other connections. */
const FURTHER_STREAMS_SHARE: number = 1 / 2

/** What a connection holds that dropping it does not free. */
interface Lasting {
  values: number
  streams: number
}

export class Budget {
  static #ofProcess: Budget | undefined

  readonly limit: number
  /** The budget of the bytes that are waiting to be sent. */
  readonly output: Budget
  buffers: number = 0
  values: number = 0
  streams: number = 0
  /** The accounts that can be dropped. */
  readonly large: Set<Account> = new Set()
  /** Each is called once, in order, when the budget is no longer full. */
  readonly waiting: Set<() => void> = new Set()
  /** Refunds what a closed connection's handlers held, if they are collected without ever finishing. */
  readonly abandoned: FinalizationRegistry<Lasting> | undefined =
    globalThis.FinalizationRegistry &&
    new FinalizationRegistry(({ values, streams }) => {
      this.streams -= streams
      this.add(0, -values)
    })

  /** How many connections hold each buffer of a broadcast. */
  readonly #holders: Map<Uint8Array, number> = new Map()
  #isWaking: boolean = false

  constructor(limit: number, output?: Budget) {
    this.limit = Math.floor(limit)
    this.output = output ?? this
  }

  /** Output is not on the heap, so here it has a limit of its own. */
  static get ofProcess(): Budget {
    Budget.#ofProcess ??= new Budget(heapLimit() * HEAP_SHARE, new Budget(memoryLimit() * OUTPUT_SHARE))
    return Budget.#ofProcess
  }

  get used(): number {
    return this.buffers + this.values
  }

  /** True while there is no room, and handlers will make some as they finish. */
  get isFull(): boolean {
    return this.used > this.limit && this.values > this.limit * WAIT_SHARE
  }

  /** What an open stream costs beside its request. */
  get streamBytes(): number {
    return Math.min(STREAM_BYTES, Math.ceil(this.limit / STREAMS_PER_BUDGET))
  }

  /** `isFirst` says that the connection has no other stream open. */
  hasRoomForStream(bytes: number, isFirst: boolean): boolean {
    if (this.streams === 0 || this.streams + bytes <= this.limit * (isFirst ? 1 : FURTHER_STREAMS_SHARE)) return true
    // Most streams take far less than they are charged, so the budget of the process also looks at the heap itself.
    return this === Budget.#ofProcess && heapInUse() <= this.limit
  }

  /** One more or one fewer connection holds this buffer. It gives the bytes that this adds, since each buffer counts once. */
  countHolder(buffer: Uint8Array, change: 1 | -1): number {
    const before = this.#holders.get(buffer) ?? 0
    if (before + change === 0) this.#holders.delete(buffer)
    else this.#holders.set(buffer, before + change)
    return before === 0 || before + change === 0 ? change * buffer.length : 0
  }

  add(buffers: number, values: number): void {
    this.buffers += buffers
    this.values += values
    // A dropped connection may give its bytes back only later. They count as freed, or another would be dropped for them.
    for (let excess = buffers > 0 ? this.buffers - this.limit : 0; excess > 0 && this.large.size > 0; ) {
      const largest = [...this.large].reduce((most, account) => (account.buffers > most.buffers ? account : most))
      const [total, unshared] = [this.buffers, largest.unsharedBuffers]
      largest.evict()
      excess -= Math.max(unshared, total - this.buffers)
    }
    if (this.waiting.size === 0 || this.#isWaking || this.isFull) return
    this.#isWaking = true
    afterBurst(() => this.#wakeNext())
  }

  /** One waiting connection goes on in each turn of the event loop. All together, their unfinished frames might not fit. */
  #wakeNext(): void {
    const [wake] = this.waiting
    this.#isWaking = false
    if (!this.isFull && this.waiting.delete(wake)) wake()
    this.add(0, 0)
  }
}

/** What one connection holds. A negative number of bytes frees them. */
export class Account implements Ledger {
  readonly budget: Budget
  buffers: number = 0
  /** The part of `buffers` that other connections may hold too. */
  #shared: number = 0
  readonly #lasting: Lasting = { values: 0, streams: 0 }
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
  costOfStream(requestWeight: number, isFirst: boolean): number | undefined {
    const bytes = requestWeight + this.budget.streamBytes
    return this.budget.hasRoomForStream(bytes, isFirst) ? bytes : undefined
  }

  add(kind: MemoryKind, bytes: number): void {
    if (kind === 'values') this.addValues(bytes)
    else if (kind === 'buffers') this.addBuffers(bytes)
    else {
      this.#lasting.streams += bytes
      this.budget.streams += bytes
    }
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
