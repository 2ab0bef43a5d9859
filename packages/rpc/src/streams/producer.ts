import { type Deferred, deferred } from '@wirestack/connection'
import { afterBurst } from '@wirestack/core'
import type { Answers } from '../answers.ts'
import type { AsyncContext } from '../async-context.ts'
import { failure, type Response } from '../protocol.ts'
import { Refusal, type RpcError } from '../rpc-error.ts'
import {
  ALREADY_ASKED,
  STREAM_CLOSED,
  type Streamable,
  streamClosed,
  VALUE_TOO_LARGE,
  writePage,
} from './enumerable.ts'
import { IterableDriver, type Sink } from './iterable-driver.ts'
import { hasOtherReader, mayBeAccidental } from './iterables.ts'
import { MAX_PAGE_BYTES, PageSize } from './page-size.ts'
import { UnsentValues } from './unsent-values.ts'

/** Each try at a page has at most this share of the last one's values, so that few tries are needed. */
const SHORTER: number = 3 / 4

/** The request whose handler returned the stream. */
export interface Origin {
  readonly inContext: AsyncContext
  /** The heap that the request takes, which the generator may keep. */
  readonly weight: number
  /** True if a closing server waits for this request. */
  readonly isAwaited: boolean
  /** True if the handler has taken its signal, and that has aborted. */
  hasAborted(): boolean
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
  /** The most arrays and objects that a message may hold. */
  readonly maxObjects: number
  /** The values that wait to be sent now weigh this much more, or less. */
  onUnsentChange(weight: number): void
  /** The stream has been closed. `stopped` is given if its generator has yet to stop. */
  onClose(producer: Producer, stopped: Promise<unknown> | undefined): void
}

/** A page that has yet to be sent. Its values stay in the producer until it has been. */
interface Draft {
  readonly result: object
  readonly values: readonly unknown[]
  readonly length: number
  readonly isLast: boolean
}

/** The sending end of a stream. It gathers copies of the values that are ready, and gives them a page at a time. */
export class Producer implements Sink {
  readonly token: number
  readonly #driver: IterableDriver
  readonly #origin: Origin
  readonly #pool: Pool
  readonly #unsent: UnsentValues = new UnsentValues()
  readonly #pageSize: PageSize
  #untouched: Streamable | undefined
  /** What follows the values. */
  #ending: 'done' | RpcError | undefined
  #isOpening: boolean = true
  #isClosed: boolean = false
  /** The request for a page, and the result that it has been given. It lasts until `send`. */
  #request: (Deferred<object> & { page?: Draft; isDue?: boolean }) | undefined

  constructor(token: number, iterable: Streamable, origin: Origin, pool: Pool) {
    this.token = token
    this.#driver = new IterableDriver(iterable, origin.inContext, this)
    this.#origin = origin
    this.#pool = pool
    this.#pageSize = new PageSize(this.#unsent, pool.maxObjects)
    this.#untouched = mayBeAccidental(iterable) ? iterable : undefined
  }

  /** True until the answer to the call itself has been given. */
  get isOpening(): boolean {
    return this.#isOpening
  }

  /** An iterable that may have been returned by accident. It is not touched until the peer shows that it wants a stream. */
  get untouched(): Streamable | undefined {
    return this.#untouched
  }

  /** True if a closing server waits for this stream. */
  get isAwaited(): boolean {
    return this.#origin.isAwaited && !(this.#untouched && hasOtherReader(this.#untouched))
  }

  /** The result of the next page. Its answer must then go through `send`. */
  nextPage(): Promise<object> {
    if (this.#request) throw new Refusal(ALREADY_ASKED)
    const request = deferred<object>()
    this.#request = request
    if (!this.#isOpening) this.#untouched = undefined
    if (this.#untouched || this.#ending || this.#pageSize.isFull(this.#pool)) this.#givePage()
    else {
      if (this.#isOpening || this.#unsent.length > 0) this.#givePageAfterBurst()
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

  /** The consumer has left. */
  abort(): void {
    this.#untouched = undefined
    this.close()
  }

  /** Gives up the stream. It does nothing to a generator that has finished. */
  close(reason: unknown = streamClosed()): void {
    if (this.#isClosed) return
    this.#isClosed = true
    this.#pool.onUnsentChange(-this.#unsent.remove(this.#unsent.length))
    this.#request?.reject(new Refusal(STREAM_CLOSED))
    if (this.#ending !== 'done') this.#origin.abort(reason)
    this.#pool.onClose(this, this.#untouched ? undefined : this.#driver.close(reason))
    this.#origin.onStreamEnd()
  }

  onValue(value: unknown): boolean {
    if (this.#isClosed) return false
    try {
      this.#pool.onUnsentChange(this.#unsent.push(value))
    } catch (error) {
      this.onError(error)
      return false
    }
    const isFull = this.#pageSize.isFull(this.#pool)
    if (isFull) this.#givePage()
    else this.#givePageAfterBurst()
    return !isFull
  }

  /** Many libraries stop quietly at a signal, so an end that follows one may not be the end of the values. */
  onEnd(): void {
    this.#ending = this.#origin.hasAborted() ? new Refusal(STREAM_CLOSED) : 'done'
    this.#givePage()
  }

  onError(error: unknown): void {
    const explained = this.#origin.explain(error, !this.#isClosed)
    this.#ending ??= explained
    this.#givePage()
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
    if (!request || request.page || this.#isClosed) return
    if (this.#unsent.length === 0 && typeof this.#ending === 'object') request.reject(this.#ending)
    else {
      request.page = this.#draft(this.#pageSize.length)
      request.resolve(request.page.result)
    }
  }

  #draft(length: number): Draft {
    const isLast = this.#ending === 'done' && length === this.#unsent.length
    const page = { values: this.#unsent.first(length), token: isLast ? undefined : this.token }
    return { result: writePage(page, this.#isOpening), values: page.values, length, isLast }
  }

  /** Sends a page, or a shorter one if that is too large. Values that an interceptor has replaced cannot be made fewer. */
  #offer(page: Draft, response: Response & { result: unknown }, answers: Answers): void {
    const canShorten = page.length > 1 && Object(response.result).values === page.values && !this.#isClosed
    const maxBytes = canShorten && this.#pageSize.needsMeasuring(page.length) ? MAX_PAGE_BYTES : Infinity
    try {
      const bytes = answers.offer(response, maxBytes, () => this.close())
      if (maxBytes < Infinity && !this.#isClosed) this.#pageSize.onMeasured(page.length, bytes)
      if (bytes <= maxBytes) {
        this.#onSent(page)
        return
      }
    } catch (error) {
      if (!canShorten) {
        const explained = this.#origin.explain(error, true)
        this.send(failure(response.id, Object(error).code === 'TOO_LARGE' ? VALUE_TOO_LARGE : explained), answers)
        return
      }
      this.#pageSize.onRefused(page.length)
    }
    const shorter = this.#draft(Math.min(this.#pageSize.length, Math.floor(page.length * SHORTER)))
    this.#offer(shorter, { ...response, result: { ...Object(response.result), ...shorter.result } }, answers)
  }

  #onSent({ length, isLast }: Draft): void {
    this.#request = undefined
    this.#isOpening = false
    if (this.#isClosed) return
    this.#pageSize.onSent(length)
    this.#pool.onUnsentChange(-this.#unsent.remove(length))
    if (isLast || this.#pool.hasEnded) this.close()
  }
}
