import type { AsyncContext } from '../async-context.ts'

/** What takes a source's values. */
export interface Sink {
  /** False if it has no room for another value. Whatever it throws ends the source. */
  onValue(value: unknown): boolean
  onEnd(): void
  /** It may also be called after `close`, as for a `finally` that throws. */
  onError(error: unknown): void
}

/** Runs a handler's async iterable, for as long as its sink has room. */
export class Source {
  readonly #iterable: AsyncIterable<unknown>
  readonly #iterator: AsyncIterator<unknown>
  readonly #inContext: AsyncContext
  readonly #sink: Sink
  #state: 'new' | 'pulling' | 'paused' | 'over' = 'new'

  constructor(iterable: AsyncIterable<unknown>, inContext: AsyncContext, sink: Sink) {
    this.#iterable = iterable
    this.#iterator = iterable[Symbol.asyncIterator]()
    this.#inContext = inContext
    this.#sink = sink
  }

  resume(): void {
    if (this.#state === 'new' || this.#state === 'paused') this.#inContext(() => this.#pull())
  }

  /** Stops it before its end. */
  close(reason: unknown): void {
    // A generator that has not started would skip its `finally`, and a Node stream would stay open.
    if (this.#state === 'new') this.resume()
    if (this.#state === 'over') return
    const isWaiting = this.#state === 'pulling'
    this.#state = 'over'
    this.#inContext(async () => {
      // `return` queues behind a wait for the next value. A generator has its signal to end that wait, and a Node stream has not.
      const stream = this.#iterable as Partial<import('node:stream').Readable>
      if (isWaiting && typeof stream.pipe === 'function') stream.destroy?.(reason as Error)
      await this.#iterator.return?.()
    }).catch((error) => this.#sink.onError(error))
  }

  async #pull(): Promise<void> {
    let isInIterator = true
    this.#state = 'pulling'
    try {
      while (this.#state === 'pulling') {
        isInIterator = true
        const { done, value } = await this.#iterator.next()
        isInIterator = false
        if (this.#state !== 'pulling') return
        if (done) this.#state = 'over'
        if (done) this.#sink.onEnd()
        else if (!this.#sink.onValue(value) && this.#state === 'pulling') this.#state = 'paused'
      }
    } catch (error) {
      if (isInIterator) this.#state = 'over'
      else if (this.#state === 'pulling') this.#state = 'paused'
      this.#sink.onError(error)
      this.close(error)
    }
  }
}
