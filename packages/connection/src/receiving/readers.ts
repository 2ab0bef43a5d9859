import { Fifo, NOT_YET, type WireError } from '@wirestack/core'
import type { Fault } from '../life-cycle.ts'
import { type Deferred, deferred } from '../promises.ts'

const DONE: IteratorReturnResult<undefined> = Object.freeze({ done: true, value: undefined })

/** Whoever takes a channel's values. */
export interface Consumer<T> {
  readonly wantsMore: boolean
  /** True if it has not caught up, although it has read all that has come. */
  readonly needsInput?: boolean
  take(value: T): void
  /** Deals with a message that cannot be decoded, and says if that still counts as bad. `undefined` leaves it to the channel. */
  claimBadMessage?(error: WireError): 'noise' | 'answered' | undefined
  /** No more values will come. */
  finish(fault: Fault | undefined): void
}

interface Source<T> {
  read(): T | typeof NOT_YET
  readonly meter: { releaseMessage(): void }
}

/** The reads of `for await` loops and of `receive()`, served in the order in which they were made. */
export class Readers<T> implements Consumer<T> {
  /** How many loops have begun, and have neither seen the end nor been left. */
  loops: number = 0
  hasRejected: boolean = false
  readonly #source: Source<T>
  readonly #waiting: Fifo<{ read: Deferred<IteratorResult<T, undefined>>; onEnd: () => void }> = new Fifo()
  #ending: { fault: Fault | undefined } | undefined

  constructor(source: Source<T>) {
    this.#source = source
  }

  get wantsMore(): boolean {
    return this.#waiting.length > 0
  }

  take(value: T): void {
    this.#waiting.shift().read.resolve({ done: false, value })
  }

  finish(fault: Fault | undefined): void {
    this.#ending ??= { fault }
    const error = this.#ending.fault
    while (this.#waiting.length > 0) {
      const { read, onEnd } = this.#waiting.shift()
      this.hasRejected ||= error !== undefined
      if (error) read.reject(error.error)
      else read.resolve(DONE)
      onEnd()
    }
  }

  /** `onEnd` is called if this read gets the end or a fault in place of a value. */
  next(onEnd: () => void): Promise<IteratorResult<T, undefined>> {
    const value = this.wantsMore ? NOT_YET : this.#source.read()
    if (value !== NOT_YET) return Promise.resolve({ done: false, value })
    const read = deferred<IteratorResult<T, undefined>>()
    this.#waiting.push({ read, onEnd })
    if (this.#ending) this.finish(undefined)
    return read.promise
  }

  /** `onLeave` is called when the loop is over. */
  iterator(onLeave: () => void): AsyncIterator<T, undefined> {
    let isLooping = true
    const leave = (): void => {
      if (isLooping) this.loops--
      isLooping = false
      this.#source.meter.releaseMessage()
      onLeave()
    }
    this.loops++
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
