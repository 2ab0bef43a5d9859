import {
  adler32,
  type Checksum,
  checkOptions,
  crc32,
  crc32c,
  defineLayer,
  hex,
  type Layer,
  oneOf,
  readUint,
  scratch,
  writeUint,
} from '@wirestack/core'

/** The options of `checksum`. */
export interface ChecksumOptions {
  /** Default `crc32`. */
  algorithm?: 'crc32' | 'crc32c' | 'adler32'
}

const ALGORITHMS: Record<string, Checksum> = { crc32, crc32c, adler32 }

/**
 * Appends a checksum to each message. It detects accidents, and is no defence against someone who means to forge.
 *
 * ```text
 * +---------+----------------+
 * | message | u32be checksum |
 * +---------+----------------+
 * ```
 */
export function checksum(options: ChecksumOptions = {}): Layer<Uint8Array, { message: 'binary'; binary: 'binary' }> {
  checkOptions('checksum', options, { algorithm: oneOf(...Object.keys(ALGORITHMS)) })
  const { algorithm = 'crc32' } = options
  const sum = ALGORITHMS[algorithm]
  return defineLayer({
    name: 'checksum',
    above: 'message',
    below: 'message',
    content: 'binary',
    encoder: () => ({
      encode(message) {
        const output = scratch()
        output.reserve(message.length + 4)
        output.write(message)
        writeUint(output, sum(message), 4)
        return output.take()
      },
    }),
    decoder: (context) => ({
      decode(message) {
        const size = message.length - 4
        if (size < 0) {
          throw context.error('BAD_CHECKSUM', `message of ${message.length} bytes`, 'is too short to hold a checksum')
        }
        const payload = message.subarray(0, size)
        const stated = readUint(message, size, 4)
        const computed = sum(payload)
        if (stated === computed) return payload
        const problem = `states ${algorithm} ${hex(stated, 8)}, but its bytes give ${hex(computed, 8)}`
        throw context.error('BAD_CHECKSUM', 'message', problem)
      },
    }),
  })
}
