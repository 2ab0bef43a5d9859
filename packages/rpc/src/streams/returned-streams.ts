import { type AsyncContext, captureContext } from '../async-context.ts'
import { type Streamable, streamClosed } from './enumerable.ts'
import { discard, keep, mayBeAccidental } from './iterables.ts'
import type { Origin, Producer } from './producer.ts'
import type { Producers } from './producers.ts'

/**
 * The streams that one request's handler and interceptor have returned. One at most is the answer. An interceptor may
 * have dropped the others, or wrapped them, and those are freed when the request is over.
 */
export class ReturnedStreams {
  /** True while the one that is the answer is open. */
  isOpen: boolean = false
  readonly #producers: Producers
  readonly #origin: Omit<Origin, 'inContext'>
  /** Where each that has not been closed was returned. A generator goes on running there. */
  readonly #contexts: Map<Streamable, AsyncContext> = new Map()
  /** True if an interceptor has answered with a stream of its own, which is taken to read the others. */
  #isWrapped: boolean = false

  constructor(producers: Producers, origin: Omit<Origin, 'inContext'>) {
    this.#producers = producers
    this.#origin = origin
  }

  add(iterable: Streamable, inContext: AsyncContext): void {
    keep(iterable)
    this.#contexts.set(iterable, inContext)
  }

  /** Makes this one the answer. It throws if the peer has too many streams. */
  open(iterable: Streamable): Producer {
    const own = this.#contexts.get(iterable)
    const inContext = own ?? [...this.#contexts.values()].at(-1) ?? captureContext()
    if (!own) this.add(iterable, inContext)
    const producer = this.#produce(iterable, inContext)
    this.#isWrapped = !own
    this.isOpen = true
    return producer
  }

  /** A producer starts a generator so that its `finally` runs. What a wrapper has read must not start again. */
  freeAll(abortReason: unknown): void {
    const unclosed = [...this.#contexts]
    this.#contexts.clear()
    for (const [iterable, inContext] of unclosed) {
      const reason = abortReason ?? streamClosed()
      const drop = (): unknown => discard(iterable, reason).catch((error) => this.#origin.explain(error, false))
      try {
        if (this.#isWrapped) drop()
        else this.#produce(iterable, inContext).close(reason)
      } catch {
        this.#origin.abort(reason)
        if (!mayBeAccidental(iterable)) drop()
      }
    }
  }

  #produce(iterable: Streamable, inContext: AsyncContext): Producer {
    const onStreamEnd = (): void => {
      this.isOpen = false
      this.#contexts.delete(iterable)
      this.#origin.onStreamEnd()
    }
    return this.#producers.open(iterable, { ...this.#origin, inContext, onStreamEnd })
  }
}
