// A 16 KB frame can inflate to 16 MiB, and that can parse into a gigabyte, so limits on each connection cannot protect
// a process. Connections therefore share a budget, and the one that holds the most pays when it is exceeded.

import { builtin, WireError } from '@wirestack/core'

/** A connection that holds no more than this is never dropped, so modest clients are served whatever the others do. */
const MODEST_BYTES: number = 16 * 1024

/** Estimates are rough, parsing needs room of its own, and the application has its own data. */
const HEAP_SHARE: number = 1 / 3

function heapLimit(): number {
  // Bun's figure is a multiple of what it has used so far, and no limit.
  const v8 = globalThis.process?.versions?.bun ? undefined : builtin<typeof import('node:v8')>('v8')
  return v8?.getHeapStatistics().heap_size_limit || 4 * 1024 ** 3
}

export class Budget {
  static #ofProcess: Budget | undefined

  readonly limit: number
  used: number = 0
  /** The accounts that can be dropped. */
  readonly large: Set<Account> = new Set()
  /** Refunds what a closed connection's handlers held, if they are collected without ever finishing. */
  readonly abandoned: FinalizationRegistry<{ bytes: number }> | undefined =
    globalThis.FinalizationRegistry &&
    new FinalizationRegistry(({ bytes }) => {
      this.used -= bytes
    })

  constructor(limit: number) {
    this.limit = limit
  }

  static get ofProcess(): Budget {
    Budget.#ofProcess ??= new Budget(Math.floor(heapLimit() * HEAP_SHARE))
    return Budget.#ofProcess
  }

  /** Drops the largest holders until the rest fit. */
  relieve(): void {
    while (this.used > this.limit && this.large.size > 0) {
      ;[...this.large].reduce((most, account) => (account.bytes > most.bytes ? account : most)).evict()
    }
  }
}

/** What one connection holds. */
export class Account {
  readonly budget: Budget
  readonly #balance: { bytes: number } = { bytes: 0 }
  #onEviction: ((error: WireError) => void) | undefined

  /** `onEviction` must drop the connection. */
  constructor(budget: Budget, onEviction: (error: WireError) => void) {
    this.budget = budget
    this.#onEviction = onEviction
  }

  get bytes(): number {
    return this.#balance.bytes
  }

  /** Notes memory that is now held, or with a negative number, freed. That may drop any connection, this one too. */
  add(bytes: number): void {
    const { budget } = this
    const wasLarge = this.#balance.bytes > MODEST_BYTES
    this.#balance.bytes += bytes
    budget.used += bytes
    const isLarge = this.#balance.bytes > MODEST_BYTES
    if (isLarge !== wasLarge && this.#onEviction) budget.large[isLarge ? 'add' : 'delete'](this)
    if (bytes > 0 && budget.used > budget.limit) budget.relieve()
  }

  /** Like `add`, for memory that is about to be taken. It gives an error if there is no room even after evictions. */
  reserve(bytes: number): WireError | undefined {
    this.add(bytes)
    return this.budget.used > this.budget.limit && this.bytes > MODEST_BYTES ? this.#error() : undefined
  }

  evict(): void {
    const onEviction = this.#onEviction
    this.close()
    onEviction?.(this.#error())
  }

  /** The connection is over. What its handlers still hold goes on counting. */
  close(): void {
    if (this.#onEviction) this.budget.abandoned?.register(this, this.#balance)
    this.#onEviction = undefined
    this.budget.large.delete(this)
  }

  #error(): WireError {
    const problem = `needs about ${this.bytes} bytes, the most of any connection, and the memory budget (${this.budget.limit}) is spent; send smaller messages, or raise maxMemoryBytes or the heap limit`
    return new WireError('TOO_LARGE', 'channel', problem)
  }
}

/** One part of a connection's memory, whose owner says how large it is now. */
export class Holding {
  bytes: number = 0
  #account: Account | undefined

  constructor(account: Account) {
    this.#account = account
  }

  set(bytes: number): void {
    const change = bytes - this.bytes
    this.bytes = bytes
    if (change !== 0) this.#account?.add(change)
  }

  /** Stops counting for good. */
  close(): void {
    this.set(0)
    this.#account = undefined
  }
}
