import {
  adler32,
  bytesOf,
  checkOptions,
  integer,
  MAX_MESSAGE_BYTES,
  ofType,
  oneOf,
  SIZE_RULES,
  type SizeLimit,
  SOME_BYTES,
  WireError,
} from '@wirestack/core'
import { chooseEngine } from './choose-engine.ts'
import type { Engine, EngineName } from './engine.ts'

/** The options of `deflate`. */
export interface DeflateOptions extends SizeLimit {
  /**
   * The container: `zlib` (the default; PHP's `gzcompress`), `gzip` (`gzencode`), `raw` (`gzdeflate`), or `auto`,
   * which reads zlib or gzip and writes zlib.
   */
  format?: 'zlib' | 'gzip' | 'raw' | 'auto' | undefined
  /** From 0, which stores, to 9, the smallest and slowest. Default 6. */
  level?: number | undefined
  /** Bytes that both ends know, for the data to refer to. See `trainDictionary`. gzip cannot have one. */
  dictionary?: string | Uint8Array | undefined
  /** Default `native` where the runtime has zlib, and `fflate` elsewhere. */
  engine?: EngineName | undefined
  /**
   * What to do with bytes after the compressed data. Default `error`. `padding` skips zero bytes, between gzip members
   * too. `ignore` stops reading, and on a stream keeps the bytes for `rest()`.
   */
  trailing?: 'error' | 'padding' | 'ignore' | undefined
  /** `allow` accepts data that stops at a flush point, with no final block or trailer. Default `error`. */
  unfinished?: 'error' | 'allow' | undefined
  /** Lets each message refer to the earlier ones, as RFC 7692 does. It works above a framer, in the `raw` format. */
  shareContext?: boolean | undefined
}

/** The options, checked and complete. */
export interface Settings {
  format: NonNullable<DeflateOptions['format']>
  level: number
  trailing: NonNullable<DeflateOptions['trailing']>
  unfinished: NonNullable<DeflateOptions['unfinished']>
  maxMessageBytes: number
  dictionary: Uint8Array | undefined
  /** The dictionary's Adler-32, by which a zlib header names it. */
  dictionaryId: number | undefined
  engine: Engine
}

/** Checks the options in the name of `owner`, and fills in the defaults. */
export function settingsOf(owner: string, options: DeflateOptions): Settings {
  checkOptions(owner, options, {
    ...SIZE_RULES,
    format: oneOf('zlib', 'gzip', 'raw', 'auto'),
    level: integer(0, 9),
    dictionary: SOME_BYTES,
    engine: oneOf('native', 'fflate'),
    trailing: oneOf('error', 'padding', 'ignore'),
    unfinished: oneOf('error', 'allow'),
    shareContext: ofType('boolean'),
  })
  const {
    shareContext,
    format = shareContext ? 'raw' : 'zlib',
    level = 6,
    trailing = 'error',
    unfinished = 'error',
  } = options
  if (shareContext && format !== 'raw') {
    throw new WireError('BAD_STACK', owner, `shareContext writes raw deflate, not ${format}; leave out the format`)
  }
  if (options.dictionary && format === 'gzip') {
    throw new WireError('BAD_STACK', owner, 'gzip cannot have a dictionary; use the zlib or raw format')
  }
  const dictionary = options.dictionary ? bytesOf(options.dictionary) : undefined
  return {
    format,
    level,
    trailing,
    unfinished,
    dictionary,
    dictionaryId: dictionary && adler32(dictionary),
    engine: chooseEngine(owner, options.engine, dictionary !== undefined),
    maxMessageBytes: options.maxMessageBytes ?? MAX_MESSAGE_BYTES,
  }
}
