import { type Charge, type Deferred, deferred, suppressUnhandledRejection } from '@wirestack/connection'
import { WireError } from '@wirestack/core'
import type { Answers } from './answers.ts'
import type { Memory } from './memory.ts'
import type { Outbox } from './outbox.ts'
import { BATCH_TOO_LARGE, failure, INTERNAL_ERROR, type Response } from './protocol.ts'
import { Snapshot } from './snapshot.ts'

/** The weight of a batch's answers at which we first ask whether the stack could still write them. */
const FIRST_CHECK_BYTES: number = 16 * 1024 * 1024

/** Gathers copies of a batch's answers, for as long as they could be sent and the memory budget has room. */
export class Batch implements Answers {
  readonly #outbox: Outbox
  readonly #memory: Pick<Memory, 'isOverShare'>
  readonly #charge: Charge
  readonly #onFinish: () => void
  /** What to call if the results are given up. */
  readonly #onLoss: (() => void)[] = []
  #responses: Response[] = []
  #unanswered: number
  #nextCheck: number = FIRST_CHECK_BYTES
  #sent: Deferred | undefined
  #isFromHandler: boolean = true
  #isTooLarge: boolean = false

  constructor(outbox: Outbox, memory: Memory, size: number, onFinish: () => void) {
    this.#outbox = outbox
    this.#memory = memory
    this.#charge = memory.chargeAnswers()
    this.#unanswered = size
    this.#onFinish = onFinish
  }

  get isGathering(): boolean {
    return this.#unanswered > 0
  }

  get isTooLarge(): boolean {
    return this.#isTooLarge
  }

  add(response: Response | undefined): void {
    if (!this.isGathering) return
    const isLast = --this.#unanswered === 0
    if (response && this.#isTooLarge) this.#responses.push(failure(response.id, BATCH_TOO_LARGE))
    else if (response) this.#keep(response)
    if (isLast) this.finish()
  }

  offer(response: Response, maxBytes: number, onLost: () => void): number {
    const bytes = this.#outbox.rehearse([response])
    if (bytes > maxBytes) return bytes
    this.#onLoss.push(onLost)
    this.add(response)
    return bytes
  }

  refuse(response: Response): void {
    this.#isFromHandler = false
    this.add(response)
  }

  flush(): Promise<void> {
    if (!this.isGathering && !this.#sent) return this.#outbox.flush()
    this.#sent ??= deferred()
    return suppressUnhandledRejection(this.#sent.promise)
  }

  /** Sends what has been gathered, if the channel is open, and takes no more. */
  finish(): void {
    const responses = this.#responses
    this.#responses = []
    this.#unanswered = 0
    this.#onFinish()
    this.#charge.finish()
    if (responses.length === 0) this.#outbox.add(undefined)
    else if (!this.#outbox.send(responses, this.#isFromHandler) || this.#isTooLarge)
      for (const onLost of this.#onLoss) onLost()
    if (this.#sent) this.#outbox.flush().then(this.#sent.resolve, this.#sent.reject)
  }

  #keep(response: Response): void {
    const snapshot = new Snapshot()
    try {
      this.#responses.push(snapshot.take(response) as Response)
    } catch (error) {
      this.#outbox.onError(error)
      this.#responses.push(failure(response.id, INTERNAL_ERROR))
    }
    this.#charge.resize(this.#charge.bytes + snapshot.weight)
    if (!this.isGathering || this.#fits()) return
    const problem = 'the answers to a batch are more than one message or the memory budget can hold'
    this.#outbox.onError(new WireError('TOO_LARGE', 'rpc', problem))
    this.#isTooLarge = true
    this.#responses = this.#responses.map(({ id }) => failure(id, BATCH_TOO_LARGE))
    this.#charge.finish()
  }

  /** Encoding the answers costs time, so that is tried only each time that their weight has doubled. */
  #fits(): boolean {
    const weight = this.#charge.bytes
    if (weight < FIRST_CHECK_BYTES) return true
    if (this.#memory.isOverShare) return false
    if (weight < this.#nextCheck) return true
    this.#nextCheck = 2 * weight
    return this.#outbox.canEncode(this.#responses)
  }
}
