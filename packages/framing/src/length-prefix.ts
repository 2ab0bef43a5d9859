import {
  awaitHeader,
  type ByteInput,
  bytesOf,
  checkMagic,
  checkOptions,
  defineLayer,
  EMPTY,
  type Framer,
  guessProtocol,
  hasFrame,
  integer,
  type LayerContext,
  MAX_MESSAGE_BYTES,
  NOT_YET,
  oneOf,
  peekMessage,
  SIZE_RULES,
  type SizeLimit,
  SOME_BYTES,
  type StreamReader,
  type StreamWriter,
  scratch,
  tooLarge,
} from '@wirestack/core'
import { INCOMPLETE, MALFORMED, otherByteOrder, PREFIXES, type Prefix } from './prefixes.ts'

/** The options of `lengthPrefix`. */
export interface LengthPrefixOptions extends SizeLimit {
  /** How the length is written. Default `u32be`. PHP's `pack("V")` is `u32le`. */
  prefix?: Prefix
  /** Bytes that start every frame. */
  magic?: string | Uint8Array
  /** How many leading bytes of the message travel before the length. Default 0. */
  offset?: number
  /** Added to the count of bytes after the length, for formats whose length counts more than those. Default 0. */
  adjust?: number
}

type Format = Required<LengthPrefixOptions> & { magic: Uint8Array }

/**
 * Frames each message with its length.
 *
 * ```text
 * +-------+-----------------+--------+-----------------+
 * | magic | message[:offset]| length | message[offset:]|     length = size of the last part + adjust
 * +-------+-----------------+--------+-----------------+
 *
 * "hi" by default                          00 00 00 02 68 69
 * "Qhi" with offset: 1 and adjust: 4    51 00 00 00 06 68 69
 * ```
 */
export function lengthPrefix(options: LengthPrefixOptions = {}): Framer {
  checkOptions('length-prefix', options, {
    ...SIZE_RULES,
    prefix: oneOf(...Object.keys(PREFIXES)),
    magic: SOME_BYTES,
    offset: integer(0, 65535),
    adjust: integer(-65535, 65535),
  })
  const { prefix = 'u32be', magic = EMPTY, offset = 0, adjust = 0, maxMessageBytes = MAX_MESSAGE_BYTES } = options
  const format: Format = { prefix, magic: bytesOf(magic), offset, adjust, maxMessageBytes }
  return defineLayer({
    name: 'length-prefix',
    above: 'message',
    below: 'stream',
    encoder: (context) => writer(format, context),
    decoder: (context) => reader(format, context),
  })
}

function writer(
  { prefix, magic, offset, adjust, maxMessageBytes }: Format,
  context: LayerContext,
): StreamWriter<Uint8Array> {
  const field = PREFIXES[prefix]
  return {
    write(message, output) {
      const size = message.length
      const length = size - offset + adjust
      if (size > maxMessageBytes) throw tooLarge(context, 'message', size, maxMessageBytes)
      if (length > field.max)
        throw context.error('TOO_LARGE', `message of ${size} bytes`, `does not fit a ${prefix} length`)
      if (size < offset || length < 0) {
        throw context.error('BAD_MESSAGE', `message of ${size} bytes`, 'is too short for offset and adjust')
      }
      if (magic.length > 0) output.write(magic)
      if (offset > 0) output.write(message.subarray(0, offset))
      field.write(output, length)
      output.write(offset > 0 ? message.subarray(offset) : message)
    },
  }
}

function reader(
  { prefix, magic, offset, adjust, maxMessageBytes }: Format,
  context: LayerContext,
): StreamReader<Uint8Array> {
  const field = PREFIXES[prefix]
  const fieldAt = magic.length + offset

  /** Names the other byte order, if the length read that way would make a message of at most `most` bytes. */
  function byteOrderHint(input: ByteInput, most: number = input.length - fieldAt): string {
    const other = otherByteOrder(prefix)
    const at = input.start + fieldAt
    const swapped = PREFIXES[other].read(input.bytes, at, field.measure(input.bytes, at))
    const fits = other !== prefix && swapped + offset - adjust <= most
    return fits ? `; in the other byte order the length is ${swapped}, so the peer may be using prefix ${other}` : ''
  }

  return {
    read(input) {
      if (magic.length > 0) checkMagic(context, 'frame', input.peek(magic.length + 4), magic)
      const fieldSize = field.measure(input.bytes, input.start + fieldAt)
      if (fieldSize === INCOMPLETE) return awaitHeader(context, input)
      if (fieldSize === MALFORMED) {
        throw context.error('BAD_FRAME', 'frame', `has no ${prefix} length; ${guessProtocol(input.peek(32))}`)
      }
      const size = field.read(input.bytes, input.start + fieldAt, fieldSize) - adjust
      if (size < 0) throw context.error('BAD_FRAME', 'frame', `has length ${size + adjust}, below adjust (${adjust})`)
      if (size + offset > maxMessageBytes) {
        const guess = guessProtocol(input.peek(Math.max(4, fieldAt + fieldSize)))
        throw tooLarge(context, 'frame', size + offset, maxMessageBytes, guess + byteOrderHint(input, maxMessageBytes))
      }
      if (!hasFrame(context, input, fieldAt + fieldSize, size, 0, byteOrderHint)) return NOT_YET
      if (offset === 0) {
        input.skip(fieldAt + fieldSize)
        const whole = peekMessage(input, size)
        input.skip(size)
        return whole
      }
      const message = scratch()
      message.write(input.take(fieldAt + fieldSize).subarray(magic.length, fieldAt))
      message.write(input.take(size))
      return message.take()
    },
  }
}
