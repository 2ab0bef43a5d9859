import { type Estimate, estimateHeap, type Meter } from '@wirestack/core'
import type { Account } from '../account.ts'
import { SMALL_BYTES } from '../budget.ts'
import type { LifeCycle } from '../life-cycle.ts'

/** The most heap that one byte of JSON can become. CBOR has no useful bound, and its estimate costs little. */
const JSON_EXPANSION: number = 48

/** A loop holds one value at a time, and JSON shorter than this cannot make its connection a large one. */
const SHORT_BYTES: number = 320

/** While no more than this share of the budget is in use, the worst case will do, and no message is looked at. */
const WORST_CASE_SHARE: number = 1 / 16

/** Estimates each message's heap before it is parsed, and keeps that on the account until its receiver frees it. */
export class HeapMeter implements Meter {
  readonly #account: Account
  readonly #life: LifeCycle
  readonly #isHeldBack: () => boolean
  #weight: number = 0
  #shortBytes: number = SHORT_BYTES

  /** `isHeldBack` says whether the budget makes this connection's large input wait. */
  constructor(account: Account, life: LifeCycle, isHeldBack: () => boolean) {
    this.#isHeldBack = isHeldBack
    this.#account = account
    this.#life = life
  }

  /** For a reader that keeps many messages at once, so that even short ones add up. */
  countShortMessages(): void {
    this.#shortBytes = 0
  }

  charge<Message extends { readonly length: number }>(message: Message, estimate: Estimate<Message>): void {
    const { length } = message
    const isJson = estimate === 'json'
    if (isJson && length < this.#shortBytes) return
    const { used, limit } = this.#account.budget
    const worst = length * JSON_EXPANSION
    const bytes = isJson && used + worst <= limit * WORST_CASE_SHARE ? worst : estimateHeap(message, estimate)
    const refusal = this.#account.admit(bytes)
    // Skipping it would leave a gap, so input ends here. Handlers that are running still answer.
    if (refusal) this.#life.on('badInput', refusal)
    else this.#weight += bytes
    if (refusal || !this.#life.isDelivering) throw refusal ?? this.#life.readFault?.error
  }

  /** Compressed input may be too short to wait, and show its size only here. Those that wait leave room to be parsed in. */
  mustWait(length: number): boolean {
    const { budget } = this.#account
    return (
      length > SMALL_BYTES && this.#isHeldBack() && budget.buffers + length < budget.limit / 2 && !this.#life.isOver
    )
  }

  /** Takes the last message off the account, and gives what it weighed. */
  free(): number {
    const weight = this.#weight
    this.#weight = 0
    if (weight !== 0) this.#account.addValues(-weight)
    return weight
  }
}
