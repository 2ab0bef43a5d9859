// The zstd in node:zlib, and a test of whether this runtime has one that works.

import { ByteSink, builtin, bytesOf, reason, WireError } from '@wirestack/core'
import { type Lender, lenderOf } from '../contexts.ts'
import type { Flush } from '../method.ts'
import { CHUNK_SIZE, HIDES_DAMAGE, NativeContext } from '../native-context.ts'
import { dictionaryIdOf } from './frame-header.ts'

type Create = (options: { chunkSize: number; dictionary: Uint8Array | undefined; params: object }) => unknown

interface Zlib {
  createZstdCompress: Create
  createZstdDecompress: Create
}

/** `ZSTD_EndDirective`. */
export const FLUSH_CODES: Record<Flush, number> = { none: 0, sync: 1, finish: 2 }

/** The largest window that libzstd takes, which is the 2 GiB of `zstd --long=31`. A 32-bit processor takes half as much. */
export const MAX_WINDOW_BYTES: number = 2_147_483_648

// `ZSTD_cParameter` and `ZSTD_dParameter`, whose numbers are part of libzstd's stable interface.
const C_LEVEL: number = 100
const C_WINDOW_LOG: number = 101
const C_TARGET_LENGTH: number = 106
const C_CHECKSUM: number = 201
const D_WINDOW_LOG_MAX: number = 100

/** Ending a frame leaves a context ready for the next, so one that stopped inside a frame must not be reused. */
export class ZstdContext extends NativeContext {
  /** The runtime's own reset forgets the level and the dictionary on Node 22 and Bun. */
  override reset(): void {}
}

function open(kind: keyof Zlib, dictionary: Uint8Array | undefined, params: object): ZstdContext {
  return new ZstdContext((builtin<Zlib>('zlib') as Zlib)[kind]({ chunkSize: CHUNK_SIZE, dictionary, params }))
}

/** The process's lender of compressors with these settings. */
export function compressors(level: number, windowLog: number, dictionary?: Uint8Array): Lender<ZstdContext> {
  // node:zlib takes -1 to mean "not set". The negative levels differ only in their target length, which is -level.
  const speed = level === -1 ? { [C_LEVEL]: -2, [C_TARGET_LENGTH]: 1 } : { [C_LEVEL]: level }
  const params = { ...speed, [C_WINDOW_LOG]: windowLog, [C_CHECKSUM]: 1 }
  return lenderOf(dictionary, `zstd ${level} ${windowLog}`, () => open('createZstdCompress', dictionary, params))
}

/** The process's lender of decompressors. We check windows ourselves, so their own limit need only be no lower. */
export function decompressors(maxWindowBytes: number, dictionary?: Uint8Array): Lender<ZstdContext> {
  const windowLog = maxWindowBytes > 2 ** 30 ? 31 : 30
  return lenderOf(dictionary, `zstd ${windowLog}`, () =>
    open('createZstdDecompress', dictionary, { [D_WINDOW_LOG_MAX]: windowLog }),
  )
}

const SAMPLE: string = 'The self-test of wirestack, in which nothing is said twice'

/** Sends the sample through two frames, as a reused context must, and gives the size of the second. */
function roundTrip(dictionary: Uint8Array | undefined): number {
  const compressor = open('createZstdCompress', dictionary, {})
  const decompressor = open('createZstdDecompress', dictionary, {})
  try {
    const sizes = [1, 2].map(() => {
      const [compressed, plain] = [new ByteSink(), new ByteSink()]
      compressor.compress(bytesOf(SAMPLE), FLUSH_CODES.finish, compressed)
      decompressor.decompress(compressed.view(), FLUSH_CODES.none, plain)
      if (String.fromCharCode(...plain.view()) !== SAMPLE) throw new Error('it does not read what it wrote')
      return compressed.length
    })
    return sizes[1]
  } finally {
    compressor.close()
    decompressor.close()
  }
}

/** True if it refuses a frame whose blocks are sound, and whose checksum is not. */
function reportsDamage(): boolean {
  const decompressor = open('createZstdDecompress', undefined, {})
  try {
    return decompressor.reportsDamage(Uint8Array.of(0x28, 0xb5, 0x2f, 0xfd, 0x04, 0x58, 0x09, 0, 0, 0x61, 0, 0, 0, 0))
  } finally {
    decompressor.close()
  }
}

let support: 'none' | 'hides damage' | 'plain' | 'dictionaries' | undefined

function findSupport(): typeof support {
  try {
    // Some runtimes take a dictionary and ignore it.
    const usesDictionary = roundTrip(bytesOf(SAMPLE)) < SAMPLE.length / 2
    if (!reportsDamage()) return 'hides damage'
    return usesDictionary ? 'dictionaries' : 'plain'
  } catch {
    // A missing function and a changed private API come to the same thing.
    return 'none'
  }
}

/** Throws `BAD_STACK` unless this runtime has a zstd that works, with `dictionary` if there is one. */
export function checkRuntime(dictionary: Uint8Array | undefined): void {
  const refuse = (problem: string): WireError => new WireError('BAD_STACK', 'zstd', problem)
  support ??= findSupport()
  if (support === 'none') {
    throw refuse(
      'this runtime has no zstd; use Node 22.15 or later, Bun or Deno, or use deflate(), which runs anywhere',
    )
  }
  if (support === 'hides damage') throw refuse(`the zstd of this runtime ${HIDES_DAMAGE}; use deflate()`)
  if (!dictionary) return
  if (support === 'plain')
    throw refuse('the zstd of this runtime ignores dictionaries; use Node 22.19 or later, or Bun')
  try {
    // Plain bytes cannot be wrong, but the tables in a file from `zstd --train` can.
    if (dictionaryIdOf(dictionary) !== 0) roundTrip(dictionary)
  } catch (error) {
    throw refuse(`the dictionary starts like a file from zstd --train, but is damaged: ${reason(error)}`)
  }
}
