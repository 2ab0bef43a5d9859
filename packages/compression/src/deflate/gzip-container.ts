import { type ByteInput, crc32, hex, matchLength, readUint, writeUint } from '@wirestack/core'
import type { Refuse } from '../method.ts'
import { type Container, noHeader } from './container.ts'

export const GZIP_MAGIC: Uint8Array = /* @__PURE__ */ Uint8Array.of(0x1f, 0x8b)

/** Deflate, no flags, no time and an unknown system, so the header is the same at any time and on any machine. */
const HEADER: Uint8Array = /* @__PURE__ */ Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff)
const NUL: Uint8Array = /* @__PURE__ */ Uint8Array.of(0)

const FHCRC: number = 0x02
const FEXTRA: number = 0x04
const FNAME: number = 0x08
const FCOMMENT: number = 0x10
const RESERVED: number = 0xe0

/** Yields whenever it needs more input. Names and comments have no limit, so they are passed over as they come. */
function* readHeader(input: ByteInput, refuse: Refuse): Generator<void, void> {
  let sum = 0
  function* take(count: number): Generator<void, Uint8Array> {
    while (input.length < count) yield
    sum = crc32(input.peek(count), sum)
    return input.take(count)
  }

  while (input.length < 2) yield
  if (matchLength(input.bytes, input.start, GZIP_MAGIC) < 2) throw noHeader('gzip', input, refuse)
  const [, , method, flags] = yield* take(10)
  if (method !== 8 || flags & RESERVED) {
    throw refuse('BAD_COMPRESSION', `has an unknown method (${method}) or flags (${hex(flags, 2)})`)
  }
  if (flags & FEXTRA) yield* take(readUint(yield* take(2), 0, 2, true))
  for (const field of [FNAME, FCOMMENT]) {
    if (!(flags & field)) continue
    while (input.find(NUL) < 0) {
      yield* take(input.length)
      yield
    }
    yield* take(input.find(NUL) + 1)
  }
  if (flags & FHCRC) {
    const computed = sum & 0xffff
    const stated = readUint(yield* take(2), 0, 2, true)
    if (stated !== computed) {
      throw refuse('BAD_CHECKSUM', `states header CRC ${hex(stated, 4)}, but its header gives ${hex(computed, 4)}`)
    }
  }
}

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

  writeHeader: (output) => output.write(HEADER),

  writeTrailer(output, sum, size) {
    writeUint(output, sum, 4, true)
    writeUint(output, size, 4, true)
  },

  headerReader(_settings, refuse) {
    let steps: Generator<void, void> | undefined
    return (input) => {
      steps ??= readHeader(input, refuse)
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
