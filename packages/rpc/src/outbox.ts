import { type Connection, type Deferred, deferred, unawaitable } from '@wirestack/connection'
import { WireError } from '@wirestack/core'
import { failure, INTERNAL_ERROR, type Response } from './protocol.ts'

/** Where the answers to one incoming message go: straight out, or together once a whole batch has been answered. */
export class Outbox {
  readonly #connection: Connection<unknown>
  readonly #onError: (error: unknown) => void
  readonly #isBatch: boolean
  readonly #responses: Response[] = []
  #unanswered: number
  #sent: Deferred | undefined
  #isSent: boolean = false

  /** `batchSize` is left out for a single request. */
  constructor(connection: Connection<unknown>, onError: (error: unknown) => void, batchSize?: number) {
    this.#connection = connection
    this.#onError = onError
    this.#isBatch = batchSize !== undefined
    this.#unanswered = batchSize ?? 1
  }

  get isComplete(): boolean {
    return this.#unanswered === 0
  }

  /**
   * Adds one request's answer, or none for a notification. It returns a promise if the peer is slow to take it.
   * Only an answer that holds a handler's slot `mayWait` for a busy send queue, because nothing else bounds their number.
   */
  add(response: Response | undefined, mayWait: boolean = true): Promise<void> | undefined {
    if (response) this.#responses.push(response)
    if (--this.#unanswered > 0) return undefined
    return this.#deliver(mayWait)
  }

  /** Resolves once the answers are with the operating system. */
  left(): Promise<void> {
    if (this.#isSent) return this.#connection.flush()
    this.#sent ??= deferred()
    return unawaitable(this.#sent.promise.then(() => this.#connection.flush()))
  }

  #deliver(mayWait: boolean): Promise<void> | undefined {
    const hasAnswers = this.#responses.length > 0
    if (hasAnswers && mayWait && this.#connection.isBusy) {
      const retry = (): Promise<void> | undefined => this.#deliver(true)
      return this.#connection.flush().then(retry, retry)
    }
    this.#isSent = true
    this.#sent?.resolve()
    try {
      return hasAnswers ? this.#send(this.#responses) : undefined
    } catch (error) {
      return this.#sendInstead(error)
    }
  }

  #send(responses: Response[]): Promise<void> | undefined {
    // If the connection goes while we wait, there is nobody left to answer.
    return this.#connection.sendNow(this.#isBatch ? responses : responses[0])?.catch(() => {})
  }

  /** A result that cannot be encoded must not leave its caller waiting, nor cost the rest of its batch their answers. */
  #sendInstead(error: unknown): Promise<void> | undefined {
    if (this.#connection.isSendingOver) return undefined
    this.#onError(error)
    const refuse = (response: Response): Response => failure(response.id, INTERNAL_ERROR)
    const fits = (responses: Response[]): boolean => this.#isBatch && this.#connection.canEncode(responses)
    const mended = this.#responses.map((response) => (fits([response]) ? response : refuse(response)))
    try {
      return this.#send(fits(mended) ? mended : this.#responses.map(refuse))
    } catch (cause) {
      this.#connection.destroy(new WireError('CLOSED', 'rpc', 'cannot send an answer', { cause }))
      return undefined
    }
  }
}
