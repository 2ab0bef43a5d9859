import type { Scheduler } from './scheduler.ts'

interface Work {
  readonly handlers: Pick<Scheduler, 'hasAwaitedTasks' | 'beginShutdown'>
  readonly consumers: { readonly size: number }
  readonly producers: { readonly hasAwaited: boolean }
}

/**
 * What a closing server waits for. A stream is an answer that needs further input, and so is an upload.
 *
 * 1. The server reads and serves as usual, while input keeps coming or a stream is open. What begins once it is waiting
 *    for a stream is not awaited, or a busy peer would keep it waiting for ever.
 * 2. It has caught up, so it takes no more requests and makes no more plain calls. But a handler that is still running
 *    may yet return a stream or read one, so it reads on for those.
 * 3. The awaited handlers and their streams have finished, and it stops reading.
 */
export class Shutdown {
  readonly #work: Work
  #hasBegun: boolean = false
  #hasCaughtUp: boolean = false

  constructor(work: Work) {
    this.#work = work
  }

  /** True if a request that comes now would not be awaited. */
  get hasBegun(): boolean {
    return this.#hasBegun
  }

  get hasCaughtUp(): boolean {
    return this.#hasCaughtUp
  }

  /** True while an awaited stream is open, in either direction. */
  get isStreaming(): boolean {
    const { handlers, consumers, producers } = this.#work
    return producers.hasAwaited || (consumers.size > 0 && handlers.hasAwaitedTasks)
  }

  /** It is asked only once the server is closing. */
  needsInput(): boolean {
    if (!this.isStreaming) return this.#hasCaughtUp && this.#work.handlers.hasAwaitedTasks
    this.#begin()
    return true
  }

  onCaughtUp(): void {
    this.#begin()
    this.#hasCaughtUp = true
  }

  #begin(): void {
    if (!this.#hasBegun) this.#work.handlers.beginShutdown()
    this.#hasBegun = true
  }
}
