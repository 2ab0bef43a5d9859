// Where answers go: straight out, or together once a whole batch has been answered.

import { type Deferred, deferred, type Port, unawaitable } from '@wirestack/connection'
import { WireError } from '@wirestack/core'
import { BATCH_TOO_LARGE, failure, INTERNAL_ERROR, type Response } from './protocol.ts'
import { Snapshot } from './snapshot.ts'

/** The weight of a batch's answers at which we first ask whether the stack could still write them. */
const FIRST_CHECK_BYTES: number = 16 * 1024 * 1024

export interface Answers {
  /** True if some answers that go with these are still to come. */
  readonly isGathering: boolean
  /** True if no further result will be used, so a request is not worth handling. */
  readonly isTooLarge: boolean
  /** Takes one request's answer as it is now, or none for a notification. */
  add(response: Response | undefined): void
  /** The same, but it throws if the stack cannot write this answer. `onLost` is called if it is taken and then given up. */
  offer(response: Response, onLost: () => void): void
  /** The same, for a request that no handler will see. */
  refuse(response: Response): void
  /** Resolves once the answers so far are with the operating system. */
  flush(): Promise<void>
}

/** Encodes each answer as it is given. */
export class Outbox implements Answers {
  readonly isGathering: boolean = false
  readonly isTooLarge: boolean = false
  readonly port: Port
  readonly onError: (error: unknown) => void
  /** The batches that hold answers. */
  readonly gathering: Set<Batch> = new Set()
  readonly #omitsNullId: boolean
  #lastWasSent: boolean = true

  constructor(port: Port, onError: (error: unknown) => void, omitsNullId: boolean) {
    this.#omitsNullId = omitsNullId
    this.port = port
    this.onError = onError
  }

  add(response: Response | Response[] | undefined, isFromHandler: boolean = true): void {
    this.#lastWasSent = response === undefined || this.port.sender.isOpen
    if (!response || !this.port.sender.isOpen) return
    if (this.#omitsNullId)
      for (const each of [response].flat()) if (each.id === null) Reflect.deleteProperty(each, 'id')
    try {
      this.port.sender.send(response, isFromHandler)
    } catch (error) {
      if (isFromHandler) this.onError(error)
      this.sendOrAbort(isFromHandler ? this.#replaceUnencodable(response) : response, isFromHandler)
    }
  }

  offer(response: Response, onLost: () => void): void {
    if (this.port.sender.isOpen) this.port.sender.send(response, true)
    else onLost()
  }

  /** Nothing else bounds how many refusals there are, so the limit of the send queue does. */
  refuse(response: Response): void {
    this.add(response, false)
  }

  flush(): Promise<void> {
    if (this.#lastWasSent) return this.port.channel.flush()
    return unawaitable(Promise.reject(new WireError('CLOSED', 'rpc', 'cannot answer: the connection has closed')))
  }

  canEncode(answer: Response[]): boolean {
    try {
      this.port.sender.rehearse(answer)
      return true
    } catch {
      return false
    }
  }

  /** A result that cannot be encoded must not leave its caller waiting, nor cost the rest of its batch their answers. */
  #replaceUnencodable(answer: Response | Response[]): Response | Response[] {
    const refuse = ({ id }: Response): Response => failure(id, INTERNAL_ERROR)
    if (!Array.isArray(answer)) return refuse(answer)
    const mended = answer.map((response) => (this.canEncode([response]) ? response : refuse(response)))
    return this.canEncode(mended) ? mended : answer.map(({ id }) => failure(id, BATCH_TOO_LARGE))
  }

  /** Sends what the peer must not miss, or else fails the connection. */
  sendOrAbort(message: unknown, isFromHandler: boolean): void {
    try {
      if (this.port.sender.isOpen) this.port.sender.send(message, isFromHandler)
    } catch (cause) {
      this.port.channel.abort(new WireError('CLOSED', 'rpc', 'cannot send an answer', { cause }))
    }
  }
}

/** Gathers copies of a batch's answers, for as long as they could be sent and the memory budget has room. */
export class Batch implements Answers {
  isTooLarge: boolean = false
  readonly #outbox: Outbox
  #responses: Response[] = []
  readonly #onLoss: (() => void)[] = []
  #unanswered: number
  #weight: number = 0
  #nextCheck: number = FIRST_CHECK_BYTES
  #sent: Deferred | undefined
  #isFromHandler: boolean = true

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
    if (response && this.isTooLarge) this.#responses.push(failure(response.id, BATCH_TOO_LARGE))
    else if (response) this.#keep(response)
    if (isLast) this.finish()
  }

  offer(response: Response, onLost: () => void): void {
    this.#outbox.port.sender.rehearse([response])
    this.#onLoss.push(onLost)
    this.add(response)
  }

  /** Sends what has been gathered, if the channel is open, and takes no more. */
  finish(): void {
    this.#unanswered = 0
    this.#outbox.gathering.delete(this)
    this.#hold(-this.#weight)
    if (this.#onLoss.length > 0 && (this.isTooLarge || !this.#outbox.canEncode(this.#responses))) {
      this.#responses = this.#responses.map(({ id }) => failure(id, BATCH_TOO_LARGE))
      for (const onLost of this.#onLoss) onLost()
    }
    this.#outbox.add(this.#responses.length > 0 ? this.#responses : undefined, this.#isFromHandler)
    this.#responses = []
    if (this.#sent) this.#outbox.flush().then(this.#sent.resolve, this.#sent.reject)
  }

  refuse(response: Response): void {
    this.#isFromHandler = false
    this.add(response)
  }

  flush(): Promise<void> {
    if (!this.isGathering && !this.#sent) return this.#outbox.flush()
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
    if (this.#weight < this.#nextCheck && !(this.#weight >= FIRST_CHECK_BYTES && port.isOverShare)) return
    this.#nextCheck = 2 * this.#weight
    if (!port.isOverShare && this.#outbox.canEncode(this.#responses)) return
    onError(
      new WireError(
        'TOO_LARGE',
        'rpc',
        'the answers to a batch are more than one message or the memory budget can hold',
      ),
    )
    this.isTooLarge = true
    this.#responses = this.#responses.map(({ id }) => failure(id, BATCH_TOO_LARGE))
    this.#hold(-this.#weight)
  }

  #hold(bytes: number): void {
    this.#weight += bytes
    this.#outbox.port.hold('answer', bytes)
  }
}
