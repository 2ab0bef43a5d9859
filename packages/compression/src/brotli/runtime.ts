// The Brotli in node:zlib, and a test of whether this runtime has one that works.

import { ByteSink, builtin, bytesOf, concat, reason, WireError } from '@wirestack/core'
import { type Lender, lenderOf } from '../contexts.ts'
import type { Flush } from '../method.ts'
import { CHUNK_SIZE, HIDES_DAMAGE, NativeContext } from '../native-context.ts'

type Zlib = typeof import('node:zlib')

/** `BrotliEncoderOperation`. */
export const FLUSH_CODES: Record<Flush, number> = { none: 0, sync: 1, finish: 2 }

// `BrotliEncoderParameter`, whose numbers are part of the library's stable interface.
const QUALITY: number = 1
const WINDOW_BITS: number = 2

function openCompressor(level: number, windowBits: number): NativeContext {
  const params = { [QUALITY]: level, [WINDOW_BITS]: windowBits }
  return new NativeContext((builtin('zlib') as Zlib).createBrotliCompress({ chunkSize: CHUNK_SIZE, params }))
}

function openDecompressor(): NativeContext {
  return new NativeContext((builtin('zlib') as Zlib).createBrotliDecompress({ chunkSize: CHUNK_SIZE }))
}

/** The process's lender of compressors with these settings. None can be used again, since a reset forgets them. */
export function compressors(level: number, windowBits: number): Lender<NativeContext> {
  return lenderOf(undefined, `brotli ${level} ${windowBits}`, () => openCompressor(level, windowBits))
}

/** The process's lender of decompressors. */
export function decompressors(): Lender<NativeContext> {
  return lenderOf(undefined, 'brotli', openDecompressor)
}

/** Tries what we rely on: reporting damage, stopping at the end of the data, and reuse after a reset. */
function selfTest(): string | undefined {
  const input = bytesOf('the self-test of wirestack')
  const contexts = [openCompressor(1, 18), openDecompressor(), openDecompressor()]
  const [compressor, decompressor, damaged] = contexts
  try {
    // The bits that pad the last byte must be zero.
    if (!damaged.reportsDamage(Uint8Array.of(0xfe))) return HIDES_DAMAGE
    const compressed = new ByteSink()
    compressor.compress(input, FLUSH_CODES.finish, compressed)
    for (const plain of [new ByteSink(), new ByteSink()]) {
      const used = decompressor.decompress(concat([compressed.view(), input]), FLUSH_CODES.none, plain)
      if (used !== compressed.length || `${plain.view()}` !== `${input}`) return 'does not read what it wrote'
      decompressor.reset()
    }
    return undefined
  } finally {
    for (const context of contexts) context.close()
  }
}

function findProblem(): string | undefined {
  if (!builtin<Partial<Zlib>>('zlib')?.createBrotliDecompress) return 'this runtime has no Brotli'
  try {
    const flaw = selfTest()
    return flaw && `the Brotli of this runtime ${flaw}`
  } catch (error) {
    // Private API can fail in any way at all.
    return `the Brotli of this runtime fails: ${reason(error)}`
  }
}

let tested: { problem: string | undefined } | undefined

/** Throws `BAD_STACK` unless this runtime has a Brotli that works. */
export function checkRuntime(): void {
  tested ??= { problem: findProblem() }
  if (!tested.problem) return
  throw new WireError(
    'BAD_STACK',
    'brotli',
    `${tested.problem}; use Node or Bun, or use deflate(), which runs anywhere`,
  )
}
