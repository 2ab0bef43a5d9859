import { crc32, hex, readUint, writeUint } from '@wirestack/core'
import type { Container } from './container.ts'
import { BARE_HEADER, readHeader, skipBareHeader } from './gzip-header.ts'

/**
 * One member of RFC 1952.
 *
 * ```text
 * +-------+----------------------------+--------------+--------------+------------------------+
 * | 1f 8b | 8 bytes [and named fields] | deflate data | u32le CRC-32 | u32le size modulo 2^32 |
 * +-------+----------------------------+--------------+--------------+------------------------+
 * ```
 */
export const GZIP: Container = {
  name: 'gzip',
  sum: crc32,
  emptySum: 0,
  trailerSize: 8,

  writeHeader: (output, { header = BARE_HEADER }) => output.write(header),

  writeTrailer(output, sum, size) {
    writeUint(output, sum, 4, true)
    writeUint(output, size, 4, true)
  },

  headerReader(settings, refuse) {
    let steps: Generator<void, void> | undefined
    return (input) => {
      if (!steps && skipBareHeader(input)) return false
      steps ??= readHeader(input, settings, refuse)
      return steps.next().done ? false : undefined
    }
  },

  checkTrailer(trailer, sum, size, refuse) {
    const statedSum = readUint(trailer, 0, 4, true)
    const statedSize = readUint(trailer, 4, 4, true)
    if (statedSum !== sum)
      throw refuse('BAD_CHECKSUM', `states CRC-32 ${hex(statedSum, 8)}, but inflates to ${hex(sum, 8)}`)
    if (trailer.length === 8 && statedSize !== size % 2 ** 32)
      throw refuse('BAD_CHECKSUM', `states ${statedSize} bytes, but inflates to ${size}`)
  },
}
