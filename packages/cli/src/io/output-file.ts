// The one way in which commands write to files.

import fs from 'node:fs'
import { isatty } from 'node:tty'
import type { Destination } from './destination.ts'
import { statsOf } from './file-identity.ts'
import { type Output, STANDARD_ERROR, STANDARD_OUTPUT, writing } from './output.ts'
import { replaceFile } from './replace-file.ts'

/** What a command does with its output. */
type Work = (output: Output) => Promise<void>

/** A file that is up to date after each write. */
export interface GrowingFile {
  write(bytes: Uint8Array): void
  close(): void
}

/** The faults of a file that may be written and not replaced: its folder is closed to us, or it is a mount point. */
const CANNOT_REPLACE: unknown[] = ['EACCES', 'EPERM', 'EROFS', 'EBUSY']

function outputTo(fd: number, path: string): Output {
  return { isTerminal: isatty(fd), write: (data) => writing(path, () => fs.writeFileSync(fd, data)) }
}

async function writeInto(destination: Exclude<Destination, { kind: 'file' }>, work: Work): Promise<void> {
  const { path } = destination
  if (destination.kind === 'stream') {
    const fd = writing(path, () => fs.openSync(path, statsOf(path)?.isFile() ? 'a' : 'w'))
    return work(outputTo(fd, path)).finally(() => fs.closeSync(fd))
  }
  const { fd } = destination
  // Node's own streams wait for a slow pipe. On a file they take a write that a full disk cut short for a whole one.
  if ((fd !== 1 && fd !== 2) || statsOf(fd)?.isFile()) return work(outputTo(fd, path))
  return work(fd === 1 ? STANDARD_OUTPUT : STANDARD_ERROR)
}

/** Lets `work` write as it goes. `replacesInput` says that the destination is the file that it reads. */
export function writeOutput(destination: Destination, replacesInput: boolean, work: Work): Promise<void> {
  if (destination.kind !== 'file') return writeInto(destination, work)
  return replaceFile(destination, {
    async fill(fd) {
      await work(outputTo(fd, destination.path))
      if (replacesInput && process.exitCode) throw new Error('the skipped messages would be lost with the input')
    },
    keepsGoodPart: true,
    mustSync: replacesInput,
  })
}

/** Writes contents that are complete, and of no use in part. */
export async function saveWhole(destination: Destination, contents: string | Uint8Array): Promise<void> {
  if (destination.kind !== 'file') return writeInto(destination, async (output) => output.write(contents))
  const { path, existing } = destination
  try {
    const fill = async (fd: number): Promise<void> => outputTo(fd, path).write(contents)
    await replaceFile(destination, { fill, keepsGoodPart: false, mustSync: false })
  } catch (error) {
    const { code } = ((error as Error).cause ?? {}) as NodeJS.ErrnoException
    if (!existing || !CANNOT_REPLACE.includes(code)) throw error
    writing(path, () => fs.writeFileSync(path, contents))
  }
}

/** Makes a file that only its owner can read, and that grows in place. Nothing that has the name is touched. */
export function createPrivateFile(path: string): GrowingFile {
  const fd = writing(path, () => fs.openSync(path, 'wx', 0o600))
  return { write: outputTo(fd, path).write, close: () => writing(path, () => fs.closeSync(fd)) }
}
