import { Fifo } from '@wirestack/core'

/** Runs a handler. It returns a promise, which never rejects, unless it has already finished. */
export type Job = () => Promise<void> | undefined

/**
 * Runs jobs up to a limit, and queues the rest.
 *
 * A handler may be waiting on a call to the peer, whose own handler is waiting on a request that is in our queue.
 * Nothing says which handler made a call, so every call made while handlers are running counts as a possible wait.
 * When there are as many of those as there are handlers, all may be stuck, and one more job is let in.
 */
export class Scheduler {
  queuedBytes: number = 0
  readonly #limit: number
  readonly #onProgress: () => void
  readonly #queue: Fifo<{ job: Job; size: number }> = new Fifo()
  #running: number = 0
  #waits: number = 0
  #isDraining: boolean = false

  /** `onProgress` is called whenever jobs have left the queue or finished. */
  constructor(limit: number, onProgress: () => void) {
    this.#limit = limit
    this.#onProgress = onProgress
  }

  get isIdle(): boolean {
    return this.#running === 0 && this.#queue.length === 0
  }

  add(job: Job, size: number): void {
    this.#queue.push({ job, size })
    this.queuedBytes += size
    this.#drain()
  }

  /** Notes that a running handler may now be waiting. It gives the function that ends the wait, if one is running. */
  beginWait(): (() => void) | undefined {
    if (this.#running === 0) return undefined
    this.#waits++
    // Not from inside the handler that is calling.
    if (this.#queue.length > 0) queueMicrotask(() => this.#drain())
    return () => {
      this.#waits--
    }
  }

  #drain(): void {
    if (this.#isDraining) return
    this.#isDraining = true
    while (this.#queue.length > 0 && (this.#running < this.#limit || this.#running <= this.#waits)) {
      const { job, size } = this.#queue.shift()
      this.#running++
      // A job that is over the limit stays on the queue's account, so the two together stay bounded.
      const kept = this.#running > this.#limit ? size : 0
      this.queuedBytes -= size - kept
      const finished = job()
      if (finished) finished.then(() => this.#finish(kept))
      else this.#finish(kept)
    }
    this.#isDraining = false
    this.#onProgress()
  }

  #finish(size: number): void {
    this.#running--
    this.queuedBytes -= size
    this.#drain()
  }
}
