// A 16 KB frame can inflate to 16 MiB, and that can parse into a gigabyte, so limits on each connection cannot protect
// a process. Connections therefore share a budget, which counts two things:
//
//   buffers  Bytes on their way in or out. Dropping a connection frees them. Over the limit, the connection that buffers
//            the most is dropped.
//   values   What has been parsed for handlers. Dropping a connection frees none of that. Over the limit, new input waits.

import { afterBurst, builtin, WireError } from '@wirestack/core'
import type { Ledger, MemoryKind } from './charge.ts'

/** A connection that holds no more than this neither waits nor is dropped, so it is served whatever the others do. */
export const SMALL_BYTES: number = 16 * 1024

/** Estimates are rough, parsing needs room of its own, and the application has its own data. */
const HEAP_SHARE: number = 1 / 3
const OUTPUT_SHARE: number = 1 / 4
const UNKNOWN_LIMIT: number = 4 * 1024 ** 3

/** Input waits only for values that hold this share. With less, unfinished frames could be waiting for each other. */
const WAIT_SHARE: number = 1 / 4

/** A message's weight shows only when it is too late to make it wait, so it may take the total this far. */
const OVERSHOOT: number = 1.5

function heapLimit(): number {
  // Bun's figure is a multiple of what it has used so far, and no limit.
  const v8 = globalThis.process?.versions?.bun ? undefined : builtin<typeof import('node:v8')>('v8')
  return v8?.getHeapStatistics().heap_size_limit || UNKNOWN_LIMIT
}

function memoryLimit(): number {
  // Deno would ask its user for a permission.
  const os = 'Deno' in globalThis ? undefined : builtin<typeof import('node:os')>('os')
  return os ? Math.min(os.totalmem(), process.constrainedMemory?.() || Infinity) : UNKNOWN_LIMIT
}

export class Budget {
  static #ofProcess: Budget | undefined

  readonly limit: number
  /** The budget of the bytes that are waiting to be sent. */
  readonly output: Budget
  buffers: number = 0
  values: number = 0
  /** The accounts that can be dropped. */
  readonly large: Set<Account> = new Set()
  /** Each is called once, in order, when the budget is no longer full. */
  readonly waiting: Set<() => void> = new Set()
  /** Refunds what a closed connection's handlers held, if they are collected without ever finishing. */
  readonly abandoned: FinalizationRegistry<{ bytes: number }> | undefined =
    globalThis.FinalizationRegistry && new FinalizationRegistry(({ bytes }) => this.add(0, -bytes))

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

  add(buffers: number, values: number): void {
    this.buffers += buffers
    this.values += values
    // A dropped connection may give its bytes back only later. They count as freed, or another would be dropped for them.
    for (let excess = buffers > 0 ? this.buffers - this.limit : 0; excess > 0 && this.large.size > 0; ) {
      const largest = [...this.large].reduce((most, account) => (account.buffers > most.buffers ? account : most))
      excess -= largest.buffers
      largest.evict()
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
  readonly #values: { bytes: number } = { bytes: 0 }
  #onEviction: ((error: WireError) => void) | undefined

  /** `onEviction` must drop the connection. */
  constructor(budget: Budget, onEviction: (error: WireError) => void) {
    this.budget = budget
    this.#onEviction = onEviction
  }

  get limit(): number {
    return this.budget.limit
  }

  add(kind: MemoryKind, bytes: number): void {
    if (kind === 'buffers') this.addBuffers(bytes)
    else this.addValues(bytes)
  }

  /** This may drop any connection, this one too. */
  addBuffers(bytes: number): void {
    const wasLarge = this.buffers > SMALL_BYTES
    this.buffers += bytes
    const isLarge = this.buffers > SMALL_BYTES
    if (isLarge !== wasLarge && this.#onEviction) this.budget.large[isLarge ? 'add' : 'delete'](this)
    this.budget.add(bytes, 0)
  }

  addValues(bytes: number): void {
    this.#values.bytes += bytes
    this.budget.add(0, bytes)
  }

  /** Adds a value that is about to be parsed, or gives the error with which to refuse it. */
  admit(bytes: number): WireError | undefined {
    const { budget } = this
    if (budget.used + bytes > budget.limit && this.#values.bytes + bytes > SMALL_BYTES) {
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
    if (this.#onEviction) this.budget.abandoned?.register(this, this.#values)
    this.#onEviction = undefined
    this.budget.large.delete(this)
  }

  #error(need: string): WireError {
    const problem = `${need}, and the memory budget (${this.budget.limit}) is spent; send smaller messages, or raise maxMemoryBytes or the heap limit`
    return new WireError('TOO_LARGE', 'channel', problem)
  }
}
