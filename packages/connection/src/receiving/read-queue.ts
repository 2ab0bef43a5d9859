import { Fifo, NOT_YET } from '@wirestack/core'
import type { Fault } from '../life-cycle.ts'
import { type Deferred, DONE, deferred } from '../promises.ts'
import type { Reader } from './reader.ts'
import type { Receiver } from './receiver.ts'

type Messages<T> = Pick<Receiver<T>, 'read' | 'finishMessage'>

/** The reads of `for await` loops and of `receive()`, served in the order in which they were made. */
export class ReadQueue<T> implements Reader<T> {
  readonly #receiver: Messages<T>
  readonly #waiting: Fifo<{ read: Deferred<IteratorResult<T, undefined>>; onEnd: () => void }> = new Fifo()
  /** How many loops have begun, and have neither seen the end nor been left. */
  #loops: number = 0
  #ending: { fault: Fault | undefined } | undefined
  #hasRejected: boolean = false

  constructor(receiver: Messages<T>) {
    this.#receiver = receiver
  }

  get wantsMore(): boolean {
    return this.#waiting.length > 0
  }

  get isAtWork(): boolean {
    return this.#loops > 0
  }

  /** True once a read has been given the fault that ended the connection. */
  get hasRejected(): boolean {
    return this.#hasRejected
  }

  onMessage(value: T): void {
    this.#waiting.shift().read.resolve({ done: false, value })
  }

  onEnd(fault: Fault | undefined): void {
    this.#ending ??= { fault }
    const error = this.#ending.fault
    while (this.#waiting.length > 0) {
      const { read, onEnd } = this.#waiting.shift()
      this.#hasRejected ||= error !== undefined
      if (error) read.reject(error.error)
      else read.resolve(DONE)
      onEnd()
    }
  }

  /** `onEnd` is called if this read gets the end or a fault in place of a value. */
  next(onEnd: () => void): Promise<IteratorResult<T, undefined>> {
    const value = this.wantsMore || this.#ending ? NOT_YET : this.#receiver.read()
    if (value !== NOT_YET) return Promise.resolve({ done: false, value })
    const read = deferred<IteratorResult<T, undefined>>()
    this.#waiting.push({ read, onEnd })
    if (this.#ending) this.onEnd(undefined)
    return read.promise
  }

  /** `onLeave` is called when the loop is over. */
  iterator(onLeave: () => void): AsyncIterator<T, undefined> {
    let isLooping = true
    const leave = (): void => {
      if (isLooping) this.#loops--
      isLooping = false
      this.#receiver.finishMessage()
      onLeave()
    }
    this.#loops++
    return {
      // A loop that has seen the end never calls `return`.
      next: () => this.next(leave),
      return: async () => {
        this.#cancel(leave)
        leave()
        return DONE
      },
    }
  }

  /** Gives the end to the waiting reads of one loop, so that they take no value. */
  #cancel(onEnd: () => void): void {
    for (let count = this.#waiting.length; count > 0; count--) {
      const waiting = this.#waiting.shift()
      if (waiting.onEnd === onEnd) waiting.read.resolve(DONE)
      else this.#waiting.push(waiting)
    }
  }
}
