import { type BigIntStats, fstatSync, statSync } from 'node:fs'

/** A path, or the number of an open file. */
export type FileRef = string | number

/** What the system knows of a file, if it can tell. Inode numbers may be too large for a `number`. */
export function statsOf(file: FileRef): BigIntStats | undefined {
  try {
    return typeof file === 'number' ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true })
  } catch {
    return undefined
  }
}

/**
 * True if what is written to one can be read from the other, whatever their names. A terminal or a socket has two
 * separate directions, so it does not count. Windows gives every pipe the inode number 0.
 */
export function isSameFile(a: FileRef, b: FileRef): boolean {
  const [first, second] = [statsOf(a), statsOf(b)]
  if (!first || !second || first.ino === 0n || first.isCharacterDevice() || first.isSocket()) return false
  return first.ino === second.ino && first.dev === second.dev
}
