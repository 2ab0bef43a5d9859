import { asBytes, type Bytes, type Codec, checkOptions, defineLayer, describe } from '@wirestack/core'

/**
 * A codec for values that are already bytes. Each decoded message is a copy, which is yours to keep or change.
 *
 * @example
 * ```ts
 * import { bytes, decodeOne, encodeOne, lengthPrefix, stack } from 'wirestack'
 *
 * const layer = stack(bytes(), lengthPrefix({ prefix: 'u8' }))
 * const wire = encodeOne(layer, Uint8Array.of(7, 8))
 * console.log(wire) // => Uint8Array(3) [ 2, 7, 8 ]
 * console.log(decodeOne(layer, wire)) // => Uint8Array(2) [ 7, 8 ]
 * ```
 */
export function bytes(): Codec<Bytes>
export function bytes(options: object = {}): Codec<Bytes> {
  checkOptions('bytes', options, {})
  return defineLayer({
    name: 'bytes',
    above: 'value',
    below: 'message',
    stateless: true,
    encoder: (context) => ({
      encode(value: Uint8Array): Uint8Array {
        const message = asBytes(value)
        if (!message) throw context.error('BAD_MESSAGE', 'value', `is ${describe(value)}, not a Uint8Array`)
        return message
      },
    }),
    decoder: () => ({ decode: (message: Uint8Array): Uint8Array => new Uint8Array(message) }),
  })
}
