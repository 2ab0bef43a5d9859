import { builtin } from '../runtime/builtin.ts'

/** A running checksum: the sum of `bytes`, continued from the sum of the bytes before them. */
export type Checksum = (bytes: Uint8Array, previous?: number) => number

/** The reversed polynomial of the CRC-32 in gzip, PNG and Ethernet. */
const CRC32_POLYNOMIAL: number = 0xedb88320

/** Below this, making a view of words costs more than it saves. */
const WORDWISE_BYTES: number = 384

/** Table `k` holds the CRC of each byte followed by `k` zero bytes, so up to sixteen bytes take one step. */
function makeTables(polynomial: number): Int32Array {
  const tables = new Int32Array(16 * 256)
  for (let i = 0; i < tables.length; i++) {
    let crc = i < 256 ? i : tables[i - 256]
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? polynomial : 0)
    tables[i] = crc
  }
  return tables
}

/** The CRC of a word's four bytes, followed by so many `zeros`. A CRC is linear, so such parts add up by XOR. */
function crcOfWord(tables: Int32Array, word: number, zeros: number): number {
  return (
    tables[(zeros + 3) * 256 + (word & 0xff)] ^
    tables[(zeros + 2) * 256 + ((word >>> 8) & 0xff)] ^
    tables[(zeros + 1) * 256 + ((word >>> 16) & 0xff)] ^
    tables[zeros * 256 + (word >>> 24)]
  )
}

/** The reflected 32-bit CRC of a reversed polynomial. */
function tableCrc(polynomial: number): Checksum {
  let cached: Int32Array | undefined
  return (bytes, previous = 0) => {
    cached ??= makeTables(polynomial)
    const tables = cached
    const { length } = bytes
    let crc = ~previous
    let at = 0
    if (length >= WORDWISE_BYTES) {
      const words = new DataView(bytes.buffer, bytes.byteOffset, length)
      for (; at + 16 <= length; at += 16) {
        // The word that waits for the last step comes last, so that the others can be looked up meanwhile.
        crc =
          crcOfWord(tables, words.getInt32(at + 4, true), 8) ^
          crcOfWord(tables, words.getInt32(at + 8, true), 4) ^
          crcOfWord(tables, words.getInt32(at + 12, true), 0) ^
          crcOfWord(tables, words.getInt32(at, true) ^ crc, 12)
      }
    }
    for (; at + 8 <= length; at += 8) {
      crc =
        tables[7 * 256 + ((crc ^ bytes[at]) & 0xff)] ^
        tables[6 * 256 + (((crc >>> 8) ^ bytes[at + 1]) & 0xff)] ^
        tables[5 * 256 + (((crc >>> 16) ^ bytes[at + 2]) & 0xff)] ^
        tables[4 * 256 + ((crc >>> 24) ^ bytes[at + 3])] ^
        tables[3 * 256 + bytes[at + 4]] ^
        tables[2 * 256 + bytes[at + 5]] ^
        tables[256 + bytes[at + 6]] ^
        tables[bytes[at + 7]]
    }
    for (; at < length; at++) crc = (crc >>> 8) ^ tables[(crc ^ bytes[at]) & 0xff]
    return ~crc >>> 0
  }
}

const portableCrc32: Checksum = /* @__PURE__ */ tableCrc(CRC32_POLYNOMIAL)
let bulkCrc32: Checksum | undefined

/** CRC-32. */
export function crc32(bytes: Uint8Array, previous: number = 0): number {
  // The native call only pays on longer input, which also avoids its fault: given no bytes, it forgets `previous`.
  if (bytes.length < 128) return portableCrc32(bytes, previous)
  bulkCrc32 ??= builtin<typeof import('node:zlib')>('zlib')?.crc32 ?? portableCrc32
  return bulkCrc32(bytes, previous)
}

/** CRC-32C, the Castagnoli CRC of iSCSI and Kafka. */
export const crc32c: Checksum = /* @__PURE__ */ tableCrc(0x82f63b78)
