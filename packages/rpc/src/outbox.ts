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
  #complete: Deferred | undefined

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

  /** Adds one request's answer, or none for a notification. It returns a promise if the peer is slow to take it. */
  add(response: Response | undefined): Promise<void> | undefined {
    if (response) this.#responses.push(response)
    if (--this.#unanswered > 0) return undefined
    this.#complete?.resolve()
    if (this.#responses.length === 0) return undefined
    try {
      return this.#send(this.#responses)
    } catch (error) {
      return this.#sendInstead(error)
    }
  }

  /** Resolves once the answers are with the operating system. */
  left(): Promise<void> {
    if (this.isComplete) return this.#connection.flush()
    this.#complete ??= deferred()
    return unawaitable(this.#complete.promise.then(() => this.#connection.flush()))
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
