import {
  type ByteOutput,
  bytesOf,
  ChecksumField,
  type ChecksumOptions,
  checkOptions,
  defineLayer,
  EMPTY,
  FRAME_RULES,
  type FrameLimits,
  type Framer,
  integer,
  type LayerContext,
  ofType,
  oneOf,
  SOME_BYTES,
  type StreamWriter,
  scratch,
  WireError,
} from '@wirestack/core'
import { decimal, isDigit, type LengthField, PREFIXES, type Prefix } from '../prefixes.ts'
import type { Format } from './format.ts'
import { LengthPrefixReader } from './reader.ts'

/** The options of `lengthPrefix`. */
export interface LengthPrefixOptions extends FrameLimits {
  /** How the length is written. Default `u32be`. PHP's `pack("V")` is `u32le`. */
  prefix?: Prefix | undefined
  /** What follows the digits of a `decimal` length. Default LF. Syslog has a space. */
  separator?: string | Uint8Array | undefined
  /** Bytes that start every frame. By default there are none. */
  magic?: string | Uint8Array | undefined
  /** How many leading bytes of the message travel before the length. Default 0. */
  offset?: number | undefined
  /**
   * A number to add to the length that is written, for formats whose length counts more than the bytes after it. If a
   * `u32be` length counts itself, give 4. Default 0.
   */
  adjust?: number | undefined
  /**
   * Ends each frame with a checksum of all its bytes after the magic. The length does not count the checksum. By
   * default there is none.
   */
  checksum?: ChecksumOptions | undefined
  /** Reports damage through `onBadMessage`, and goes on at the next `magic`. Default false: damage is fatal. */
  resync?: boolean | undefined
}

/**
 * Frames each message with its length.
 *
 * ```text
 * +-------+------------------+--------+------------------+----------+
 * | magic | message[:offset] | length | message[offset:] | checksum |     length = size of message[offset:] + adjust
 * +-------+------------------+--------+------------------+----------+
 *
 * "hi" by default                          00 00 00 02 68 69
 * "Qhi" with offset: 1 and adjust: 4    51 00 00 00 06 68 69
 * ```
 *
 * @example
 * ```ts
 * import { decodeAll, encodeAll, lengthPrefix, stack, text } from 'wirestack'
 *
 * const layer = stack(text(), lengthPrefix({ prefix: 'u16be' }))
 * const wire = encodeAll(layer, ['hi'])
 * console.log(wire) // => Uint8Array(4) [ 0, 2, 104, 105 ]
 * console.log(decodeAll(layer, wire)) // => [ 'hi' ]
 * ```
 */
export function lengthPrefix(options: LengthPrefixOptions = {}): Framer {
  checkOptions('length-prefix', options, {
    ...FRAME_RULES,
    prefix: oneOf(...Object.keys(PREFIXES)),
    separator: SOME_BYTES,
    magic: SOME_BYTES,
    offset: integer(0, 65535),
    adjust: integer(-65535, 65535),
    checksum: ['an object such as { algorithm: "crc32" }', ofType('object')[1]],
    resync: ofType('boolean'),
  })
  const { prefix = 'u32be', magic = EMPTY, offset = 0, adjust = 0, resync = false } = options
  if (resync && magic.length === 0) {
    throw new WireError('BAD_STACK', 'length-prefix', 'resync needs a magic by which to find the next frame')
  }
  const checksum = options.checksum && new ChecksumField('length-prefix', options.checksum)
  const field = fieldOf(prefix, options.separator)
  const format: Format = { prefix, field, magic: bytesOf(magic), offset, adjust, checksum, resync }
  return defineLayer({
    name: 'length-prefix',
    above: 'message',
    below: 'stream',
    limits: options,
    stateless: true,
    encoder: (context) => writer(format, context),
    decoder: (context) => new LengthPrefixReader(format, context),
  })
}

function fieldOf(prefix: Prefix, separator: string | Uint8Array | undefined): LengthField {
  if (separator === undefined) return PREFIXES[prefix]
  const bytes = bytesOf(separator)
  if (prefix === 'decimal' && !isDigit(bytes[0])) return decimal(bytes)
  const problem = prefix === 'decimal' ? 'cannot start with a digit' : `needs the prefix decimal, not ${prefix}`
  throw new WireError('BAD_STACK', 'length-prefix', `separator ${problem}`)
}

function writer(format: Format, context: LayerContext): StreamWriter<Uint8Array> {
  const { prefix, field, magic, offset, adjust, checksum } = format

  function writeBody(message: Uint8Array, length: number, output: ByteOutput): void {
    if (offset > 0) output.write(message.subarray(0, offset))
    field.write(output, length)
    output.write(offset > 0 ? message.subarray(offset) : message)
  }

  return {
    write(message, output) {
      const size = message.length
      const length = size - offset + adjust
      if (length > field.max) {
        throw context.error('TOO_LARGE', `message of ${size} bytes`, `does not fit a ${prefix} length`)
      }
      if (size < offset || length < 0) {
        throw context.error('BAD_MESSAGE', `message of ${size} bytes`, 'is too short for offset and adjust')
      }
      if (magic.length > 0) output.write(magic)
      if (!checksum) return writeBody(message, length, output)
      const sink = scratch()
      writeBody(message, length, sink)
      const body = sink.take()
      output.write(body)
      checksum.write(output, checksum.sum(body))
    },
  }
}
