import type { Charge } from '@wirestack/connection'
import type { Calls, Terms } from '../calls.ts'
import type { Dialect } from '../dialects.ts'
import type { Memory } from '../memory.ts'
import type { Outbox } from '../outbox.ts'
import { checkedRequest } from '../params.ts'
import { request } from '../protocol.ts'
import { Consumer, type ProducerLink } from './consumer.ts'
import { ABORT, NEXT } from './enumerable.ts'

type Caller = Pick<Calls, 'call' | 'nextId' | 'methodOf' | 'forget'>

/** The streams of the peer's that we read. It makes their calls, and keeps their pages on the account. */
export class Consumers {
  readonly #calls: Caller
  readonly #outbox: Pick<Outbox, 'tell'>
  readonly #memory: Memory
  readonly #dialect: Dialect | undefined
  /** One for each stream that may still ask for values. */
  readonly #charges: Set<Charge> = new Set()

  constructor(calls: Caller, outbox: Pick<Outbox, 'tell'>, memory: Memory, dialect: Dialect | undefined) {
    this.#calls = calls
    this.#outbox = outbox
    this.#memory = memory
    this.#dialect = dialect
  }

  /** How many may still ask for values. */
  get size(): number {
    return this.#charges.size
  }

  /** Calls a method that streams. Whatever goes wrong, in `getTerms` too, comes out of the loop that reads it. */
  open(method: string, params: unknown, getTerms: () => Terms, signal: AbortSignal | undefined): Consumer {
    const calls = this.#calls
    const charge = this.#memory.chargePages()
    let lastNextId: number | undefined
    const link: ProducerLink = {
      ask(token, observer) {
        const id = calls.nextId()
        if (token === undefined)
          return calls.call(checkedRequest(method, params, id), method, { ...getTerms(), observer })
        lastNextId = id
        // It leaves at once, so that the producer works while we read. A stream has only one open, so it needs no limit.
        return calls.call(request(NEXT, { token }, id), method, { timeout: Infinity, observer, isUrgent: true })
      },
      abort: (token) => {
        const dialect = this.#dialect
        if (dialect?.cancelsNext && calls.methodOf(lastNextId) !== undefined)
          this.#outbox.tell(dialect.cancel, { [dialect.idKey]: lastNextId })
        this.#outbox.tell(ABORT, { token })
      },
      onHolding: (weight, isBeingRead) => {
        // Reading a connection's only stream frees its pages with no further input, so other input can wait for that.
        charge.reclassify(isBeingRead && this.size === 1 ? 'values' : 'buffers')
        charge.resize(weight)
      },
      onEnd: () => {
        // The pages that are left no longer count, because the reader may drop the stream without a word.
        charge.finish()
        this.#charges.delete(charge)
        calls.forget(lastNextId)
      },
    }
    this.#charges.add(charge)
    return new Consumer(method, link, signal)
  }

  /** No more pages can come. A stream that nobody is reading would never find that out, and would count for ever. */
  onInputEnd(): void {
    for (const charge of this.#charges) charge.finish()
  }
}
