import { type Estimate, estimateHeap, type Meter, type Step } from '@wirestack/core'
import type { Surroundings } from '../surroundings.ts'

/** The most heap that one byte of JSON can become. CBOR has no useful bound, and its estimate costs little. */
const JSON_EXPANSION: number = 48

/** A loop holds one value at a time, and JSON shorter than this cannot outweigh a modest connection. */
const TRIFLING_BYTES: number = 320

/** While no more than this share of the budget is in use, the worst case will do, and no message is looked at. */
const GENEROUS_SHARE: number = 1 / 16

/** Weighs each message before it is parsed, and keeps its weight on the account until the consumer puts it down. */
export class Scales implements Meter {
  weight: number = 0
  /** Set for a consumer that keeps many messages at once, so that even short ones add up. */
  weighsAll: boolean = false
  readonly #around: Surroundings
  readonly #isJson: boolean

  constructor(steps: readonly Step[], around: Surroundings) {
    this.#around = around
    this.#isJson = steps.some(({ definition }) => definition.name === 'json')
  }

  charge<Message extends { readonly length: number }>(message: Message, estimate: Estimate<Message>): void {
    const { length } = message
    if (this.#isJson && length < TRIFLING_BYTES && !this.weighsAll) return
    const { account, life } = this.#around
    const { used, limit } = account.budget
    const worst = length * JSON_EXPANSION
    const bytes = this.#isJson && used + worst <= limit * GENEROUS_SHARE ? worst : estimateHeap(message, estimate)
    this.weight += bytes
    const refusal = account.reserve(bytes)
    if (refusal) life.on('drop', refusal)
    if (!life.isDelivering) throw life.readFault?.error
  }

  putDown(): void {
    if (this.weight !== 0) this.#around.account.add(-this.weight)
    this.weight = 0
  }
}
