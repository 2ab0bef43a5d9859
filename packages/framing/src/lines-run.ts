import { type ByteInput, decodeUtf8, type LineParser, type LineValues, NOT_YET } from '@wirestack/core'
import { CR, LF_BYTE } from './line-ends.ts'

/** The most bytes that one run covers, which bounds the values that are alive at once. */
const RUN_BYTES: number = 16384

/** The least input in which a run is looked for, and how far apart the attempts are that find none. */
const WORTHWHILE_BYTES: number = 1024

const SPACE: number = 0x20

/**
 * Has the ordinary lines at hand parsed together, and consumes each when its value is asked for. A line is ordinary if
 * it is whole, short, and does not start with white space. Every other line, and every fault, is left to the plain path.
 */
export class LinesRun implements LineValues {
  size: number = 0
  readonly #reader: { lineNumber: number }
  readonly #parser: LineParser
  readonly #longest: number
  /** The values of the current run, the size of each one's line up to its LF, and how many have been given. */
  #values: unknown[] = []
  #sizes: number[] = []
  #given: number = 0
  /** The stream offset before which no run begins. The first line may have a BOM. */
  #plainUntil: number = 1

  constructor(reader: { lineNumber: number }, parser: LineParser, maxMessageBytes: number) {
    this.#reader = reader
    this.#parser = parser
    this.#longest = Math.min(parser.longestLine, maxMessageBytes)
  }

  read(input: ByteInput): unknown {
    if (this.#given === this.#values.length && !this.#begin(input)) return NOT_YET
    const size = this.#sizes[this.#given]
    this.size = input.bytes[input.start + size - 1] === CR ? size - 1 : size
    this.#reader.lineNumber++
    input.skip(size + 1)
    return this.#values[this.#given++]
  }

  #begin(input: ByteInput): boolean {
    if (this.#given > 0) this.#values = []
    this.#given = 0
    if (input.length < WORTHWHILE_BYTES || input.offset < this.#plainUntil) return false
    // Asking for text has the input make a string of what follows, in which it then searches at less cost.
    input.peekAscii(0, WORTHWHILE_BYTES / 2)
    const { bytes, start, length } = input
    const sizes: number[] = []
    let at = 0
    while (at < length && bytes[start + at] > SPACE) {
      const end = input.find(LF_BYTE, at)
      if (end < 0 || end >= RUN_BYTES || end - at > this.#longest) break
      sizes.push(end - at)
      at = end + 1
    }
    const text = sizes.length > 1 ? (input.peekAscii(0, at) ?? decodeUtf8(input.peek(at))) : undefined
    this.#values = (text !== undefined && this.#parser.parseLines(text, sizes.length)) || []
    this.#sizes = sizes
    if (this.#values.length === 0) this.#plainUntil = input.offset + Math.max(at, WORTHWHILE_BYTES)
    return this.#values.length > 0
  }
}
