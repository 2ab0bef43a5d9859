import { concat } from '@wirestack/core'

/** The length of the substrings that are counted. Deflate saves very little on a shorter match. */
const GRAM_BYTES: number = 6

/** The id of the places where no gram fits before the sample's end. Its worth is always 0. */
const NO_GRAM: number = 0

/**
 * Chooses the stretches of a corpus that together cover the most of it. A gram is worth the number of other samples
 * that contain it, a stretch is worth its distinct grams, and a gram that has been chosen is worth nothing more.
 */
export class Cover {
  readonly #text: Uint8Array
  /** The id of the gram that starts at each place in the text. */
  readonly #grams: Int32Array
  readonly #worth: Int32Array

  constructor(samples: readonly Uint8Array[]) {
    this.#text = concat(samples)
    this.#grams = new Int32Array(this.#text.length).fill(NO_GRAM)
    const ids = new Map<number, number>()
    const worth = [0]
    const lastSeenIn = [-1]
    let start = 0
    for (const [index, sample] of samples.entries()) {
      let gram = 0
      for (let at = 0; at < sample.length; at++) {
        gram = (gram % 256 ** (GRAM_BYTES - 1)) * 256 + sample[at]
        if (at < GRAM_BYTES - 1) continue
        let id = ids.get(gram)
        if (id === undefined) {
          id = worth.push(0) - 1
          ids.set(gram, id)
        } else if (lastSeenIn[id] !== index) worth[id]++
        lastSeenIn[id] = index
        this.#grams[start + at - (GRAM_BYTES - 1)] = id
      }
      start += sample.length
    }
    this.#worth = Int32Array.from(worth)
  }

  /** Up to `size` bytes, in stretches of up to `segmentSize`. The best come last, where a match costs the fewest bits. */
  select(size: number, segmentSize: number): Uint8Array<ArrayBuffer> {
    const worth = this.#worth.slice()
    const segments: Uint8Array[] = []
    for (let room = size; room >= GRAM_BYTES; ) {
      const width = Math.min(segmentSize, room) - GRAM_BYTES + 1
      let to = this.#bestWindowEnd(worth, width)
      if (to === 0) break
      let from = Math.max(0, to - width)
      while (worth[this.#grams[from]] === 0) from++
      while (worth[this.#grams[to - 1]] === 0) to--
      for (let at = from; at < to; at++) worth[this.#grams[at]] = 0
      const segment = this.#text.subarray(from, to + GRAM_BYTES - 1)
      segments.unshift(segment)
      room -= segment.length
    }
    return concat(segments)
  }

  /** The end of the run of `width` grams that is worth the most, or 0 if nothing is worth anything. */
  #bestWindowEnd(worth: Int32Array, width: number): number {
    const grams = this.#grams
    const inWindow = new Uint16Array(worth.length)
    let score = 0
    let best = 0
    let bestEnd = 0
    for (let at = 0; at < grams.length; at++) {
      if (inWindow[grams[at]]++ === 0) score += worth[grams[at]]
      if (at >= width && --inWindow[grams[at - width]] === 0) score -= worth[grams[at - width]]
      if (score > best) {
        best = score
        bestEnd = at + 1
      }
    }
    return bestEnd
  }
}
