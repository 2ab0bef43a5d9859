// Decides how a command may write to a path, and refuses one that would harm a file that the command reads.

import { type Stats, statSync } from 'node:fs'
import { resolve } from 'node:path'
import { isForOutput, isInternalPipe } from './descriptors.ts'
import { type FileRef, isSameFile, statsOf } from './file-identity.ts'
import { isStdin } from './input.ts'
import { endsInSeparator, followLinks } from './links.ts'
import { writing } from './output.ts'

/** An ordinary file, which is written under another name and then renamed. */
export interface WholeFile {
  kind: 'file'
  /** As the user gave it. */
  path: string
  /** Where its links lead. Renaming onto a link would replace the link. */
  target: string
  existing: Stats | undefined
}

/** Where output goes. Only a `WholeFile` is ever replaced: the others are written to as they are. */
export type Destination =
  | WholeFile
  /** Something that we were given open, such as standard output. Others may be writing to it too. */
  | { kind: 'descriptor'; path: string; fd: number }
  /** A device, a named pipe, or a file that another process has open. */
  | { kind: 'stream'; path: string }

/** A file that a command reads. */
export interface Source {
  file: FileRef
  /** What it is, in errors. */
  name: string
}

export const STDOUT: Destination = { kind: 'descriptor', path: 'standard output', fd: 1 }

export function inputSource(file: string | undefined): Source {
  return isStdin(file) ? { file: 0, name: 'the file on standard input' } : { file, name: `the input ${file}` }
}

export function dictionarySource(file: string): Source {
  return { file, name: `the dictionary ${file}` }
}

function locate(path: string, input: Source): Destination {
  const existing = statSync(path, { throwIfNoEntry: false })
  const { target, descriptor } = followLinks(path)
  if (descriptor && existing) {
    const { fd, isOurs, infoPath } = descriptor
    if (isOurs && isInternalPipe(fd)) throw new Error(`the command was not given a descriptor ${fd}`)
    const isStandard = fd === 1 || fd === 2
    const isOpenFile =
      existing.isFile() &&
      (isStandard || existing.nlink === 0 || isForOutput(infoPath, existing.size, isSameFile(path, input.file)))
    // A socket cannot be opened by name. A pipe is opened anew, since the one that we hold may not wait for its reader.
    if (isOurs && (isOpenFile || existing.isSocket() || isStandard)) return { kind: 'descriptor', path, fd }
    if (isOpenFile) return { kind: 'stream', path }
  }
  if (existing && !existing.isFile()) return { kind: 'stream', path }
  if (existing && target !== path && statsOf(target)?.ino !== statsOf(path)?.ino)
    throw new Error('the file that it links to has no name that can be used')
  return { kind: 'file', path, target, existing }
}

/** The destination for the value of a `flag` such as `--output`. With none, or `-`, it is standard output. */
export function destinationOf(flag: string, path: string | undefined, input: Source): Destination {
  if (path === undefined || path === '-' || path === '/dev/stdout') return STDOUT
  if (path === '' || endsInSeparator(path)) throw new Error(`${flag} needs the name of a file`)
  return writing(path, () => locate(path, input))
}

/** Throws if the path that a `flag` gives is one of `sources`. Names count only where neither file exists. */
export function refuseOverwriting(flag: string, path: string, sources: Source[]): void {
  for (const { file, name } of sources) {
    const isSameName = typeof file === 'string' && !statsOf(file) && !statsOf(path) && resolve(file) === resolve(path)
    if (isSameName || isSameFile(path, file)) throw new Error(`${flag} would overwrite ${name}`)
  }
}

/** Throws if a destination that is written to as it is, and not replaced, is one of `sources`. */
export function refuseWritingInto(destination: Destination, sources: Source[]): void {
  if (destination.kind === 'file') return
  const written = destination.kind === 'descriptor' ? destination.fd : destination.path
  const source = sources.find(({ file }) => isSameFile(written, file))
  if (source) throw new Error(`${destination.path} is ${source.name}; send the output to another file`)
}

/** Throws if standard error is the input. Each report of a skipped message would be read as one more bad message. */
export function refuseReportingInto(input: Source): void {
  refuseWritingInto({ kind: 'descriptor', path: 'standard error', fd: 2 }, [input])
}
