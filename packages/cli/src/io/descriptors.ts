// What Linux tells of a process's open files. Other systems tell nothing, and their descriptors are taken on trust.

import { constants, readdirSync, readFileSync, readlinkSync } from 'node:fs'
import { isSameFile, statsOf } from './file-identity.ts'

/** How a file was opened, and where the next write would go. */
interface OpenState {
  flags: number
  position: number
}

function stateAt(infoPath: string): OpenState {
  const info = readFileSync(infoPath, 'latin1')
  return {
    flags: Number.parseInt(/^flags:\s*(\d+)/m.exec(info)?.[1] ?? '', 8),
    position: Number(/^pos:\s*(\d+)/m.exec(info)?.[1]),
  }
}

/**
 * False for a file that was opened to be read. Its descriptor is then only another name for it. One that is open both
 * ways, as by `<>`, counts as that if it `isInput`, or if a write would land on its contents.
 */
export function isForOutput(infoPath: string, size: number, isInput: boolean): boolean {
  if (!statsOf(infoPath)) return true
  const { flags, position } = stateAt(infoPath)
  if (flags & (constants.O_WRONLY | constants.O_APPEND)) return true
  return (flags & constants.O_RDWR) !== 0 && !isInput && position >= size
}

/** The descriptors by which a process holds the file at `path`. */
function descriptorsOf(pid: number | 'self', path: string): string[] {
  return readdirSync(`/proc/${pid}/fd`).filter((fd) => isSameFile(`/proc/${pid}/fd/${fd}`, path))
}

/**
 * True for one of the pipes by which Node wakes itself. They take the low numbers that the caller left free, and would
 * swallow any output. We hold both ends of such a pipe, and our parent holds neither.
 */
export function isInternalPipe(fd: number): boolean {
  const path = `/proc/self/fd/${fd}`
  try {
    if (!readlinkSync(path).startsWith('pipe:')) return false
    const ends = descriptorsOf('self', path).map(
      (end) => stateAt(`/proc/self/fdinfo/${end}`).flags & constants.O_WRONLY,
    )
    return new Set(ends).size > 1 && descriptorsOf(process.ppid, path).length === 0
  } catch {
    return false
  }
}
