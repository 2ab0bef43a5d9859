import { ASYNC_DISPOSE, type Deferred, DONE, deferred, type Fault } from '@wirestack/connection'
import { describe, WireError } from '@wirestack/core'
import { onAbort } from '../on-abort.ts'
import { type Page, readPage } from './enumerable.ts'

const NO_PAGE: WeighedPage = { values: [], token: undefined, weight: 0 }

/** A page, and the heap that it takes. */
interface WeighedPage extends Page {
  readonly weight: number
}

/** How a consumer reaches its producer. */
export interface ProducerLink {
  /** Makes the call, or with a token asks for the next page. `onResult` gets the result, even after the promise has rejected. */
  ask(token: unknown, onResult: (result: unknown, weight: number) => void): Promise<unknown>
  abort(token: unknown): void
  /** Says how much heap its pages take now, and whether anyone has begun to read them. */
  onHolding(weight: number, isBeingRead: boolean): void
  /** It will ask for no more. */
  onEnd(): void
}

/**
 * The receiving end of a stream. It holds two pages at most: the one being read, and the next.
 * It is written by hand because a generator costs more for each value, and cannot be left while it waits.
 */
export class Consumer implements AsyncIterableIterator<unknown> {
  readonly #method: string
  readonly #link: ProducerLink
  #stopListening: (() => void) | undefined
  #page: WeighedPage = NO_PAGE
  #index: number = 0
  #nextPage: WeighedPage | undefined
  /** Set while the producer is known to keep the stream open for us. */
  #token: unknown
  #isBeingRead: boolean = false
  #hasEnded: boolean = false
  /** What to throw after the last value. */
  #fault: Fault | undefined
  #arrival: Deferred | undefined

  constructor(method: string, link: ProducerLink, signal: AbortSignal | undefined) {
    this.#method = method
    this.#link = link
    this.#ask()
    if (signal && !this.#hasEnded) this.#stopListening = onAbort(signal, () => this.#leave({ error: signal.reason }))
  }

  [Symbol.asyncIterator](): this {
    return this
  }

  next(): Promise<IteratorResult<unknown, undefined>> {
    if (this.#index === this.#page.values.length) this.#turnPage()
    if (this.#index < this.#page.values.length)
      return Promise.resolve({ done: false, value: this.#page.values[this.#index++] })
    if (!this.#hasEnded) {
      this.#arrival ??= deferred()
      return this.#arrival.promise.then(() => this.next())
    }
    const fault = this.#fault
    this.#leave(undefined)
    return fault ? Promise.reject(fault.error) : Promise.resolve(DONE)
  }

  async return(): Promise<IteratorResult<unknown, undefined>> {
    this.#leave(undefined)
    return DONE
  }

  async [ASYNC_DISPOSE](): Promise<void> {
    this.#leave(undefined)
  }

  #turnPage(): void {
    const next = this.#nextPage
    this.#isBeingRead = true
    this.#page = next ?? NO_PAGE
    this.#nextPage = undefined
    this.#index = 0
    this.#reportHolding()
    if (next && !this.#hasEnded) this.#ask()
  }

  #ask(): void {
    const token = this.#token
    const fail = (error: unknown): void => this.#end({ error })
    try {
      this.#link.ask(token, (result, weight) => this.#onResult(result, readPage(result, token), weight)).catch(fail)
    } catch (error) {
      fail(error)
    }
  }

  #onResult(result: unknown, page: Page | undefined, weight: number): void {
    if (this.#hasEnded) {
      // A first answer that comes too late has opened a stream all the same.
      if (this.#token === undefined && page?.token !== undefined) this.#link.abort(page.token)
    } else if (page) {
      this.#token = page.token
      this.#nextPage = { ...page, weight }
      this.#reportHolding()
      if (page.token === undefined) this.#end(undefined)
      else this.#wake()
    } else {
      const hint = this.#token === undefined ? 'a stream; use call()' : 'a part of its stream'
      const problem = `${describe(this.#method)} answered with ${describe(result)}, which is not ${hint}`
      this.#end({ error: new WireError('BAD_MESSAGE', 'rpc', problem, { cause: result }) })
    }
  }

  /** No more pages will come. Those that have come are still to be read. */
  #end(fault: Fault | undefined): void {
    if (this.#hasEnded) return
    this.#hasEnded = true
    this.#fault = fault
    if (this.#token !== undefined) this.#link.abort(this.#token)
    this.#link.onEnd()
    this.#wake()
  }

  /** Nothing more will be read. */
  #leave(fault: Fault | undefined): void {
    this.#end(fault)
    this.#fault = fault
    this.#page = NO_PAGE
    this.#nextPage = undefined
    this.#index = 0
    this.#stopListening?.()
  }

  #reportHolding(): void {
    this.#link.onHolding(this.#page.weight + (this.#nextPage?.weight ?? 0), this.#isBeingRead)
  }

  #wake(): void {
    this.#arrival?.resolve()
    this.#arrival = undefined
  }
}
