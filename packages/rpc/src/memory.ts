import { Charge, type Ledger, type MemoryKind, type Port } from '@wirestack/connection'

/** The share of the memory budget beyond which one connection takes on no more requests. */
const SHARE: number = 1 / 4

/** Charges all that one RPC peer holds. Whoever is given a charge says when the thing has finished. */
export class Memory implements Ledger {
  readonly #account: Port['account']
  readonly #requests: Ledger = {
    add: (kind, bytes) => {
      this.#requestBytes += bytes
      this.add(kind, bytes)
    },
  }
  #bytes: number = 0
  #requestBytes: number = 0

  constructor(account: Port['account']) {
    this.#account = account
  }

  /** What is left of this peer's share of the budget. It is negative beyond that share. */
  get spareBytes(): number {
    return this.#account.limit * SHARE - this.#bytes
  }

  get requestBytes(): number {
    return this.#requestBytes
  }

  get isOverShare(): boolean {
    return this.spareBytes < 0
  }

  /** A request, until its handler has finished. The handler goes on even if the connection is dropped. */
  chargeRequest(weight: number): Charge {
    return new Charge(this.#requests, 'values', weight)
  }

  /** Answers that have yet to be sent: those of a batch, or the values of a stream. */
  chargeAnswers(): Charge {
    return new Charge(this, 'buffers')
  }

  /** The pages that a stream has received. Only more input may free them, so the budget must be able to drop them. */
  chargePages(): Charge {
    return new Charge(this, 'buffers')
  }

  /** An open stream of ours, until its generator has stopped. It gives `undefined` if there is no room for one. */
  chargeStream(requestWeight: number): Charge | undefined {
    const bytes = this.#account.costOfStream(requestWeight)
    // It is outside this peer's share, or feeds that never end would keep requests waiting for ever.
    return bytes === undefined ? undefined : new Charge(this.#account, 'streams', bytes)
  }

  add(kind: MemoryKind, bytes: number): void {
    this.#bytes += bytes
    this.#account.add(kind, bytes)
  }
}
