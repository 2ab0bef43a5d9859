// What values take on the heap of 64-bit V8 without pointer compression, as Node is built. Other builds take less.

/** A reference to a value, in an array or an object. A small integer, a boolean or null needs nothing more. */
export const SLOT: number = 8
/** A number that is not a small integer. */
export const BOXED_NUMBER: number = 16
export const ARRAY_HEADER: number = 48
export const OBJECT_HEADER: number = 24
/** An object that starts with no keys has room for four. */
export const EMPTY_OBJECT: number = OBJECT_HEADER + 4 * SLOT
/** An entry of a hash table is three slots, and a table can be two thirds empty. */
export const TABLE_ENTRY: number = 9 * SLOT

/** A string of `length` UTF-16 units. One character beyond Latin-1 makes it wide: two bytes for each unit. */
export function stringCost(length: number, isWide: boolean): number {
  return 20 + (isWide ? 2 * length : length)
}

/** The hash table in which an object keeps `count` integer keys that are far apart. */
export function sparseCost(count: number): number {
  return 72 + count * TABLE_ENTRY
}
