import type { Port } from '@wirestack/connection'
import { Fifo } from '@wirestack/core'
import { type AsyncContext, captureContext } from './async-context.ts'

/** One request or notification to handle. */
export interface Job {
  /** Its share of the message's bytes, and of the heap that the message takes. */
  size: number
  weight: number
  /** It returns a promise, which never rejects, unless it has already finished. */
  run(): Promise<void> | undefined
}

/** What the place of a cancelled job in the queue is taken to cost. */
const CANCELLED_BYTES: number = 64

/**
 * Runs jobs in order up to a limit, and queues the rest.
 *
 * A handler may be waiting on a call to the peer, whose own handler is waiting on a request that is in our queue. So a call
 * that is made while handlers run lets one extra job in. Calls with no job starting between them count as one, so
 * a handler that makes fifty at once does not let in fifty.
 */
export class Scheduler {
  queuedBytes: number = 0
  readonly #port: Port
  readonly #limit: number
  readonly #queue: Fifo<Job> = new Fifo()
  readonly #inContext: AsyncContext = captureContext()
  #running: number = 0
  #started: number = 0
  /** Of the jobs that were here at `mark`: which will be the last to start, and how many have not finished. */
  #marked: { readonly last: number; left: number } | undefined
  /** How many groups of waits are open, and the group of those that have begun since a job last started. */
  #groups: number = 0
  #latest: { waits: number } | undefined
  #isDraining: boolean = false
  #isWaitingForRoom: boolean = false

  constructor(port: Port, limit: number) {
    this.#port = port
    this.#limit = limit
  }

  get isIdle(): boolean {
    return this.#running === 0 && this.#queue.length === 0
  }

  /** True while a job is unfinished that was here at `mark`, or before that any job. */
  get hasMarkedWork(): boolean {
    return this.#marked ? this.#marked.left > 0 : !this.isIdle
  }

  mark(): void {
    this.#marked = { last: this.#started + this.#queue.length, left: this.#running + this.#queue.length }
  }

  add(job: Job): void {
    this.#queue.push(job)
    this.#count(job.size, job.weight)
    this.#drain()
  }

  /** A queued job has let go of its message, and will do nothing. Only its place in the queue still counts. */
  cancel(job: Job): void {
    this.#count(CANCELLED_BYTES - job.size, CANCELLED_BYTES - job.weight)
    job.size = job.weight = CANCELLED_BYTES
  }

  /** Drops the jobs that have not started. */
  clear(): void {
    while (this.#queue.length > 0) {
      const { size, weight } = this.#queue.shift()
      this.#count(-size, -weight)
    }
  }

  /** Notes something that running handlers may wait on, and gives the function that ends the wait, if any are running. */
  beginWait(): (() => void) | undefined {
    if (this.#running === 0) return undefined
    this.#latest ??= { waits: 0 }
    const group = this.#latest
    if (group.waits++ === 0) this.#groups++
    // Not from inside the handler that is calling.
    if (this.#queue.length > 0) queueMicrotask(() => this.#drain())
    return () => {
      if (--group.waits === 0) this.#groups--
    }
  }

  #drain(): void {
    if (this.#isDraining) return
    this.#isDraining = true
    while (this.#queue.length > 0 && !this.#awaitsRoom() && this.#running < this.#limit + this.#groups) {
      const job = this.#queue.shift()
      const { weight } = job
      const place = ++this.#started
      this.#latest = undefined
      // A job that is over the limit stays on the queue's account, so the two together stay bounded.
      const kept = ++this.#running > this.#limit ? job.size : 0
      this.queuedBytes -= job.size - kept
      const finished = this.#inContext(() => job.run())
      if (finished) finished.then(() => this.#finish(place, kept, weight))
      else this.#finish(place, kept, weight)
    }
    this.#isDraining = false
  }

  /** Answers cannot be refused, so while the peer is slow to take them, no more are begun. */
  #awaitsRoom(): boolean {
    if (this.#isWaitingForRoom || !this.#port.sender.isBusy) return this.#isWaitingForRoom
    const carryOn = (): void => {
      this.#isWaitingForRoom = false
      this.#drain()
      this.#port.resume()
    }
    this.#isWaitingForRoom = true
    this.#port.sender.room().then(carryOn, carryOn)
    return true
  }

  #finish(place: number, size: number, weight: number): void {
    this.#running--
    if (this.#marked && place <= this.#marked.last) this.#marked.left--
    this.#count(-size, -weight)
    this.#drain()
    this.#port.resume()
  }

  #count(size: number, weight: number): void {
    this.queuedBytes += size
    this.#port.hold('request', weight)
  }
}
