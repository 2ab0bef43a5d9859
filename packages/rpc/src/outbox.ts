import { type Channel, type Port, suppressUnhandledRejection } from '@wirestack/connection'
import { WireError } from '@wirestack/core'
import type { Answers } from './answers.ts'
import { BATCH_TOO_LARGE, failure, INTERNAL_ERROR, type Response, request } from './protocol.ts'

/** Sends what the peer must not miss. It encodes each answer as it is given. */
export class Outbox implements Answers {
  readonly isGathering: boolean = false
  readonly isTooLarge: boolean = false
  readonly onError: (error: unknown) => void
  readonly #channel: Pick<Channel, 'flush' | 'abort'>
  readonly #sender: Port['sender']
  readonly #omitsNullId: boolean
  #lastWasSent: boolean = true

  constructor(
    channel: Pick<Channel, 'flush' | 'abort'>,
    sender: Port['sender'],
    onError: (error: unknown) => void,
    omitsNullId: boolean,
  ) {
    this.onError = onError
    this.#channel = channel
    this.#sender = sender
    this.#omitsNullId = omitsNullId
  }

  add(response: Response | undefined): void {
    if (response) this.send(response, true)
    else this.#lastWasSent = true
  }

  offer(response: Response, maxBytes: number, onLost: () => void): number {
    if (!this.#sender.isOpen) onLost()
    else if (maxBytes < Infinity) return this.#sender.sendWithin(response, maxBytes)
    else this.#sender.send(response, true)
    return 0
  }

  /** Nothing else bounds how many refusals there are, so the limit of the send queue does. */
  refuse(response: Response): void {
    this.send(response, false)
  }

  flush(): Promise<void> {
    if (this.#lastWasSent) return this.#channel.flush()
    const error = new WireError('CLOSED', 'rpc', 'cannot answer: the connection has closed')
    return suppressUnhandledRejection(Promise.reject(error))
  }

  /** Sends one answer, or those of a batch. False if results that each could be sent alone had to be given up. */
  send(answer: Response | Response[], isFromHandler: boolean): boolean {
    this.#lastWasSent = this.#sender.isOpen
    if (!this.#sender.isOpen) return false
    if (this.#omitsNullId) for (const each of [answer].flat()) if (each.id === null) Reflect.deleteProperty(each, 'id')
    try {
      this.#sender.send(answer, isFromHandler)
      return true
    } catch (error) {
      if (isFromHandler) this.onError(error)
      const mended = isFromHandler ? this.#replaceUnencodable(answer) : answer
      this.#sendOrAbort(mended ?? (answer as Response[]).map(({ id }) => failure(id, BATCH_TOO_LARGE)), isFromHandler)
      return mended !== undefined
    }
  }

  /** Sends a notification. */
  tell(method: string, params: object): void {
    this.#sendOrAbort(request(method, params), true)
  }

  /** The encoded size of these answers as one message. It throws if the stack cannot write that. */
  rehearse(answers: Response[]): number {
    return this.#sender.rehearse(answers)
  }

  canEncode(answers: Response[]): boolean {
    try {
      this.rehearse(answers)
      return true
    } catch {
      return false
    }
  }

  /**
   * A result that cannot be encoded must not leave its caller waiting, nor cost the rest of its batch their answers.
   * It gives `undefined` if the rest are too large together.
   */
  #replaceUnencodable(answer: Response | Response[]): Response | Response[] | undefined {
    const refuse = ({ id }: Response): Response => failure(id, INTERNAL_ERROR)
    if (!Array.isArray(answer)) return refuse(answer)
    const mended = answer.map((response) => (this.canEncode([response]) ? response : refuse(response)))
    return this.canEncode(mended) ? mended : undefined
  }

  #sendOrAbort(message: unknown, isFromHandler: boolean): void {
    try {
      if (this.#sender.isOpen) this.#sender.send(message, isFromHandler)
    } catch (cause) {
      this.#channel.abort(new WireError('CLOSED', 'rpc', 'cannot send an answer', { cause }))
    }
  }
}
