// RFC 8878 section 3.1. Every number is little-endian.
//
// frame       | 28 b5 2f fd | descriptor | [window] | [dictionary id] | [content size] | blocks | [checksum] |
// skippable   | 5x 2a 4d 18 | u32 size | that many bytes |

import { type ByteInput, matchLength, readUint } from '@wirestack/core'
import { noHeader } from '../diagnosis/diagnose.ts'
import type { Refuse } from '../method.ts'

const FRAME_MAGIC: Uint8Array = /* @__PURE__ */ Uint8Array.of(0x28, 0xb5, 0x2f, 0xfd)
const SKIPPABLE_MAGIC_TAIL: Uint8Array = /* @__PURE__ */ Uint8Array.of(0x2a, 0x4d, 0x18)
const DICTIONARY_MAGIC: Uint8Array = /* @__PURE__ */ Uint8Array.of(0x37, 0xa4, 0x30, 0xec)

const SINGLE_SEGMENT: number = 0x20
const HAS_CHECKSUM: number = 0x04
const ID_BYTES: number[] = [0, 1, 2, 4]

/** What a frame says of itself. */
export interface FrameHeader {
  /** The size of the header. */
  readonly size: number
  /** How much of its output the reader must keep. */
  readonly windowBytes: number
  readonly contentBytes: number | undefined
  /** The dictionary that it needs, or 0 if it does not say. */
  readonly dictionaryId: number
  readonly hasChecksum: boolean
}

/**
 * Looks at the start of a frame, and consumes nothing. It gives the header, or the whole size of a frame that is to
 * be skipped, or `undefined` until enough has arrived.
 */
export function peekFrameHeader(input: ByteInput, refuse: Refuse): FrameHeader | number | undefined {
  const { bytes, start, length } = input
  const seen = Math.min(length, 4)
  if (bytes[start] >> 4 === 5 && 1 + matchLength(bytes, start + 1, SKIPPABLE_MAGIC_TAIL) >= seen) {
    return length < 8 ? undefined : 8 + readUint(bytes, start + 4, 4, true)
  }
  if (matchLength(bytes, start, FRAME_MAGIC) < seen) {
    throw noHeader('zstd', input, { owner: 'zstd', format: 'zstd' }, refuse)
  }
  if (length < 5) return undefined

  const descriptor = bytes[start + 4]
  const isSingleSegment = (descriptor & SINGLE_SEGMENT) !== 0
  const idAt = isSingleSegment ? 5 : 6
  const idBytes = ID_BYTES[descriptor & 3]
  const sizeBytes = descriptor >> 6 === 0 && !isSingleSegment ? 0 : 1 << (descriptor >> 6)
  const size = idAt + idBytes + sizeBytes
  if (length < size) return undefined

  // A content size of two bytes counts from 256. A single segment has no window byte, and is its own window.
  const contentBytes = readUint(bytes, start + idAt + idBytes, sizeBytes, true) + (sizeBytes === 2 ? 256 : 0)
  const window = bytes[start + 5]
  return {
    size,
    windowBytes: isSingleSegment ? contentBytes : 2 ** (7 + (window >> 3)) * (8 + (window & 7)),
    contentBytes: sizeBytes > 0 ? contentBytes : undefined,
    dictionaryId: readUint(bytes, start + idAt, idBytes, true),
    hasChecksum: (descriptor & HAS_CHECKSUM) !== 0,
  }
}

/** The number of a dictionary in the format of section 5, or 0 for plain bytes. */
export function dictionaryIdOf(dictionary: Uint8Array): number {
  const isFormatted = dictionary.length >= 8 && matchLength(dictionary, 0, DICTIONARY_MAGIC) === 4
  return isFormatted ? readUint(dictionary, 4, 4, true) : 0
}
