import type { Calls, Observer, Terms } from '../calls.ts'
import type { Memory } from '../memory.ts'
import type { Outbox } from '../outbox.ts'
import { request } from '../protocol.ts'
import { Consumer } from './consumer.ts'
import { ABORT, NEXT } from './enumerable.ts'

/** The streams of the peer's that we read. */
export class Consumers {
  readonly #calls: Pick<Calls, 'call' | 'nextId'>
  readonly #outbox: Pick<Outbox, 'tell'>
  readonly #memory: Memory
  #size: number = 0

  constructor(calls: Pick<Calls, 'call' | 'nextId'>, outbox: Pick<Outbox, 'tell'>, memory: Memory) {
    this.#calls = calls
    this.#outbox = outbox
    this.#memory = memory
  }

  /** How many may still ask for values. */
  get size(): number {
    return this.#size
  }

  /** Calls a method that streams. Whatever goes wrong, in `getTerms` too, comes out of the loop that reads it. */
  open(method: string, params: unknown, getTerms: () => Terms, signal: AbortSignal | undefined): Consumer {
    const calls = this.#calls
    const ask = (token: unknown, observer: Observer): Promise<unknown> => {
      const id = calls.nextId()
      if (token === undefined) return calls.call(request(method, params, id), method, { ...getTerms(), observer })
      // It leaves at once, so that the producer works while we read. A stream has only one open, so it needs no limit.
      return calls.call(request(NEXT, { token }, id), method, { timeout: Infinity, observer, isUrgent: true })
    }
    const abort = (token: unknown): void => this.#outbox.tell(ABORT, { token })
    this.#size++
    return new Consumer(method, { ask, abort, onEnd: () => this.#size-- }, this.#memory.chargePages(), signal)
  }
}
