import { type Bytes, ChecksumField, type ChecksumOptions, defineLayer, type Layer, scratch } from '@wirestack/core'

/**
 * Appends a checksum to each message. It detects accidents, and is no defence against someone who means to forge.
 *
 * ```text
 * +---------+--------------------------+
 * | message | checksum of 1 to 4 bytes |     by default a CRC-32, high byte first
 * +---------+--------------------------+
 * ```
 *
 * @example
 * ```ts
 * import { checksum, decodeAll, encodeAll, lengthPrefix, stack, text } from 'wirestack'
 *
 * const layer = stack(text(), checksum(), lengthPrefix())
 * const wire = encodeAll(layer, ['damaged', 'intact'])
 * wire[5] ^= 1
 *
 * const good = decodeAll(layer, wire, { onBadMessage: (error) => console.log(error.code) }) // => BAD_CHECKSUM
 * console.log(good) // => [ 'intact' ]
 * ```
 */
export function checksum(options: ChecksumOptions = {}): Layer<Bytes, { message: 'binary'; binary: 'binary' }> {
  const field = new ChecksumField('checksum', options)
  return defineLayer({
    name: 'checksum',
    above: 'message',
    below: 'message',
    content: 'binary',
    stateless: true,
    encoder: () => ({
      encode(message) {
        const sum = field.sum(message)
        const output = scratch()
        output.reserve(message.length + field.size)
        output.write(message)
        field.write(output, sum)
        return output.take()
      },
    }),
    decoder: (context) => ({
      decode(message) {
        const size = message.length - field.size
        if (size < 0) {
          throw context.error('BAD_CHECKSUM', `message of ${message.length} bytes`, 'is too short to hold a checksum')
        }
        const payload = message.subarray(0, size)
        const stated = field.read(message, size)
        const computed = field.sum(payload)
        if (stated === computed) return payload
        throw context.error('BAD_CHECKSUM', 'message', field.mismatch(stated, computed))
      },
    }),
  })
}
