import { asBytes, type Bytes, type Codec, checkOptions, defineLayer, describe } from '@wirestack/core'

/** Treats each message as a value of its own: a decoded one is a copy, which is yours to keep or change. */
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
