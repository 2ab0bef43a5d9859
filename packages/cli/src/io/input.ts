import { createReadStream } from 'node:fs'
import { concat } from '@wirestack/core'
import { fileError, printNote } from './output.ts'

export type Chunks = AsyncGenerator<Uint8Array, void>

export function nameOf(file: string | undefined): string {
  return file === undefined || file === '-' ? 'standard input' : file
}

/** The bytes of a file, or of standard input. */
export async function* readBytes(file: string | undefined): Chunks {
  const isStdin = file === undefined || file === '-'
  if (isStdin && process.stdin.isTTY) printNote('reading standard input; end it with Ctrl-D')
  try {
    yield* isStdin ? process.stdin : createReadStream(file)
  } catch (error) {
    throw fileError('read', nameOf(file), error)
  }
}

/** The start of some input, and all of it, that start included. */
export interface Peeked {
  head: Uint8Array
  isAll: boolean
  chunks: Chunks
}

/** Reads until `isEnough` accepts a chunk, so a live pipe is not kept waiting. A fault is kept for its proper place. */
export async function peek(source: Chunks, isEnough: (chunk: Uint8Array, size: number) => boolean): Promise<Peeked> {
  const pieces: Uint8Array[] = []
  let failure: { error: unknown } | undefined
  let isAll = false
  try {
    for (let size = 0; ; ) {
      const next = await source.next()
      isAll = next.done === true
      if (next.done) break
      pieces.push(next.value)
      size += next.value.length
      if (isEnough(next.value, size)) break
    }
  } catch (error) {
    if (pieces.length === 0) throw error
    failure = { error }
  }
  async function* chunks(): Chunks {
    try {
      yield* pieces
      if (failure) throw failure.error
      yield* source
    } finally {
      await source.return()
    }
  }
  return { head: concat(pieces), isAll, chunks: chunks() }
}
