import type { UnsentValues } from './unsent-values.ts'

/** Pages double in length while the generator fills them, so a consumer that wants only a few values costs little. */
const FIRST_VALUES: number = 16
const MAX_VALUES: number = 1024

/** A page is full at this size, and its last value may take it a little further. Only a lone value may be larger. */
const FULL_BYTES: number = 256 * 1024
export const MAX_PAGE_BYTES: number = 272 * 1024

/** The weight at which a page is full while its connection has too many values waiting. */
const SHORT_WEIGHT: number = 4 * 1024

/** No codec makes more than `MAX_PAGE_BYTES` of values that weigh less than this. */
const HARMLESS_WEIGHT: number = 16 * 1024

/** A response, its result and its list of values, perhaps in a batch. */
const ENVELOPE_OBJECTS: number = 4

/**
 * How many values go in a page of one stream. The limit is on encoded bytes, which are known only as a page is sent.
 * Until then the values' weight on the heap stands in for them, scaled by what the last page turned out to take.
 */
export class PageSize {
  readonly #unsent: UnsentValues
  readonly #maxObjects: number
  #maxValues: number = FIRST_VALUES
  #bytesPerWeight: number = 1

  constructor(unsent: UnsentValues, maxObjects: number) {
    this.#unsent = unsent
    this.#maxObjects = maxObjects - ENVELOPE_OBJECTS
  }

  /** True if a whole page is waiting. `pool.isFull` is asked last, because it costs the most. */
  isFull(pool: { readonly isFull: boolean }): boolean {
    const { length } = this.#unsent
    const weight = this.#unsent.weightOf(length)
    if (length >= this.#maxValues || weight * this.#bytesPerWeight >= FULL_BYTES) return true
    return (length > 0 && this.#unsent.objectsIn(length) >= this.#maxObjects) || (weight >= SHORT_WEIGHT && pool.isFull)
  }

  /** How many of the waiting values the next page should take. */
  get length(): number {
    const unsent = this.#unsent
    const fits = (length: number): boolean =>
      unsent.weightOf(length) * this.#bytesPerWeight <= MAX_PAGE_BYTES && unsent.objectsIn(length) <= this.#maxObjects
    let length = Math.min(unsent.length, this.#maxValues)
    while (length > 1 && !fits(length)) length--
    return length
  }

  /** True if a page of this length may be over `MAX_PAGE_BYTES`, and could then be made shorter. */
  needsMeasuring(length: number): boolean {
    return length > 1 && this.#unsent.weightOf(length) > HARMLESS_WEIGHT
  }

  /** A page of this length was encoded in so many bytes. If those are too many, the next try is shorter. */
  onMeasured(length: number, bytes: number): void {
    this.#bytesPerWeight = Math.max(1, bytes / this.#unsent.weightOf(length))
  }

  /** The stack has refused a page of this length. Fewer values may fit, and those in front of a bad one must arrive. */
  onRefused(length: number): void {
    this.#maxValues = length >> 1
  }

  onSent(length: number): void {
    if (length === this.#maxValues) this.#maxValues = Math.min(2 * length, MAX_VALUES)
    // One odd page must not keep later ones so short that none of them is measured.
    if (!this.needsMeasuring(length)) this.#bytesPerWeight = 1
  }
}
