import {
  type AsciiText,
  type ByteInput,
  endsAfter,
  FrameSums,
  guessProtocol,
  NOT_YET,
  type ReaderContext,
  Rescan,
  type StreamReader,
} from '@wirestack/core'
import { INCOMPLETE, type LengthField, MALFORMED, otherByteOrder, PREFIXES } from '../prefixes.ts'
import type { Format } from './format.ts'

export class LengthPrefixReader implements StreamReader<Uint8Array | AsciiText> {
  readonly #format: Format
  readonly #context: ReaderContext
  readonly #field: LengthField
  /** Where the length stands in a frame. */
  readonly #fieldAt: number
  readonly #trailer: number
  readonly #rescan: Rescan
  readonly #sums: FrameSums | undefined

  constructor(format: Format, context: ReaderContext) {
    this.#format = format
    this.#context = context
    this.#field = format.field
    this.#fieldAt = format.magic.length + format.offset
    this.#trailer = format.checksum?.size ?? 0
    this.#rescan = new Rescan(context, format.magic, format.resync)
    this.#sums = format.checksum && new FrameSums(format.checksum)
  }

  read(input: ByteInput): Uint8Array | AsciiText | typeof NOT_YET {
    const { magic, offset, adjust, prefix, resync } = this.#format
    const fieldAt = this.#fieldAt
    if (fieldAt > offset && !this.#rescan.isAtMagic(input)) return NOT_YET
    const fieldSize = this.#field.measure(input.bytes, input.start + fieldAt)
    if (fieldSize === INCOMPLETE) return this.#rescan.awaitHeader(input)
    if (fieldSize === MALFORMED) return this.#badFrame(input, `has no ${prefix} length`, input.peek(32))

    const header = fieldAt + fieldSize
    const size = this.#field.read(input.bytes, input.start + fieldAt, fieldSize) - adjust
    if (size < 0) return this.#badFrame(input, `has length ${size + adjust}, below adjust (${adjust})`)
    if (size + offset > this.#context.maxMessageBytes) return this.#oversize(input, header, size)
    if (input.length < header + size + this.#trailer) return input.ended ? this.#cut(input, header, size) : NOT_YET
    const problem = this.#sums?.problem(input, magic.length, header + size)
    if (problem) return this.#rescan.damaged(input, this.#context.error('BAD_CHECKSUM', 'frame', problem))
    if (resync) this.#rescan.intact()
    if (offset > 0) return this.#takeSplit(input, header, size)

    input.skip(header)
    const message = this.#context.peekMessage(size)
    input.skip(size + this.#trailer)
    return message
  }

  /** Joins the parts of a message that stand on both sides of its length. */
  #takeSplit(input: ByteInput, header: number, size: number): Uint8Array {
    const { magic, offset } = this.#format
    const message = this.#context.allocate(offset + size)
    message.set(input.take(header).subarray(magic.length, this.#fieldAt))
    message.set(input.peek(size), offset)
    input.skip(size + this.#trailer)
    return message
  }

  #badFrame(input: ByteInput, problem: string, found?: Uint8Array): typeof NOT_YET {
    return this.#rescan.damaged(input, this.#context.error('BAD_FRAME', 'frame', problem, { found }))
  }

  #oversize(input: ByteInput, header: number, size: number): typeof NOT_YET {
    const { skipsOversize, maxMessageBytes } = this.#context
    // Only the header is sure to have arrived, and a report must read the same however the input was cut.
    const found = input.peek(skipsOversize ? header : Math.max(4, header))
    const hint = guessProtocol(found) + this.#byteOrderHint(input, header, maxMessageBytes)
    return this.#rescan.oversize(input, header + size + this.#trailer, size + this.#format.offset, hint)
  }

  #cut(input: ByteInput, header: number, size: number): typeof NOT_YET {
    const hint = this.#byteOrderHint(input, header, input.length - this.#fieldAt)
    const problem = endsAfter(input.length - header, size) + hint
    return this.#rescan.damaged(input, this.#context.error('TRUNCATED', `frame of ${size} bytes`, problem))
  }

  /** Names the other byte order, if the length read that way would make a message of at most `most` bytes. */
  #byteOrderHint(input: ByteInput, header: number, most: number): string {
    const { prefix, offset, adjust } = this.#format
    const other = otherByteOrder(prefix)
    if (other === prefix) return ''
    const swapped = PREFIXES[other].read(input.bytes, input.start + this.#fieldAt, header - this.#fieldAt)
    const fits = swapped + offset - adjust <= most
    return fits ? `; in the other byte order the length is ${swapped}, so the peer may be using prefix ${other}` : ''
  }
}
