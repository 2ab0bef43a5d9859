import { adler32, hex, readUint, writeUint } from '@wirestack/core'
import { noHeader } from '../diagnosis/diagnose.ts'
import { isZlibHeader } from '../diagnosis/signatures.ts'
import type { Container } from './container.ts'

const FDICT: number = 0x20

/**
 * RFC 1950.
 *
 * ```text
 * +-----+-----+----------------------------------+--------------+----------------+
 * | CMF | FLG | [u32be Adler-32 of a dictionary] | deflate data | u32be Adler-32 |
 * +-----+-----+----------------------------------+--------------+----------------+
 * ```
 */
export const ZLIB: Container = {
  name: 'zlib',
  sum: adler32,
  emptySum: 1,
  trailerSize: 4,

  writeHeader(output, { level, windowBits, dictionaryId }) {
    const effort = level < 2 ? 0 : level < 6 ? 1 : level === 6 ? 2 : 3
    const header = ((windowBits - 8) << 12) | 0x0800 | (effort << 6) | (dictionaryId === undefined ? 0 : FDICT)
    writeUint(output, header + 31 - (header % 31), 2)
    if (dictionaryId !== undefined) writeUint(output, dictionaryId, 4)
  },

  writeTrailer: (output, sum) => writeUint(output, sum, 4),

  headerReader: (settings, refuse) => (input) => {
    if (input.length < 2) return undefined
    const header = readUint(input.bytes, input.start, 2)
    // The stated window size is checked but not used: some writers understate it.
    if (!isZlibHeader(header)) throw noHeader('zlib', input, settings, refuse)
    if (!(header & FDICT)) {
      input.skip(2)
      return false
    }
    if (input.length < 6) return undefined
    const { dictionaryId } = settings
    const wanted = readUint(input.take(6), 2, 4)
    if (wanted === dictionaryId) return true
    const given = dictionaryId === undefined ? 'none was given' : `the one given has ${hex(dictionaryId, 8)}`
    throw refuse('BAD_COMPRESSION', `needs the dictionary with Adler-32 ${hex(wanted, 8)}, but ${given}`)
  },

  checkTrailer(trailer, sum, _size, refuse) {
    const stated = readUint(trailer, 0, 4)
    if (stated !== sum)
      throw refuse('BAD_CHECKSUM', `states Adler-32 ${hex(stated, 8)}, but inflates to ${hex(sum, 8)}`)
  },
}
