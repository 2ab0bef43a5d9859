import type { Deadline, Port } from '@wirestack/connection'
import { Fifo } from '@wirestack/core'

/** One request or notification to handle. */
export interface Job {
  /** Its share of the message's bytes, and of the heap that the message takes. */
  size: number
  weight: number
  /** It returns a promise, which never rejects, unless it has already finished. */
  run(): Promise<void> | undefined
}

const HOLLOW_BYTES: number = 64

/** Handlers that stand still for this share of a call's timeout, or for this long, are taken to be waiting on it. */
const PATIENCE_SHARE: number = 1 / 16
const MAX_PATIENCE_MS: number = 2000

/**
 * Runs jobs in order up to a limit, and queues the rest.
 *
 * A handler may be waiting on a call to the peer, whose own handler is waiting on a request that is in our queue. Nothing
 * says which handlers wait on which call, so the limit gives way in three steps:
 *
 * 1. While a call that was made beside running handlers is open, they might all share it. One extra job may run.
 * 2. If a call has been made since then, and there are as many calls as handlers, all may be stuck again. One more may run.
 * 3. If calls are open and no handler finishes for a while, the number of extra jobs doubles.
 */
export class Scheduler {
  queuedBytes: number = 0
  readonly #port: Port
  readonly #limit: number
  readonly #queue: Fifo<Job> = new Fifo()
  readonly #standstill: Deadline
  #running: number = 0
  #extra: number = 0
  /** All open waits, those that began beside running handlers, and those of them that began after the last extra job. */
  #open: number = 0
  #waits: number = 0
  #fresh: { waits: number } = { waits: 0 }
  #patience: number = MAX_PATIENCE_MS
  #isDraining: boolean = false
  #isWaitingForRoom: boolean = false

  constructor(port: Port, limit: number) {
    this.#port = port
    this.#limit = limit
    this.#standstill = port.deadline(() => {
      this.#extra = 2 * Math.max(0, this.#running - limit) + 1
      this.#drain()
    })
  }

  get isIdle(): boolean {
    return this.#running === 0 && this.#queue.length === 0
  }

  add(job: Job): void {
    this.#queue.push(job)
    this.queuedBytes += job.size
    this.#port.hold(job.weight)
    this.#drain()
  }

  /** A queued job has let go of its message, and will do nothing. Only its place in the queue still counts. */
  hollow(job: Job): void {
    this.queuedBytes -= job.size - HOLLOW_BYTES
    this.#port.hold(HOLLOW_BYTES - job.weight)
    job.size = job.weight = HOLLOW_BYTES
  }

  /** Drops the jobs that have not started. */
  clear(): void {
    while (this.#queue.length > 0) {
      const { size, weight } = this.#queue.shift()
      this.queuedBytes -= size
      this.#port.hold(-weight)
    }
    this.#standstill.stop()
  }

  /** Notes something that handlers may wait on for up to `timeout`, and gives the function that ends the wait. */
  beginWait(timeout: number): () => void {
    const fresh = this.#running > 0 ? this.#fresh : undefined
    this.#patience = Math.min(this.#open++ === 0 ? MAX_PATIENCE_MS : this.#patience, timeout * PATIENCE_SHARE)
    if (fresh) {
      fresh.waits++
      this.#waits++
    }
    // Not from inside the handler that is calling.
    if (this.#queue.length > 0) queueMicrotask(() => this.#drain())
    return () => {
      if (fresh) {
        fresh.waits--
        this.#waits--
      }
      this.#extra = Math.min(this.#extra, this.#waits)
      if (--this.#open === 0) this.#standstill.stop()
    }
  }

  #mayStart(): boolean {
    if (this.#running < this.#limit + this.#extra) return true
    const mayAllBeStuck = this.#fresh.waits > 0 && (this.#running === this.#limit || this.#waits >= this.#running)
    if (!mayAllBeStuck) return false
    this.#extra = this.#running - this.#limit + 1
    this.#fresh = { waits: 0 }
    return true
  }

  #drain(): void {
    if (this.#isDraining) return
    this.#isDraining = true
    while (this.#queue.length > 0 && !this.#awaitsRoom() && this.#mayStart()) {
      const job = this.#queue.shift()
      const { weight } = job
      // A job that is over the limit stays on the queue's account, so the two together stay bounded.
      const kept = ++this.#running > this.#limit ? job.size : 0
      this.queuedBytes -= job.size - kept
      const finished = job.run()
      if (finished) finished.then(() => this.#finish(kept, weight))
      else this.#finish(kept, weight)
    }
    this.#isDraining = false
    const mayBeStuck = this.#queue.length > 0 && this.#open > 0 && !this.#isWaitingForRoom
    if (mayBeStuck && !this.#standstill.isRunning) this.#standstill.restart(this.#patience)
  }

  /** Answers cannot be refused, so while the peer is slow to take them, no more are begun. */
  #awaitsRoom(): boolean {
    if (this.#isWaitingForRoom || !this.#port.isBusy) return this.#isWaitingForRoom
    const carryOn = (): void => {
      this.#isWaitingForRoom = false
      this.#drain()
      this.#port.resume()
    }
    this.#isWaitingForRoom = true
    this.#port.room().then(carryOn, carryOn)
    return true
  }

  #finish(size: number, weight: number): void {
    this.#running--
    this.queuedBytes -= size
    this.#port.hold(-weight)
    this.#standstill.stop()
    this.#drain()
    this.#port.resume()
  }
}
