import type { ChecksumField } from '../checksums/checksum-field.ts'
import type { ByteInput } from '../contract/input-output.ts'
import { RangeCrc } from './range-crc.ts'

/** How many times over the input may be summed for failed frames of about one size, unless the sum is a CRC. */
const MAX_OVERLAP: number = 64

/**
 * Checks the sums of frames that may overlap, in linear time.
 *
 * A resynchronising reader may meet a header every few bytes, each claiming megabytes. Summing each claim afresh would
 * be quadratic. A CRC has a short cut, so every claim is checked. Any other sum has none, so claims are rationed.
 * Each power of two has a ration of its own, so that a flood of long claims cannot starve the short frames behind it.
 */
export class FrameSums {
  readonly #field: ChecksumField
  /** The offset up to which frames have failed their check. */
  #failedTo: number = 0
  #rangeCrc: RangeCrc | undefined
  /** For each power of two: the offset that the input must reach to pay for the failed claims of that size. */
  readonly #paidAt: number[] = []

  constructor(field: ChecksumField) {
    this.#field = field
  }

  /** What is wrong with the sum at position `to` of the input, which covers the bytes from `from`, if anything is. */
  problem(input: ByteInput, from: number, to: number): string | undefined {
    const field = this.#field
    const { bytes, start, offset } = input
    const overlaps = offset < this.#failedTo
    const power = 32 - Math.clz32(to)
    let computed: number
    if (overlaps && field.isCrc) {
      this.#rangeCrc ??= new RangeCrc(field.sum, field.size)
      computed = this.#rangeCrc.of(input, from, to)
    } else if (overlaps && this.#paidAt[power] > offset + to) {
      return 'was not checked, because it starts inside too many damaged frames of its size'
    } else computed = field.sum(bytes.subarray(start + from, start + to))

    const stated = field.read(bytes, start + to)
    if (stated === computed) return undefined
    this.#failedTo = Math.max(this.#failedTo, offset + to)
    this.#paidAt[power] = Math.max(this.#paidAt[power] ?? 0, offset) + to / MAX_OVERLAP
    return field.mismatch(stated, computed)
  }
}
