// Where answers go: straight out, or together once a whole batch has been answered.

import { type Deferred, deferred, type Port, unawaitable } from '@wirestack/connection'
import { WireError } from '@wirestack/core'
import { failure, INTERNAL_ERROR, type Response, TOO_MUCH } from './protocol.ts'
import { Snapshot } from './snapshot.ts'

/** The weight of a batch's answers at which we first ask whether the stack could still write them. */
const FIRST_TRIAL_BYTES: number = 16 * 1024 * 1024

export interface Answers {
  /** True if some answers that go with these are still to come. */
  readonly isGathering: boolean
  /** True if no further result will be used, so a request is not worth handling. */
  readonly isSpoilt: boolean
  /** Takes one request's answer as it is now, or none for a notification. */
  add(response: Response | undefined): void
  /** The same, for a request that no handler will see. */
  refuse(response: Response): void
  /** Resolves once the answers so far are with the operating system. */
  left(): Promise<void>
}

/** Encodes each answer as it is given. */
export class Outbox implements Answers {
  readonly isGathering: boolean = false
  readonly isSpoilt: boolean = false
  readonly port: Port
  readonly onError: (error: unknown) => void
  /** The batches that hold answers. */
  readonly gathering: Set<Batch> = new Set()
  #lastWasSent: boolean = true

  constructor(port: Port, onError: (error: unknown) => void) {
    this.port = port
    this.onError = onError
  }

  add(response: Response | Response[] | undefined, isOwed: boolean = true): void {
    this.#lastWasSent = response === undefined || this.port.isOpen
    if (!response || !this.port.isOpen) return
    try {
      this.port.post(response, isOwed)
    } catch (error) {
      if (isOwed) this.onError(error)
      this.insist(isOwed ? this.#mend(response) : response, isOwed)
    }
  }

  /** Nothing else bounds how many refusals there are, so the limit of the send queue does. */
  refuse(response: Response): void {
    this.add(response, false)
  }

  left(): Promise<void> {
    if (this.#lastWasSent) return this.port.channel.flush()
    return unawaitable(Promise.reject(new WireError('CLOSED', 'rpc', 'cannot answer: the connection has closed')))
  }

  /** A result that cannot be encoded must not leave its caller waiting, nor cost the rest of its batch their answers. */
  #mend(answer: Response | Response[]): Response | Response[] {
    const refuse = ({ id }: Response): Response => failure(id, INTERNAL_ERROR)
    if (!Array.isArray(answer)) return refuse(answer)
    const mended = answer.map((response) => (this.port.canEncode([response]) ? response : refuse(response)))
    return this.port.canEncode(mended) ? mended : answer.map(({ id }) => failure(id, TOO_MUCH))
  }

  /** Sends what the peer must not miss, or else fails the connection. */
  insist(message: unknown, isOwed: boolean): void {
    try {
      if (this.port.isOpen) this.port.post(message, isOwed)
    } catch (cause) {
      this.port.channel.abort(new WireError('CLOSED', 'rpc', 'cannot send an answer', { cause }))
    }
  }
}

/** Gathers copies of a batch's answers, for as long as they could be sent and the memory budget has room. */
export class Batch implements Answers {
  isSpoilt: boolean = false
  readonly #outbox: Outbox
  #responses: Response[] = []
  #unanswered: number
  #weight: number = 0
  #nextTrial: number = FIRST_TRIAL_BYTES
  #sent: Deferred | undefined
  #isOwed: boolean = true

  constructor(outbox: Outbox, size: number) {
    this.#outbox = outbox
    this.#unanswered = size
    outbox.gathering.add(this)
  }

  get isGathering(): boolean {
    return this.#unanswered > 0
  }

  add(response: Response | undefined): void {
    if (!this.isGathering) return
    const isLast = --this.#unanswered === 0
    if (response && this.isSpoilt) this.#responses.push(failure(response.id, TOO_MUCH))
    else if (response) this.#keep(response)
    if (isLast) this.finish()
  }

  /** Sends what has been gathered, if the channel is open, and takes no more. */
  finish(): void {
    this.#unanswered = 0
    this.#outbox.gathering.delete(this)
    this.#hold(-this.#weight)
    this.#outbox.add(this.#responses.length > 0 ? this.#responses : undefined, this.#isOwed)
    this.#responses = []
    if (this.#sent) this.#outbox.left().then(this.#sent.resolve, this.#sent.reject)
  }

  refuse(response: Response): void {
    this.#isOwed = false
    this.add(response)
  }

  left(): Promise<void> {
    if (!this.isGathering && !this.#sent) return this.#outbox.left()
    this.#sent ??= deferred()
    return unawaitable(this.#sent.promise)
  }

  #keep(response: Response): void {
    const { port, onError } = this.#outbox
    const snapshot = new Snapshot()
    try {
      this.#responses.push(snapshot.take(response) as Response)
    } catch (error) {
      onError(error)
      this.#responses.push(failure(response.id, INTERNAL_ERROR))
    }
    this.#hold(snapshot.weight)
    if (!this.isGathering) return
    if (this.#weight < this.#nextTrial && !(this.#weight >= FIRST_TRIAL_BYTES && port.isCrowded)) return
    this.#nextTrial = 2 * this.#weight
    if (!port.isCrowded && port.canEncode(this.#responses)) return
    onError(
      new WireError(
        'TOO_LARGE',
        'rpc',
        'the answers to a batch are more than one message or the memory budget can hold',
      ),
    )
    this.isSpoilt = true
    this.#responses = this.#responses.map(({ id }) => failure(id, TOO_MUCH))
    this.#hold(-this.#weight)
  }

  #hold(bytes: number): void {
    this.#weight += bytes
    this.#outbox.port.hold(bytes)
  }
}
