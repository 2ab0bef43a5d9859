// A token is a literal byte or a match, in one number.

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
