import type { Charge, Port } from '@wirestack/connection'
import { Fifo } from '@wirestack/core'
import { type AsyncContext, captureContext } from './async-context.ts'

/** One request or notification to handle. */
export interface Task {
  /** Its share of the message's bytes. */
  size: number
  /** Its share of the heap that the message takes. The scheduler finishes this when the task is over or dropped. */
  readonly charge: Charge
  /** It returns a promise, which never rejects, unless it has already finished. */
  run(): Promise<void> | undefined
}

/** What the place of a cancelled task in the queue is taken to cost. */
const CANCELLED_BYTES: number = 64

/**
 * Runs tasks in order up to a limit, and queues the rest.
 *
 * A handler may be waiting on a call to the peer, whose own handler is waiting on a request that is in our queue. So a call
 * that is made while handlers run lets one extra task in. Calls with no task starting between them count as one, so
 * a handler that makes fifty at once does not let in fifty.
 */
export class Scheduler {
  readonly #port: Pick<Port, 'sender' | 'resume'>
  readonly #limit: number
  readonly #queue: Fifo<Task> = new Fifo()
  readonly #inContext: AsyncContext = captureContext()
  #queuedBytes: number = 0
  #running: number = 0
  #started: number = 0
  /** Of the tasks that were here at `beginShutdown`: which will be the last to start, and how many have not finished. */
  #awaited: { readonly last: number; left: number } | undefined
  /** How many groups of waits are open, and the group of those that have begun since a task last started. */
  #groups: number = 0
  #latest: { waits: number } | undefined
  #isDraining: boolean = false
  #isWaitingForRoom: boolean = false

  constructor(port: Pick<Port, 'sender' | 'resume'>, limit: number) {
    this.#port = port
    this.#limit = limit
  }

  get queuedBytes(): number {
    return this.#queuedBytes
  }

  /** True if a running task may be waiting for the peer. */
  get isWaiting(): boolean {
    return this.#groups > 0
  }

  get isIdle(): boolean {
    return this.#running === 0 && this.#queue.length === 0
  }

  /** True while a task is unfinished that was here at `beginShutdown`, or before that any task. */
  get hasAwaitedTasks(): boolean {
    return this.#awaited ? this.#awaited.left > 0 : !this.isIdle
  }

  beginShutdown(): void {
    this.#awaited = { last: this.#started + this.#queue.length, left: this.#running + this.#queue.length }
  }

  add(task: Task): void {
    this.#queue.push(task)
    this.#queuedBytes += task.size
    this.#drain()
  }

  /** A queued task has let go of its message, and will do nothing. Only its place in the queue still counts. */
  cancel(task: Task): void {
    this.#queuedBytes += CANCELLED_BYTES - task.size
    task.size = CANCELLED_BYTES
    task.charge.resize(CANCELLED_BYTES)
  }

  /** Drops the tasks that have not started. */
  clear(): void {
    while (this.#queue.length > 0) {
      const { size, charge } = this.#queue.shift()
      this.#queuedBytes -= size
      charge.finish()
    }
  }

  /** Notes something that running handlers may wait on, and gives the function that ends the wait, if any are running. */
  beginWait(): (() => void) | undefined {
    if (this.#running === 0) return undefined
    this.#latest ??= { waits: 0 }
    const group = this.#latest
    if (group.waits++ === 0) this.#groups++
    // Not from inside the handler that is calling.
    if (this.#queue.length > 0) queueMicrotask(() => this.#carryOn())
    return () => {
      if (--group.waits === 0) this.#groups--
    }
  }

  #drain(): void {
    if (this.#isDraining) return
    this.#isDraining = true
    while (this.#queue.length > 0 && !this.#awaitsRoom() && this.#running < this.#limit + this.#groups) {
      const task = this.#queue.shift()
      const { charge } = task
      const place = ++this.#started
      this.#latest = undefined
      // A task that is over the limit stays on the queue's account, so the two together stay bounded.
      const kept = ++this.#running > this.#limit ? task.size : 0
      this.#queuedBytes -= task.size - kept
      const finished = this.#inContext(() => task.run())
      if (!finished) this.#finish(place, kept, charge)
      else
        finished.then(() => {
          this.#finish(place, kept, charge)
          this.#carryOn()
        })
    }
    this.#isDraining = false
  }

  /** For what happens outside the reading of a message, where the channel would not notice that there is room again. */
  #carryOn(): void {
    this.#drain()
    this.#port.resume()
  }

  /** Answers cannot be refused, so while the peer is slow to take them, no more are begun. */
  #awaitsRoom(): boolean {
    if (this.#isWaitingForRoom || !this.#port.sender.isBusy) return this.#isWaitingForRoom
    const onRoom = (): void => {
      this.#isWaitingForRoom = false
      this.#carryOn()
    }
    this.#isWaitingForRoom = true
    this.#port.sender.room().then(onRoom, onRoom)
    return true
  }

  #finish(place: number, size: number, charge: Charge): void {
    this.#running--
    if (this.#awaited && place <= this.#awaited.last) this.#awaited.left--
    this.#queuedBytes -= size
    charge.finish()
  }
}
