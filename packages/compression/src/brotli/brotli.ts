import {
  type Bytes,
  checkOptions,
  integer,
  type Layer,
  MAX_MESSAGE_BYTES,
  oneOf,
  SIZE_RULES,
  type SizeLimit,
} from '@wirestack/core'
import { byPosition } from '../by-position.ts'
import { BrotliCompressor } from './compressor.ts'
import { BrotliDecompressor } from './decompressor.ts'
import { checkRuntime, compressors } from './runtime.ts'

/** The options of `brotli`. */
type BrotliOptions = SizeLimit & {
  /**
   * How hard to compress, from 0 to 11. Level 11 is the smallest and by far the slowest. Default 4, which suits
   * streams.
   */
  level?: number | undefined
  /**
   * The largest window to accept when decoding, in bytes. The window is the earlier output that a decoder must keep in
   * memory. Encoding stays within it too. Default 16 MiB, which is the most that Brotli allows.
   */
  maxWindowBytes?: number | undefined
  /** What to do with data that stops at a flush point, with no last block. Default `error`. `allow` accepts it. */
  unfinished?: 'error' | 'allow' | undefined
}

/** The largest window of RFC 7932, which the brotli command uses: 16 MiB. */
const MAX_WINDOW_BYTES: number = 16_777_216

/**
 * Compresses with Brotli (RFC 7932): each message alone above a framer, and the whole stream below one. It needs the
 * runtime's own Brotli, as in Node and Bun. Brotli has no checksum, so damage can give wrong bytes with no error.
 *
 * ```text
 * above a framer   | length | window size, blocks | length | window size, blocks |
 * below a framer   | window size, blocks up to a flush | blocks up to a flush | last block |
 * ```
 *
 * @example
 * ```ts
 * import { brotli, decodeOne, encodeOne } from 'wirestack'
 *
 * const packed = encodeOne(brotli(), Buffer.from('tick '.repeat(1000)))
 * console.log(packed.length < 50) // => true
 * console.log(decodeOne(brotli(), packed).length) // => 5000
 * ```
 */
export function brotli(
  options: BrotliOptions = {},
): Layer<Bytes, { message: 'binary'; binary: 'binary'; stream: 'stream' }> {
  checkOptions('brotli', options, {
    ...SIZE_RULES,
    level: integer(0, 11),
    maxWindowBytes: integer(1024, MAX_WINDOW_BYTES),
    unfinished: oneOf('error', 'allow'),
  })
  checkRuntime()
  const { level = 4, maxWindowBytes = MAX_WINDOW_BYTES, unfinished = 'error' } = options
  const windowBits = Math.min(level > 5 ? 22 : 19, 31 - Math.clz32(maxWindowBytes))
  // Levels 0 and 1 state a window of at least 18 bits, whatever they are told.
  const lender = compressors(windowBits < 18 ? Math.max(level, 2) : level, windowBits)
  return byPosition('brotli', {
    maxMessageBytes: options.maxMessageBytes ?? MAX_MESSAGE_BYTES,
    aheadBytes: maxWindowBytes,
    compressor: () => new BrotliCompressor(lender),
    decompressor: (fail) => new BrotliDecompressor({ maxWindowBytes, unfinished }, fail),
  })
}
