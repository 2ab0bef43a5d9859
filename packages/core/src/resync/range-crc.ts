import type { Checksum } from '../checksums/crc32.ts'
import type { ByteInput } from '../contract/input-output.ts'

const STRIDE: number = 256

/** A linear map of a CRC's bits: entry `i` is what bit `i` alone becomes. */
type Matrix = Int32Array

function apply(matrix: Matrix, crc: number): number {
  let result = 0
  for (let bits = crc, i = 0; bits !== 0; bits >>>= 1, i++) if (bits & 1) result ^= matrix[i]
  return result
}

/**
 * The CRC of any range of the unread input, in a time that does not depend on the range's length.
 *
 * CRCs are linear, crc(A + B) = advance(crc(A), |B|) ^ crc(B), so the running CRC at both ends of a range gives the
 * range's own, and every byte is summed once to get those.
 */
export class RangeCrc {
  readonly #crc: Checksum
  /** `#steps[k]` advances a CRC by 2^k strides. */
  readonly #steps: Matrix[]
  /** `#marks[i]` is the running CRC at stream offset `#origin + i * STRIDE`. */
  #marks: number[] = [0]
  #origin: number = 0

  /** `size` is that of the CRC, in bytes. */
  constructor(crc: Checksum, size: number) {
    const zeros = new Uint8Array(STRIDE)
    this.#crc = crc
    this.#steps = [Int32Array.from({ length: 8 * size }, (_, bit) => crc(zeros, 2 ** bit) ^ crc(zeros, 0))]
  }

  /** The CRC of the unread bytes from position `from` up to `to`. */
  of(input: ByteInput, from: number, to: number): number {
    // The marks must reach the first unread byte. Those behind it are let go once they outnumber those ahead.
    const passed = input.offset - this.#origin
    if (passed > (this.#marks.length - 1) * STRIDE || passed > Math.max(input.length, STRIDE)) {
      this.#marks = [0]
      this.#origin = input.offset
    }
    const crc = this.#crc
    const unread = input.peek(input.length)
    const base = this.#origin - input.offset
    const first = Math.ceil((from - base) / STRIDE)
    const last = Math.floor((to - base) / STRIDE)
    if (first >= last) return crc(unread.subarray(from, to))

    const marks = this.#marks
    for (let at = base + (marks.length - 1) * STRIDE; marks.length <= last; at += STRIDE) {
      marks.push(crc(unread.subarray(at, at + STRIDE), marks[marks.length - 1]))
    }
    const head = crc(unread.subarray(from, base + first * STRIDE))
    const upToLast = this.#advance(head ^ marks[first], last - first) ^ marks[last]
    return crc(unread.subarray(base + last * STRIDE, to), upToLast >>> 0)
  }

  /** What `crc` contributes to a CRC that is taken so many `strides` later. */
  #advance(crc: number, strides: number): number {
    const steps = this.#steps
    let result = crc
    for (let bits = strides, k = 0; bits > 0; bits >>>= 1, k++) {
      steps[k] ??= steps[k - 1].map((column) => apply(steps[k - 1], column))
      if (bits & 1) result = apply(steps[k], result)
    }
    return result
  }
}
