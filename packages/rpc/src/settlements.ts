import { afterBurst } from '@wirestack/core'

/** The two ends of a call's promise. */
export interface Settlers {
  resolve(result: unknown): void
  reject(error: unknown): void
}

export type Wait = (action: () => void) => void

const RESOLVED: Promise<void> = Promise.resolve()
const afterQueuedJobs: Wait = (action) => queueMicrotask(action)

/**
 * Settles calls in the order in which it is told to.
 *
 * An error's stack should show who awaits the call. The engine finds that by following the promises that wait for the job
 * in which the error is made, so each failure is a job of its own. While any such job is queued, results join the same
 * queue. Jobs run in order, so no outcome overtakes another, and a call that succeeds usually pays nothing.
 */
export class Settlements {
  #queued: number = 0
  #wait: Wait | undefined

  resolve(call: Settlers, result: unknown): void {
    this.#wait ??= afterQueuedJobs
    if (this.#queued === 0) call.resolve(result)
    else this.#enqueue(() => call.resolve(result))
  }

  reject(call: Settlers, makeError: () => unknown): void {
    // The call has settled when `resolve` runs. It is there only to lead the engine from the job to the call's promise.
    this.#enqueue(() => call.reject(makeError())).then(call.resolve, call.reject)
  }

  /** Rejects a call that the peer has answered with an error. That may pass several promises on its way to a `catch`. */
  refuse(call: Settlers, makeError: () => unknown): void {
    this.reject(call, makeError)
    this.#wait = afterBurst
  }

  /**
   * If any call has been answered since this was last asked, it gives the way to wait until its caller has run.
   * A promise that has settled has queued its callers already. One whose job is still queued has not.
   */
  takeWait(): Wait | undefined {
    const wait = this.#wait && this.#queued > 0 ? afterBurst : this.#wait
    this.#wait = undefined
    return wait
  }

  #enqueue(settle: () => void): Promise<void> {
    this.#queued++
    return RESOLVED.then(() => {
      this.#queued--
      settle()
    })
  }
}
