// RFC 8949 section 3. Every item starts with a head: a major type in three bits, five bits of additional information,
// and for the information 24 to 27 an argument in the next 1, 2, 4 or 8 bytes.

export const UNSIGNED: number = 0
export const NEGATIVE: number = 1
export const BYTES: number = 2
export const TEXT: number = 3
export const ARRAY: number = 4
export const MAP: number = 5
export const TAG: number = 6
export const SIMPLE: number = 7

/** The additional information of an indefinite length, and the byte that ends such an item. */
export const INDEFINITE: number = 31
export const BREAK: number = 0xff

/** How many bytes of argument follow the first byte. */
export function argumentSize(info: number): number {
  return info < 24 || info === INDEFINITE ? 0 : 1 << (info - 24)
}
