/** The top of budget.ts explains each kind. */
export type MemoryKind = 'buffers' | 'values' | 'streams'

/** Adds up charges. A negative number of bytes frees them. */
export interface Ledger {
  add(kind: MemoryKind, bytes: number): void
}

/**
 * The memory of one thing, such as a buffer or a request. Whoever holds the thing says how large it is now, and when it
 * has finished with it. The charge does the sums, so nothing is freed twice or freed in part.
 */
export class Charge {
  #kind: MemoryKind
  #ledger: Ledger | undefined
  #bytes: number = 0

  constructor(ledger: Ledger, kind: MemoryKind, bytes: number = 0) {
    this.#ledger = ledger
    this.#kind = kind
    this.resize(bytes)
  }

  get bytes(): number {
    return this.#bytes
  }

  /** More buffers may drop any connection, and that may call `finish` before this returns. */
  resize(bytes: number): void {
    const change = bytes - this.#bytes
    this.#bytes = bytes
    if (change !== 0) this.#ledger?.add(this.#kind, change)
  }

  /** Counts the thing as another kind of memory from now on. */
  reclassify(kind: MemoryKind): void {
    if (kind === this.#kind) return
    const bytes = this.#bytes
    this.resize(0)
    this.#kind = kind
    this.resize(bytes)
  }

  /** Frees the memory. Later sizes are not counted. */
  finish(): void {
    this.resize(0)
    this.#ledger = undefined
  }
}
