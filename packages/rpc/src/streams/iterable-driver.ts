import { isThenable } from '@wirestack/core'
import type { AsyncContext } from '../async-context.ts'
import type { Streamable } from './enumerable.ts'
import { type Cursor, cursorOf } from './iterables.ts'

/** What takes an iterable's values. */
export interface Sink {
  /** False if it has no room for another value. */
  onValue(value: unknown): boolean
  onEnd(): void
  /** It may also be called after `close`, as for a `finally` that throws. */
  onError(error: unknown): void
}

/** Runs a handler's iterable, for as long as its sink has room. */
export class IterableDriver {
  readonly #cursor: Cursor
  readonly #inContext: AsyncContext
  readonly #sink: Sink
  #state: 'new' | 'pulling' | 'paused' | 'over' = 'new'

  constructor(iterable: Streamable, inContext: AsyncContext, sink: Sink) {
    this.#cursor = cursorOf(iterable)
    this.#inContext = inContext
    this.#sink = sink
  }

  resume(): void {
    if (this.#state === 'new' || this.#state === 'paused') this.#inContext(() => this.#pull())
  }

  /** Stops it. Unless it had already finished, this gives a promise that resolves once it has. */
  close(reason: unknown): Promise<unknown> | undefined {
    // A generator that has not started would skip its `finally`, and a Node stream would stay open.
    if (this.#state === 'new') this.resume()
    if (this.#state === 'over') return undefined
    const isWaiting = this.#state === 'pulling'
    this.#state = 'over'
    return this.#inContext(() => this.#cursor.stop(reason, isWaiting)).catch((error) => this.#sink.onError(error))
  }

  async #pull(): Promise<void> {
    this.#state = 'pulling'
    try {
      while (this.#state === 'pulling') {
        // A synchronous iterator's value is taken at once, before any other code can change it.
        const step = this.#cursor.next()
        const { done, value } = isThenable(step) ? await step : step
        if (this.#state !== 'pulling') return
        if (done) {
          this.#state = 'over'
          this.#sink.onEnd()
        } else if (!this.#sink.onValue(value) && this.#state === 'pulling') this.#state = 'paused'
      }
    } catch (error) {
      this.#state = 'over'
      this.#sink.onError(error)
    }
  }
}
