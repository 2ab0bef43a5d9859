import { type Deferred, deferred } from '@wirestack/connection'
import { afterBurst } from '@wirestack/core'
import type { Answers } from '../answers.ts'
import type { AsyncContext } from '../async-context.ts'
import { failure, type Response } from '../protocol.ts'
import { Refusal, type RpcError } from '../rpc-error.ts'
import { Snapshot } from '../snapshot.ts'
import { ALREADY_ASKED, STREAM_CLOSED, streamClosed, VALUE_TOO_LARGE, writePage } from './enumerable.ts'
import { IterableDriver, type Sink } from './iterable-driver.ts'

/** Pages double in length while the generator fills them, so a consumer that wants only a few values costs little. */
const FIRST_PAGE_VALUES: number = 16
const MAX_PAGE_VALUES: number = 1024

/** The heap that a page's values may take, and what they may take while the connection has too many waiting. */
const PAGE_WEIGHT: number = 256 * 1024
const SHORT_PAGE_WEIGHT: number = 4 * 1024

/** The request whose handler returned the stream. */
export interface Origin {
  readonly inContext: AsyncContext
  /** Aborts the handler's signal. */
  abort(reason: unknown): void
  /** Tells `onError` of an error if that should know, and gives what the consumer may be told, if it is still there. */
  explain(error: unknown, hasConsumer: boolean): RpcError
  onStreamEnd(): void
}

/** What a producer shares with the others of its connection. */
export interface Pool {
  /** True if so many values are waiting that pages should be short. */
  readonly isFull: boolean
  /** True once no further request can come. */
  readonly hasEnded: boolean
  hold(bytes: number): void
  remove(producer: Producer): void
  /** Counts a generator that has been told to stop, until it has. */
  awaitStop(stopped: Promise<unknown>): void
}

/** A page that has yet to be sent. Its values stay in the producer until it has been. */
interface Draft {
  readonly result: object
  readonly length: number
  readonly isLast: boolean
}

/** The sending end of a stream. It gathers copies of the values that are ready, and gives them a page at a time. */
export class Producer implements Sink {
  readonly token: number
  /** True until the answer to the call itself has been given. */
  isOpening: boolean = true
  readonly #driver: IterableDriver
  readonly #origin: Origin
  readonly #pool: Pool
  readonly #snapshot: Snapshot = new Snapshot()
  readonly #values: unknown[] = []
  /** The snapshot's weight after each of those values, and before the first. */
  readonly #weights: number[] = []
  #sentWeight: number = 0
  #pageValues: number = FIRST_PAGE_VALUES
  /** What follows the values. */
  #ending: 'done' | RpcError | undefined
  #isClosed: boolean = false
  /** The request for a page, and the result that it has been given. It lasts until `send`. */
  #request: (Deferred<object> & { page?: Draft; isDue?: boolean }) | undefined

  constructor(token: number, iterable: AsyncIterable<unknown>, origin: Origin, pool: Pool) {
    this.token = token
    this.#driver = new IterableDriver(iterable, origin.inContext, this)
    this.#origin = origin
    this.#pool = pool
  }

  /** The result of the next page. Its answer must then go through `send`. */
  nextPage(): Promise<object> {
    if (this.#request) throw new Refusal(ALREADY_ASKED)
    const request = deferred<object>()
    this.#request = request
    if (this.#isFull || this.#ending) this.#givePage()
    else {
      if (this.isOpening || this.#values.length > 0) this.#givePageAfterBurst()
      this.#driver.resume()
    }
    return request.promise
  }

  /** Answers the request for a page. An interceptor may have put another result, or an error, in the page's place. */
  send(response: Response, answers: Answers): void {
    const page = this.#request?.page
    if (page && 'result' in response) this.#offer(page, response, answers)
    else {
      this.close()
      answers.add(response)
    }
  }

  /** Gives up the stream. It does nothing to a generator that has finished. */
  close(reason: unknown = streamClosed()): void {
    if (this.#isClosed) return
    this.#isClosed = true
    this.#release(this.#values.length)
    this.#pool.remove(this)
    this.#request?.reject(new Refusal(STREAM_CLOSED))
    if (this.#ending !== 'done') this.#origin.abort(reason)
    const stopped = this.#driver.close(reason)
    if (stopped) this.#pool.awaitStop(stopped)
    this.#origin.onStreamEnd()
  }

  onValue(value: unknown): boolean {
    const before = this.#snapshot.weight
    try {
      this.#values.push(this.#snapshot.take(value))
    } catch (error) {
      this.onError(error)
      return false
    }
    this.#weights.push(this.#snapshot.weight)
    this.#pool.hold(this.#snapshot.weight - before)
    const isFull = this.#isFull
    if (isFull) this.#givePage()
    else this.#givePageAfterBurst()
    return !isFull
  }

  onEnd(): void {
    this.#ending = 'done'
    this.#givePage()
  }

  onError(error: unknown): void {
    const explained = this.#origin.explain(error, !this.#isClosed)
    this.#ending ??= explained
    this.#givePage()
  }

  get #isFull(): boolean {
    const weight = this.#snapshot.weight - this.#sentWeight
    if (this.#values.length >= this.#pageValues || weight >= PAGE_WEIGHT) return true
    return weight >= SHORT_PAGE_WEIGHT && this.#pool.isFull
  }

  /** What a generator yields without waiting for I/O is ready by the end of the burst. */
  #givePageAfterBurst(): void {
    const request = this.#request
    if (!request || request.isDue) return
    request.isDue = true
    afterBurst(() => request === this.#request && this.#givePage())
  }

  #givePage(): void {
    const request = this.#request
    const length = Math.min(this.#values.length, this.#pageValues)
    if (!request || request.page || this.#isClosed) return
    if (length === 0 && typeof this.#ending === 'object') request.reject(this.#ending)
    else {
      request.page = this.#pageOf(length)
      request.resolve(request.page.result)
    }
  }

  #pageOf(length: number): Draft {
    const isLast = this.#ending === 'done' && length === this.#values.length
    const page = { values: this.#values.slice(0, length), token: isLast ? undefined : this.token }
    return { result: writePage(page, this.isOpening), length, isLast }
  }

  #offer(page: Draft, response: Response & { result: unknown }, answers: Answers): void {
    try {
      answers.offer(response, () => this.close())
    } catch (error) {
      // Fewer values may fit, and those in front of a bad one must arrive.
      if (page.length > 1 && response.result === page.result && !this.#isClosed) {
        this.#pageValues = page.length >> 1
        const half = this.#pageOf(this.#pageValues)
        this.#offer(half, { ...response, result: half.result }, answers)
      } else {
        const explained = this.#origin.explain(error, true)
        this.send(failure(response.id, Object(error).code === 'TOO_LARGE' ? VALUE_TOO_LARGE : explained), answers)
      }
      return
    }
    this.#request = undefined
    this.isOpening = false
    if (page.length === this.#pageValues) this.#pageValues = Math.min(2 * page.length, MAX_PAGE_VALUES)
    this.#release(page.length)
    if (page.isLast || this.#pool.hasEnded) this.close()
  }

  #release(length: number): void {
    const before = this.#sentWeight
    this.#sentWeight = this.#weights.splice(0, length).at(-1) ?? before
    this.#values.splice(0, length)
    this.#pool.hold(before - this.#sentWeight)
  }
}
