import { type ByteInput, CRC32_POLYNOMIAL, crc32 } from '@wirestack/core'

const STRIDE: number = 256

/** The product of two polynomials modulo the CRC's. The top bit is the term x^0. */
function multiply(a: number, b: number): number {
  let product = 0
  for (let terms = a | 0, factor = b | 0; terms !== 0; terms <<= 1) {
    if (terms < 0) product ^= factor
    factor = (factor >>> 1) ^ (factor & 1 ? CRC32_POLYNOMIAL : 0)
  }
  return product
}

/** What `crc` contributes to a CRC after `count` more bytes: itself times x^(8 * count). */
function advance(crc: number, count: number): number {
  let result = crc
  for (let bits = count, power = 0x80000000 >>> 8; bits > 0; bits >>>= 1, power = multiply(power, power)) {
    if (bits & 1) result = multiply(result, power)
  }
  return result
}

/**
 * The CRC-32 of any range of the unread input, in a time that does not depend on the range's length.
 *
 * A resynchronising reader may meet a sound header every few bytes, each claiming megabytes. Summing each claim
 * afresh would be quadratic. CRCs are linear, crc(A + B) = advance(crc(A), |B|) ^ crc(B), so the running CRC at both
 * ends of a range gives the range's own, and every byte is summed once to get those.
 */
export class RangeCrc {
  /** `#marks[i]` is the running CRC at stream offset `#origin + i * STRIDE`. */
  readonly #marks: number[] = [0]
  readonly #origin: number

  constructor(origin: number) {
    this.#origin = origin
  }

  /** True while the marks reach past the first unread byte, and have not grown long. Otherwise start a new one. */
  serves(input: ByteInput): boolean {
    const passed = input.offset - this.#origin
    return passed <= (this.#marks.length - 1) * STRIDE && passed <= Math.max(input.length, STRIDE)
  }

  /** The CRC-32 of the unread bytes from position `from` up to `to`. */
  of(input: ByteInput, from: number, to: number): number {
    const unread = input.peek(input.length)
    const base = this.#origin - input.offset
    const first = Math.ceil((from - base) / STRIDE)
    const last = Math.floor((to - base) / STRIDE)
    if (first >= last) return crc32(unread.subarray(from, to))

    const marks = this.#marks
    for (let at = base + (marks.length - 1) * STRIDE; marks.length <= last; at += STRIDE) {
      marks.push(crc32(unread.subarray(at, at + STRIDE), marks[marks.length - 1]))
    }
    const head = crc32(unread.subarray(from, base + first * STRIDE))
    const upToLast = advance(head ^ marks[first], (last - first) * STRIDE) ^ marks[last]
    return crc32(unread.subarray(base + last * STRIDE, to), upToLast >>> 0)
  }
}
