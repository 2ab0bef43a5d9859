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

/** The length less 3 and the distance less 1, so that both count from 0. */
export function lengthOf(token: number): number {
  return token & 0xff
}

export function distanceOf(token: number): number {
  return (token >> 8) - 1
}

/** Each doubling of the length takes four symbols. The longest match has one to itself, with no extra bits. */
export function lengthExtraBits(length: number): number {
  return length < 8 || length === 255 ? 0 : 29 - Math.clz32(length)
}

export function lengthSymbol(length: number, extraBits: number): number {
  return length === 255 ? 285 : 257 + 4 * extraBits + (length >> extraBits)
}

/** Each doubling of the distance takes two symbols. */
export function distanceExtraBits(distance: number): number {
  return distance < 4 ? 0 : 30 - Math.clz32(distance)
}

export function distanceSymbol(distance: number, extraBits: number): number {
  return 2 * extraBits + (distance >> extraBits)
}
