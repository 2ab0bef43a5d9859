// A token is a literal byte, or a match: "copy `length` bytes from `distance` back". RFC 1951 section 3.2.5 writes a
// length or a distance as a symbol for its range, and extra bits for its place in that range.

export const MAX_MATCH: number = 258

/** The literal alphabet holds the bytes, the end of a block, and the lengths. Distances have an alphabet of their own. */
export const END_OF_BLOCK: number = 256
export const LITERAL_SYMBOLS: number = 286
export const DISTANCE_SYMBOLS: number = 30

/** A distance is at least 1, so a match is never mistaken for a byte. */
export function matchToken(length: number, distance: number): number {
  return (distance << 8) | (length - 3)
}

export function isLiteral(token: number): boolean {
  return token < 256
}

export function matchLength(token: number): number {
  return (token & 0xff) + 3
}

export function matchDistance(token: number): number {
  return token >> 8
}

/** Lengths count from 3, and each doubling takes four symbols. The longest match has one to itself. */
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
