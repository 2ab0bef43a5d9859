// One value to bytes and back, as a cache, a queue or a database column needs.

import {
  AT_ONCE,
  type AtOnce,
  asBytes,
  checkOptions,
  concat,
  type Layer,
  NOT_YET,
  ONE_VALUE,
  type Stack,
  StackDecoder,
  stackOf,
  WireError,
  wrongArgument,
} from '@wirestack/core'

/** 256 MiB. */
const MAX_BYTES: number = 268_435_456

/** The stack behind `layer`, which must have bytes on its wire side. */
function stackOfBytes<T>(owner: string, layer: Layer<T>): Stack<T> {
  const stack = stackOf(owner, layer)
  if (stack.below !== 'value') return stack
  throw new WireError('BAD_STACK', owner, `${stack.name} makes no bytes; put a codec such as json() below it`)
}

function atOnce({ steps }: Stack<unknown>): AtOnce | undefined {
  return steps.length === 1 ? steps[0].definition[AT_ONCE] : undefined
}

/**
 * Encodes one value as one Uint8Array, which is yours to keep. For a compressor alone, the value is the bytes.
 *
 * @example
 * ```ts
 * import { gunzipSync } from 'node:zlib'
 * import { deflate, encodeOne } from 'wirestack'
 *
 * const gzipped = encodeOne(deflate({ format: 'gzip' }), Buffer.from('hello'))
 * console.log(gunzipSync(gzipped).toString()) // => hello
 * ```
 */
export function encodeOne<T>(layer: Layer<T>, value: NoInfer<T>): Uint8Array<ArrayBuffer> {
  const stack = stackOfBytes('encodeOne', layer)
  const encoded = value instanceof Uint8Array && atOnce(stack)?.encode(value)
  if (encoded) return encoded
  const encoder = stack.encoder()
  try {
    encoder.write(value)
    encoder.end()
    const bytes = encoder.read()
    return bytes === NOT_YET ? new Uint8Array() : bytes
  } finally {
    encoder.close()
  }
}

/**
 * Decodes the one value in `bytes`. It throws `TRUNCATED` if there is no value, and `TRAILING_DATA` if there is a
 * second.
 *
 * For a compressor alone, or any stack that gives a byte stream, the value is all of that stream. Bytes that it returns
 * are yours to keep.
 *
 * @example
 * ```ts
 * import { gzipSync } from 'node:zlib'
 * import { decodeOne, deflate } from 'wirestack'
 *
 * const unpacked = decodeOne(deflate({ format: 'gzip' }), gzipSync('hello'), { maxBytes: 1_000_000 })
 * console.log(Buffer.from(unpacked).toString()) // => hello
 * ```
 */
export function decodeOne<T>(
  layer: Layer<T>,
  bytes: Uint8Array | ArrayBuffer,
  options?: {
    /**
     * The most bytes that the value may take. For a byte stream the default is 256 MiB. For a message, only the limits
     * of its layers apply by default.
     */
    maxBytes?: number | undefined
  },
): T {
  const stack = stackOfBytes('decodeOne', layer)
  const input = asBytes(bytes)
  if (!input) throw wrongArgument('decodeOne', 'the input', bytes, 'a Uint8Array or an ArrayBuffer')
  if (options !== undefined)
    checkOptions('decodeOne', options, { maxBytes: ['a count of bytes, or Infinity', isLimit] })
  const decoded = atOnce(stack)?.decode(input, options?.maxBytes ?? MAX_BYTES)
  if (decoded) return decoded as T
  const decoder = new StackDecoder<T>(stack.steps, undefined, new Map().set(ONE_VALUE, true))
  try {
    decoder.write(input)
    decoder.end()
    if (stack.above === 'stream') return wholeStream(decoder as StackDecoder<Uint8Array>, options?.maxBytes) as T
    const value = onlyValue(decoder, options?.maxBytes)
    // A message is a view on the input, or on memory that messages share.
    return stack.above === 'message' ? (new Uint8Array(value as Uint8Array) as T) : value
  } catch (error) {
    // With no framer the input is one message, and a codec calls an empty one bad.
    throw input.length === 0 && (error as WireError).code === 'BAD_MESSAGE' ? noValue() : error
  } finally {
    decoder.close()
  }
}

function isLimit(value: unknown): boolean {
  return value === Infinity || (Number.isInteger(value) && (value as number) >= 0)
}

function wholeStream(decoder: StackDecoder<Uint8Array>, maxBytes: number = MAX_BYTES): Uint8Array {
  const pieces: Uint8Array[] = []
  for (let piece = decoder.read(); piece !== NOT_YET; piece = decoder.read()) {
    if (decoder.messageBytes > maxBytes) throw tooLarge(maxBytes)
    pieces.push(piece)
  }
  return pieces.length === 1 ? pieces[0] : concat(pieces)
}

function onlyValue<T>(decoder: StackDecoder<T>, maxBytes: number = Infinity): T {
  const value = decoder.read()
  if (value === NOT_YET) throw noValue()
  if (decoder.messageBytes > maxBytes) throw tooLarge(maxBytes)
  const { offset } = decoder
  if (decoder.read() === NOT_YET) return value
  const problem = 'the input holds a second value; use decodeAll to read them all'
  throw new WireError('TRAILING_DATA', 'decodeOne', problem, { offset, index: 1 })
}

function noValue(): WireError {
  return new WireError('TRUNCATED', 'decodeOne', 'the input holds no value', { index: 0 })
}

function tooLarge(maxBytes: number): WireError {
  return new WireError('TOO_LARGE', 'decodeOne', `the decoded bytes exceed maxBytes (${maxBytes})`, { index: 0 })
}
