import { type ByteSink, builtin } from '@wirestack/core'
import type { Flush } from '../method.ts'
import { CHUNK_SIZE, NativeContext } from '../native-context.ts'
import type { Deflater, Engine, Inflater } from './engine.ts'

const FLUSH_CODES: Record<Flush, number> = { none: 0, sync: 2, finish: 4 }

class ZlibContext extends NativeContext implements Deflater, Inflater {
  finished: boolean = false

  deflate(input: Uint8Array, flush: Flush, output: ByteSink): void {
    this.compress(input, FLUSH_CODES[flush], output)
  }

  inflate(input: Uint8Array, output: ByteSink): number | string {
    const used = this.decompress(input, FLUSH_CODES.sync, output)
    // There is no flag for the end. zlib stops short of its input, with room to spare, only there.
    this.finished = typeof used === 'number' && used < input.length && !this.hasMore
    return used
  }

  override reset(): void {
    super.reset()
    this.finished = false
  }
}

/** The runtime's zlib, untested, or `undefined` where there is none. */
export function nativeEngine(): Engine | undefined {
  const zlib = builtin<typeof import('node:zlib')>('zlib')
  return (
    zlib && {
      name: 'native',
      // zlib has no window of 8 bits. It keeps 262 bytes clear of a window's far end, so one of 9 bits will do.
      deflater: (level, windowBits, dictionary) =>
        new ZlibContext(
          zlib.createDeflateRaw({ level, windowBits: Math.max(windowBits, 9), dictionary, chunkSize: CHUNK_SIZE }),
        ),
      inflater: (dictionary) => new ZlibContext(zlib.createInflateRaw({ dictionary, chunkSize: CHUNK_SIZE })),
    }
  )
}
