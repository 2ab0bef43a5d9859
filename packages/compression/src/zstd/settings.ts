import {
  bytesOf,
  checkOptions,
  integer,
  MAX_MESSAGE_BYTES,
  oneOf,
  SIZE_RULES,
  type SizeLimit,
  SOME_BYTES,
} from '@wirestack/core'
import type { Lender } from '../contexts.ts'
import { dictionaryIdOf } from './frame-header.ts'
import { checkRuntime, compressors, decompressors, MAX_WINDOW_BYTES, type ZstdContext } from './runtime.ts'

/** The options of `zstd`. */
export interface ZstdOptions extends SizeLimit {
  /**
   * How hard to compress, from 1 to 19. Level 19 is the smallest and slowest. Negative levels, down to -7, are faster
   * than 1. Default 3.
   */
  level?: number | undefined
  /**
   * Bytes that both ends know in advance, which make short messages smaller. Any bytes will do, such as those from
   * {@link trainDictionary} or a file made by `zstd --train`. By default there is none.
   */
  dictionary?: string | Uint8Array | undefined
  /**
   * The largest window to accept when decoding, up to 2 GiB. The window is the earlier output that a decoder must keep
   * in memory. Encoding stays within it too. Default 8 MiB.
   */
  maxWindowBytes?: number | undefined
  /**
   * What to do with data that stops between two blocks, with no last block or checksum. Default `error`. `allow`
   * accepts it.
   */
  unfinished?: 'error' | 'allow' | undefined
}

/** The options, checked and complete. */
export interface Settings {
  readonly maxMessageBytes: number
  readonly maxWindowBytes: number
  readonly unfinished: 'error' | 'allow'
  /** The number by which frames name the dictionary. It is 0 for plain bytes, and `undefined` with no dictionary. */
  readonly dictionaryId: number | undefined
  readonly compressors: Lender<ZstdContext>
  readonly decompressors: Lender<ZstdContext>
}

/** What RFC 8878 section 3.1.1.1.2 asks every reader to accept, and every writer to stay within: 8 MiB. */
const WINDOW_BYTES: number = 8_388_608

/** Checks the options and the runtime, and fills in the defaults. */
export function settingsOf(options: ZstdOptions): Settings {
  checkOptions('zstd', options, {
    ...SIZE_RULES,
    level: integer(-7, 19),
    dictionary: SOME_BYTES,
    maxWindowBytes: integer(1024, MAX_WINDOW_BYTES),
    unfinished: oneOf('error', 'allow'),
  })
  const { level = 3, maxWindowBytes = WINDOW_BYTES, maxMessageBytes = MAX_MESSAGE_BYTES } = options
  const dictionary = options.dictionary ? bytesOf(options.dictionary) : undefined
  checkRuntime(dictionary)
  // The window grows with the level, much as libzstd's own does. Levels over 19 would need more than 8 MiB.
  // Level 0 means the default.
  const usualLog = level >= 9 ? 23 : level >= 3 || level === 0 ? 21 : 19
  const windowLog = Math.min(usualLog, 31 - Math.clz32(maxWindowBytes))
  return {
    maxMessageBytes,
    maxWindowBytes,
    unfinished: options.unfinished ?? 'error',
    dictionaryId: dictionary && dictionaryIdOf(dictionary),
    compressors: compressors(level, windowLog, dictionary),
    decompressors: decompressors(maxWindowBytes, dictionary),
  }
}
