// The facts of RFC 1951, for our reader and our writer alike.
//
// Deflate data is a series of blocks. A block is stored as it is, or is a series of symbols in a Huffman code. A symbol
// is a literal byte, the end of the block, or the length of a match, which a distance follows: "copy `length` bytes from
// `distance` back". A length or a distance is a symbol for its range, and then extra bits for its place in that range.
//
//   block    | final? 1 bit | type 2 bits | ...
//   stored   | padding to a byte | u16le size | its complement | bytes |
//   fixed    | symbols ... | end of block |
//   dynamic  | three counts | the code of the code lengths | the code lengths | symbols ... | end of block |
//
// Bits fill each byte from its lowest. Numbers are packed from their lowest bit too, but Huffman codes from their highest.

/** How far back a match can refer (section 2). */
export const WINDOW_BITS: number = 15
export const WINDOW_BYTES: number = 32768

/** The types of block (section 3.2.3). */
export const STORED: number = 0
export const FIXED: number = 1
export const DYNAMIC: number = 2

export const MAX_STORED_BYTES: number = 65535
export const MAX_MATCH: number = 258
export const MAX_CODE_BITS: number = 15

/** The literal alphabet holds the bytes, the end of a block, and the lengths. Distances have an alphabet of their own. */
export const END_OF_BLOCK: number = 256
export const LITERAL_SYMBOLS: number = 286
export const DISTANCE_SYMBOLS: number = 30

/** Section 3.2.5: lengths count from 3, and each doubling takes four symbols. The longest match has one to itself. */
export function lengthExtraBits(length: number): number {
  return length < 11 || length === MAX_MATCH ? 0 : 29 - Math.clz32(length - 3)
}

export function lengthSymbol(length: number, extraBits: number): number {
  return length === MAX_MATCH ? 285 : 257 + 4 * extraBits + ((length - 3) >> extraBits)
}

/** Distances count from 1, and each doubling takes two symbols. */
export function distanceExtraBits(distance: number): number {
  return distance < 5 ? 0 : 30 - Math.clz32(distance - 1)
}

export function distanceSymbol(distance: number, extraBits: number): number {
  return 2 * extraBits + ((distance - 1) >> extraBits)
}

/** Section 3.2.6. Each fixed code has two symbols that never occur, which make it complete. */
export const FIXED_LITERAL_SYMBOLS: number = 288
export const FIXED_DISTANCE_SYMBOLS: number = 32
export const FIXED_DISTANCE_BITS: number = 5

export function fixedLiteralBits(symbol: number): number {
  return symbol < 144 ? 8 : symbol < 256 ? 9 : symbol < 280 ? 7 : 8
}

/** Section 3.2.7: code lengths are symbols too. Three stand for runs: of the last length, of a few zeros, and of many. */
export const REPEAT: number = 16
export const FEW_ZEROS: number = 17
export const MANY_ZEROS: number = 18

export function runExtraBits(symbol: number): number {
  return symbol < REPEAT ? 0 : symbol === REPEAT ? 2 : symbol === FEW_ZEROS ? 3 : 7
}

export function shortestRun(symbol: number): number {
  return symbol === MANY_ZEROS ? 11 : 3
}

/** The order in which a header gives the lengths of the code for those symbols, the least likely last. */
export const CODE_LENGTH_ORDER: readonly number[] = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15]
