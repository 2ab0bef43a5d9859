import {
  adler32,
  bytesOf,
  checkOptions,
  integer,
  MAX_MESSAGE_BYTES,
  ofType,
  oneOf,
  type Rules,
  SIZE_RULES,
  type SizeLimit,
  SOME_BYTES,
  WireError,
} from '@wirestack/core'
import { chooseEngine } from './choose-engine.ts'
import type { Engine, EngineName } from './engine.ts'
import { WINDOW_BITS } from './format.ts'
import { encodeHeader, type GzipFields } from './gzip-header.ts'
import { ownEngine } from './own-engine.ts'
import { SHORT } from './writer/sizes.ts'

/** The options of `deflate`. */
export interface DeflateOptions extends SizeLimit {
  /**
   * The header and trailer around the compressed data. Default `zlib`. In PHP, `zlib` is `gzcompress`, `gzip` is
   * `gzencode` and `raw` is `gzdeflate`. `auto` reads zlib or gzip, and writes zlib.
   */
  format?: 'zlib' | 'gzip' | 'raw' | 'auto' | undefined
  /**
   * How hard to compress, from 0 to 9. Level 0 does not compress, and 9 is the smallest and slowest. The default gives
   * output about as small as level 6 does.
   */
  level?: number | undefined
  /**
   * From 8 to 15. The output refers at most 2^windowBits bytes back, so lower it for a peer with little memory. Default
   * 15.
   */
  windowBits?: number | undefined
  /**
   * Bytes that both ends know in advance, which make short messages smaller. {@link trainDictionary} builds them. The
   * gzip format cannot have a dictionary. By default there is none.
   */
  dictionary?: string | Uint8Array | undefined
  /**
   * Makes one library do all the work: `native` is the runtime's zlib, and `fflate` is JavaScript. By default the work
   * is shared between the runtime's zlib, if there is one, and wirestack's own code.
   */
  engine?: EngineName | undefined
  /**
   * What to do with bytes after the compressed data. Default `error`. `padding` skips zero bytes, between gzip members
   * too. `ignore` stops reading, and on a stream keeps the bytes for `rest()`.
   */
  trailing?: 'error' | 'padding' | 'ignore' | undefined
  /**
   * What to do with data that stops at a flush point, with no final block or trailer. Default `error`. `allow` accepts
   * it.
   */
  unfinished?: 'error' | 'allow' | undefined
  /**
   * Lets each message refer to the earlier ones, as WebSocket compression does (RFC 7692). It works above a framer, in
   * the `raw` format. Default false.
   */
  shareContext?: boolean | undefined
  /**
   * The name, time and comment to write in a gzip header. By default it has none of them. If you give this option, even
   * as `{}`, a flush before the first message sends the header.
   */
  header?: GzipFields | undefined
  /**
   * What the `gzip` format does with input that does not start with gzip's magic number. Default `error`. `allow`
   * passes it on unchanged, so one stack reads both compressed and plain files.
   */
  plain?: 'error' | 'allow' | undefined
}

/** The options, checked and complete. */
export interface Settings {
  /** The layer that has these settings. */
  owner: string
  format: NonNullable<DeflateOptions['format']>
  level: number
  windowBits: number
  trailing: NonNullable<DeflateOptions['trailing']>
  unfinished: NonNullable<DeflateOptions['unfinished']>
  plain: NonNullable<DeflateOptions['plain']>
  /** The gzip header, if the user gave its fields. */
  header: Uint8Array | undefined
  maxMessageBytes: number
  dictionary: Uint8Array | undefined
  /** The dictionary's Adler-32, by which a zlib header names it. */
  dictionaryId: number | undefined
  /** The engine that reads, and the one that writes. */
  reader: Engine
  writer: Engine
  /** The most input between two flushes that the short deflater takes. It is -1 if `writer` takes everything. */
  shortBytes: number
}

/** Up to this size the short deflater measures faster than zlib. */
const SHORT_BESIDE_ZLIB: number = 1024

/** Who does what, as the table in docs/compression.md has it. */
function enginesOf(owner: string, options: DeflateOptions): Pick<Settings, 'reader' | 'writer' | 'shortBytes'> {
  const { level, windowBits = WINDOW_BITS, engine: name } = options
  const engine = chooseEngine(owner, name, options.dictionary !== undefined)
  const isLeftToUs = level === undefined && name === undefined
  if (engine.name === 'native')
    return { reader: engine, writer: engine, shortBytes: isLeftToUs ? SHORT_BESIDE_ZLIB : -1 }
  const reader = name ? engine : ownEngine
  // fflate cannot limit how far back it refers.
  if (isLeftToUs || (windowBits < WINDOW_BITS && level !== 0))
    return { reader, writer: ownEngine, shortBytes: SHORT.pendingBytes }
  return { reader, writer: engine, shortBytes: -1 }
}

/** What each option of `deflate` must be. */
export function deflateRules(): Rules<DeflateOptions> {
  return {
    ...SIZE_RULES,
    format: oneOf('zlib', 'gzip', 'raw', 'auto'),
    level: integer(0, 9),
    windowBits: integer(8, WINDOW_BITS),
    dictionary: SOME_BYTES,
    engine: oneOf('native', 'fflate'),
    trailing: oneOf('error', 'padding', 'ignore'),
    unfinished: oneOf('error', 'allow'),
    shareContext: ofType('boolean'),
    header: ofType('object'),
    plain: oneOf('error', 'allow'),
  }
}

/** Checks the options in the name of `owner`, and fills in the defaults. */
export function settingsOf(owner: string, options: DeflateOptions): Settings {
  checkOptions(owner, options, deflateRules())
  const {
    shareContext,
    format = shareContext ? 'raw' : 'zlib',
    level = 6,
    trailing = 'error',
    unfinished = 'error',
    plain = 'error',
    header,
  } = options
  if (shareContext && format !== 'raw') {
    throw new WireError('BAD_STACK', owner, `shareContext writes raw deflate, not ${format}; leave out the format`)
  }
  if (options.dictionary && format === 'gzip') {
    throw new WireError('BAD_STACK', owner, 'gzip cannot have a dictionary; use the zlib or raw format')
  }
  if ((header || plain === 'allow') && format !== 'gzip') {
    throw new WireError('BAD_STACK', owner, `${header ? 'header' : 'plain'} is for gzip, so it needs format: 'gzip'`)
  }
  const dictionary = options.dictionary ? bytesOf(options.dictionary) : undefined
  return {
    owner,
    format,
    level,
    windowBits: options.windowBits ?? WINDOW_BITS,
    trailing,
    unfinished,
    plain,
    header: header && encodeHeader(owner, header),
    dictionary,
    dictionaryId: dictionary && adler32(dictionary),
    ...enginesOf(owner, options),
    maxMessageBytes: options.maxMessageBytes ?? MAX_MESSAGE_BYTES,
  }
}
