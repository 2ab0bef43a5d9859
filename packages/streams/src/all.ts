import {
  asBytes,
  BATCH_BYTES,
  checkArgument,
  concat,
  type DecodeOptions,
  type Layer,
  type Shape,
  stackOf,
  WireError,
} from '@wirestack/core'
import { refuseBareBytes } from './source.ts'

/** Bytes in an ordinary ArrayBuffer, which `Blob` and `fetch` accept. */
type Bytes = Uint8Array<ArrayBuffer>

/** What `encodeAll` gives: bytes, or a list of messages for a stack with no framer, or either if that is not known. */
export type Encoded<S extends Shape> = Shape extends S ? Bytes | Bytes[] : 'stream' extends S[keyof S] ? Bytes : Bytes[]

/**
 * Encodes all the values at once. It returns one Uint8Array if the stack has a framer, or is just a compressor.
 * For a codec with no framer, it returns one for each value. For a single value, use {@link encodeOne}.
 *
 * @example
 * ```ts
 * import { encodeAll, json, lines, stack } from 'wirestack'
 *
 * console.log(encodeAll(stack(json(), lines()), [1, 2])) // => Uint8Array(4) [ 49, 10, 50, 10 ]
 * console.log(encodeAll(json(), [1, 2])) // => [ Uint8Array(1) [ 49 ], Uint8Array(1) [ 50 ] ]
 * ```
 */
export function encodeAll<T, S extends Shape>(layer: Layer<T, S>, values: Iterable<NoInfer<T>>): Encoded<S> {
  const stack = stackOf('encodeAll', layer)
  refuseBareBytes('encodeAll', stack, values)
  const encoder = stack.encoder()
  const chunks: Bytes[] = []
  try {
    let pulledAt = 0
    for (const value of values) {
      encoder.write(value)
      if (encoder.messageBytes - pulledAt < BATCH_BYTES) continue
      pulledAt = encoder.messageBytes
      for (const chunk of encoder) chunks.push(chunk)
    }
    encoder.end()
    for (const chunk of encoder) chunks.push(chunk)
  } finally {
    encoder.close()
  }
  return (layer.below === 'stream' ? concat(chunks) : chunks) as Encoded<S>
}

/**
 * Decodes all of the input at once, and returns the values. If the stack has no framer, each chunk of the input is one
 * message. A compressor alone gives its bytes in pieces, so use {@link decodeOne} to have them whole.
 *
 * If it throws a {@link WireError}, the error's `values` holds the good values before the fault.
 *
 * @example
 * ```ts
 * import { decodeAll, json, lines, stack } from 'wirestack'
 *
 * const chunks = [Buffer.from('{"id":1}\n{"i'), Buffer.from('d":2}\n')]
 * console.log(decodeAll(stack(json(), lines()), chunks)) // => [ { id: 1 }, { id: 2 } ]
 * ```
 */
export function decodeAll<T>(layer: Layer<T>, input: Uint8Array | Iterable<Uint8Array>, options?: DecodeOptions): T[] {
  const decoder = stackOf('decodeAll', layer).decoder(options)
  const values: T[] = []
  try {
    for (const chunk of chunksOf('decodeAll', input, Symbol.iterator)) {
      decoder.write(chunk)
      for (const value of decoder) values.push(value)
      if (decoder.streamEnded) break
    }
    decoder.end()
    for (const value of decoder) values.push(value)
    return values
  } catch (error) {
    // Not enumerable, so logging the error does not print them all.
    if (error instanceof WireError) Object.defineProperty(error, 'values', { value: values, configurable: true })
    throw error
  } finally {
    decoder.close()
  }
}

/** Bytes are iterable too, but are one chunk. So is text, which the decoder then refuses whole. */
export function chunksOf<Chunks>(
  owner: string,
  input: Uint8Array | Chunks,
  ...protocols: symbol[]
): Chunks | Uint8Array[] {
  if (asBytes(input) || typeof input === 'string') return [input as Uint8Array]
  checkArgument(owner, 'the input', input, [
    'bytes or chunks (await a promise, and give a stream or a response.body to decode)',
    () => protocols.some((protocol) => protocol in Object(input)),
  ])
  return input as Chunks
}
