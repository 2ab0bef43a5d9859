// Paths as the system reads them. `join` and `resolve` will not do: they cancel `link/..`, which the system follows.

import { lstatSync, readlinkSync, realpathSync } from 'node:fs'
import { basename, dirname, isAbsolute, sep } from 'node:path'

/** Linux gives up after 40 links, and Windows after 63. */
const MAX_LINKS: number = 64

/** Where a process's open files have names. `/dev/stderr` and `/proc/self/fd/2` both lead to such a folder. */
const DESCRIPTOR_FOLDER: RegExp = /^\/(?:dev|proc\/\d+(?:\/task\/\d+)?)\/fd$/

/** A file that some process has open, as a path such as `/dev/fd/3` names it. */
export interface Descriptor {
  fd: number
  /** False for that of another process. */
  isOurs: boolean
  /** The file in which Linux says how it was opened. */
  infoPath: string
}

/** Where a path leads. */
export interface LinkEnd {
  /** A path whose last part is no link. The file need not exist. */
  target: string
  /** The descriptor that the path passed through, if it did. */
  descriptor: Descriptor | undefined
}

export function inFolder(folder: string, name: string): string {
  return folder === '' || endsInSeparator(folder) ? folder + name : folder + sep + name
}

export function endsInSeparator(path: string): boolean {
  return path.endsWith('/') || path.endsWith(sep)
}

function descriptorAt(folder: string, name: string): Descriptor | undefined {
  if (!DESCRIPTOR_FOLDER.test(folder) || !/^\d+$/.test(name)) return undefined
  const isOurs = folder === '/dev/fd' || folder.startsWith(`${realpathSync.native('/proc/self')}/`)
  return { fd: Number(name), isOurs, infoPath: `${folder}info/${name}` }
}

/** Follows the last part of a path through any chain of symbolic links, as opening it would. */
export function followLinks(path: string): LinkEnd {
  let target = path
  let descriptor: Descriptor | undefined
  for (let links = 0; links < MAX_LINKS; links++) {
    if (endsInSeparator(target)) throw new Error('it links to a directory')
    const folder = realpathSync.native(dirname(target))
    descriptor ??= descriptorAt(folder, basename(target))
    const isLink = lstatSync(target, { throwIfNoEntry: false })?.isSymbolicLink()
    if (!isLink) return { target: links === 0 ? path : inFolder(folder, basename(target)), descriptor }
    const next = readlinkSync(target)
    target = isAbsolute(next) ? next : inFolder(folder, next)
  }
  throw new Error('too many symbolic links encountered')
}
