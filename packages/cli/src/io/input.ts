import { closeSync, createReadStream, fstatSync, openSync, readSync, type Stats, statSync } from 'node:fs'
import { concat } from '@wirestack/core'
import { fileError, printNote } from './output.ts'
import type { Tally } from './tally.ts'

export type Chunks = AsyncGenerator<Uint8Array, void>

export function isStdin(file: string | undefined): file is undefined | '-' {
  return file === undefined || file === '-'
}

export function nameOf(file: string | undefined): string {
  return isStdin(file) ? 'standard input' : file
}

/** The facts of an input that is an ordinary file, and no pipe. If it cannot be read, `readBytes` will say why. */
export function fileStats(file: string | undefined): Stats | undefined {
  try {
    const stats = isStdin(file) ? fstatSync(0) : statSync(file)
    return stats.isFile() ? stats : undefined
  } catch {
    return undefined
  }
}

/** The bytes of a file, or of standard input. */
export async function* readBytes(file: string | undefined, tally?: Tally): Chunks {
  if (isStdin(file) && process.stdin.isTTY) printNote('reading standard input; end it with Ctrl-D')
  try {
    for await (const chunk of isStdin(file) ? process.stdin : createReadStream(file)) {
      if (tally) tally.bytes += chunk.length
      yield chunk
    }
  } catch (error) {
    throw fileError('read', nameOf(file), error)
  }
}

/**
 * The bytes of an ordinary file, with no pause at which an encoder would flush, so that it gives the same output on
 * every run. Each chunk is only lent until the next is asked for.
 */
export function* readWithoutPause(file: string | undefined, tally: Tally): Generator<Uint8Array, void> {
  const buffer = new Uint8Array(256 << 10)
  let fd: number | undefined
  try {
    fd = isStdin(file) ? 0 : openSync(file, 'r')
    for (let size = readSync(fd, buffer); size > 0; size = readSync(fd, buffer)) {
      tally.bytes += size
      yield buffer.subarray(0, size)
    }
  } catch (error) {
    throw fileError('read', nameOf(file), error)
  } finally {
    if (fd) closeSync(fd)
  }
}

/** The start of some input, and all of it, that start included. */
export interface Peeked {
  head: Uint8Array
  isAll: boolean
  chunks: Chunks
}

/** Keeps the chunks that have been read ahead. */
export interface HeldChunks {
  push(chunk: Uint8Array): void
  /** Gives them in order. */
  drain(): Iterable<Uint8Array>
}

/** Says, of a chunk and the size of the input so far, that no more need be read ahead. */
type IsEnough = (chunk: Uint8Array, size: number) => boolean

/** Reads until `isEnough` accepts a chunk, so a live pipe is not kept waiting. A fault is kept for its proper place. */
export async function readAhead(source: Chunks, held: HeldChunks, isEnough: IsEnough): Promise<Omit<Peeked, 'head'>> {
  let size = 0
  let failure: { error: unknown } | undefined
  let isAll = false
  try {
    for (;;) {
      const next = await source.next()
      isAll = next.done === true
      if (next.done) break
      held.push(next.value)
      size += next.value.length
      if (isEnough(next.value, size)) break
    }
  } catch (error) {
    if (size === 0) throw error
    failure = { error }
  }
  async function* chunks(): Chunks {
    try {
      yield* held.drain()
      if (failure) throw failure.error
      yield* source
    } finally {
      await source.return()
    }
  }
  return { isAll, chunks: chunks() }
}

/** Reads ahead, and gives what it has read in one piece. */
export async function peek(source: Chunks, isEnough: IsEnough): Promise<Peeked> {
  const pieces: Uint8Array[] = []
  const held: HeldChunks = { push: (chunk) => pieces.push(chunk), drain: () => pieces.splice(0) }
  const { isAll, chunks } = await readAhead(source, held, isEnough)
  return { head: concat(pieces), isAll, chunks }
}
