import { bytes, cbor, cborSequence, json, jsonItems, jsonOrCbor, jsonValues, text } from '@wirestack/codecs'
import { brotli, type DeflateOptions, deflate, deflateFrames, grpc, zstd } from '@wirestack/compression'
import {
  type ChecksumOptions,
  checkArgument,
  checkOptions,
  describe,
  type Layer,
  ofType,
  reason,
  Stack,
  stackOf,
  WireError,
} from '@wirestack/core'
import {
  cobs,
  contentLength,
  delimited,
  fixedSize,
  jsonSeq,
  type LengthPrefixOptions,
  lengthPrefix,
  lines,
  netstring,
  slip,
  sse,
} from '@wirestack/framing'
import { checksum, guarded, magic } from '@wirestack/guards'

/** The options of `parseStack`. */
export interface ParseStackOptions {
  /** Reads the file that `dictionary=PATH` names. Node's `readFileSync` will do. By default a spec can read no file. */
  readFile?: ((path: string) => Uint8Array) | undefined
}

/** How a spec calls a layer: the option that may go unnamed, and whether the layer takes it as its first argument. */
interface Entry {
  make: (...args: never[]) => Layer
  main?: string
  isArgument?: boolean
}

interface FlatLengthPrefixOptions extends Omit<LengthPrefixOptions, 'checksum'>, Pick<ChecksumOptions, 'byteOrder'> {
  checksum?: ChecksumOptions['algorithm']
}

/** `header=true` stands for a header with no fields. */
type FlatHeader = DeflateOptions['header'] & { header?: unknown }

const LAYERS: Record<string, Entry> = {
  bytes: { make: bytes },
  text: { make: text },
  json: { make: json },
  cbor: { make: cbor },
  'json-or-cbor': { make: jsonOrCbor },
  checksum: { make: checksum, main: 'algorithm' },
  magic: { make: magic, main: 'magic', isArgument: true },
  deflate: { make: (options: FlatHeader) => deflate(nestHeader(options)), main: 'format' },
  zstd: { make: zstd, main: 'level' },
  brotli: { make: brotli, main: 'level' },
  'length-prefix': { make: flatLengthPrefix, main: 'prefix' },
  lines: { make: lines, main: 'eol' },
  delimited: { make: delimited, main: 'delimiter', isArgument: true },
  netstring: { make: netstring },
  'content-length': { make: contentLength },
  'json-seq': { make: jsonSeq },
  cobs: { make: cobs },
  slip: { make: slip },
  'fixed-size': { make: fixedSize, main: 'bytes', isArgument: true },
  grpc: { make: grpc, main: 'encoding' },
  'deflate-frames': { make: (options: FlatHeader) => deflateFrames(nestHeader(options)), main: 'format' },
  guarded: { make: guarded, main: 'magic' },
  sse: { make: sse, main: 'data' },
  'json-values': { make: jsonValues },
  'cbor-sequence': { make: cborSequence },
  'json-items': { make: jsonItems, main: 'pointer', isArgument: true },
}

/** Names that people try, and what to suggest for them. */
const SYNONYMS: Map<string, string> = new Map([
  ['gzip', 'deflate:gzip'],
  ['zlib', 'deflate'],
  ['br', 'brotli'],
  ['jsonl', 'json,lines'],
  ['ndjson', 'json,lines'],
  ['crc32', 'checksum'],
])

const ESCAPES: Record<string, string> = { n: '\n', r: '\r', t: '\t', 0: '\0', '\\': '\\', ',': ',', ':': ':', '=': '=' }

/** The options whose values are bytes. */
const BYTES_KEYS: string[] = ['magic', 'delimiter', 'start', 'separator']

/** The white space around a layer, but not a space that is the whole value of its last option. */
const PADDING: RegExp = /^\s+|(?<!\s|:(?:start|separator)=)\s+$/g

/** The colon after a Windows drive letter. No option starts with a slash, so it cannot be one that joins options. */
const DRIVE_COLON: RegExp = /(?<=:dictionary=(?:\\\\[?.]\\)?[a-zA-Z]):(?=[\\/])/

/**
 * Builds a stack from text, for command lines and configuration files. Layers are named in kebab case and joined by
 * commas. A layer's main option follows a colon, and so does each `key=value`.
 *
 * Write bytes as text, or in hexadecimal after `0x`. The escapes are `\n \r \t \0 \\ \, \: \=`. The Windows path of a
 * dictionary needs no escapes.
 *
 * @example
 * ```ts
 * import { decodeOne, encodeOne, parseStack } from 'wirestack'
 *
 * const layer = parseStack('json,deflate:gzip:level=9,length-prefix:u32le')
 * console.log(decodeOne(layer, encodeOne(layer, { id: 1 }))) // => { id: 1 }
 * ```
 */
export function parseStack<T = unknown>(spec: string, options: ParseStackOptions = {}): Layer<T> {
  checkArgument('parseStack', 'the spec', spec, ofType('string'))
  checkOptions('parseStack', options, { readFile: ofType('function') })
  const layers = split(spec, ',').map((layerSpec) => parseLayer(layerSpec.replace(PADDING, ''), options))
  return new Stack(layers.flatMap((layer) => stackOf('parseStack', layer).parts))
}

/** A spec has no nesting, so `checksum` names the algorithm, and its `byteOrder` stands beside it. */
function flatLengthPrefix({ checksum: algorithm, byteOrder, ...options }: FlatLengthPrefixOptions): Layer {
  if (algorithm !== undefined) return lengthPrefix({ ...options, checksum: { algorithm, byteOrder } })
  if (byteOrder === undefined) return lengthPrefix(options)
  const problem = "byteOrder is that of a checksum; the length's is in its prefix, such as u32le"
  throw new WireError('BAD_STACK', 'length-prefix', problem)
}

/** The fields of a gzip header stand beside the layer's other options too. */
function nestHeader({ name, mtime, comment, header, ...options }: FlatHeader = {}): object {
  if (header !== undefined) checkArgument('parseStack', 'header', header, ofType('boolean'))
  return (name ?? mtime ?? comment) === undefined && !header
    ? options
    : { ...options, header: { name, mtime, comment } }
}

function parseLayer(spec: string, { readFile }: ParseStackOptions): Layer {
  const [name, ...fields] = split(spec.replace(DRIVE_COLON, '\\:'), ':')
  if (!Object.hasOwn(LAYERS, name)) {
    const names = Object.keys(LAYERS)
    const nearest = names.reduce((best, known) => (distance(known, name) < distance(best, name) ? known : best))
    const meant = SYNONYMS.get(name) ?? (distance(nearest, name) <= 2 ? nearest : undefined)
    const hint = meant ? `did you mean ${meant}?` : `the layers are ${names.join(', ')}`
    throw new WireError('BAD_STACK', 'parseStack', `unknown layer ${describe(name)}; ${hint}`)
  }
  const { make, main, isArgument } = LAYERS[name]
  const options = new Map<string, unknown>()
  for (const field of fields) {
    const [, key = main, value] = /^(?:(\w+)=)?(.*)$/s.exec(field) as RegExpExecArray
    if (!key) throw new WireError('BAD_STACK', name, `has no main option, so write ${describe(field)} as key=value`)
    if (options.has(key)) throw new WireError('BAD_STACK', name, `${key} is given twice; layers are joined by commas`)
    options.set(key, parseValue(key, value, readFile))
  }
  const argument = isArgument ? [options.get(main as string)] : []
  if (isArgument) options.delete(main as string)
  return make(...([...argument, Object.fromEntries(options)] as never[]))
}

function parseValue(key: string, written: string, readFile: ParseStackOptions['readFile']): unknown {
  const value = unescaped(written)
  if (BYTES_KEYS.includes(key) || key === 'dictionary') {
    if (value.startsWith('0x')) return parseHex(key, value.slice(2))
    return key === 'dictionary' ? readDictionary(written, readFile) : value
  }
  if (key === 'until' || key === 'name' || key === 'comment') return value
  if (key === 'mtime') return parseTime(value)
  if (key === 'data') return parseStack(value)
  if (key === 'eol' && /^(cr|lf|crlf)$/i.test(value)) return value.replace(/cr/i, '\r').replace(/lf/i, '\n')
  if (value === 'true' || value === 'false') return value === 'true'
  return /^-?\d+$/.test(value) ? Number(value) : value
}

function parseHex(key: string, digits: string): Uint8Array {
  checkArgument('parseStack', key, `0x${digits}`, [
    'pairs of hexadecimal digits after 0x',
    () => /^([\da-f]{2})+$/i.test(digits),
  ])
  return Uint8Array.from(digits.match(/../g) as string[], (pair) => Number.parseInt(pair, 16))
}

/** Seconds since 1970, as `date +%s` prints them. */
function parseTime(seconds: string): Date {
  checkArgument('parseStack', 'mtime', seconds, [
    'a count of seconds since 1970, below 2^32',
    () => /^\d+$/.test(seconds) && Number(seconds) < 2 ** 32,
  ])
  return new Date(Number(seconds) * 1000)
}

function unescaped(written: string): string {
  return written.replace(/\\(.)/gs, (all, char) => ESCAPES[char] ?? all)
}

/** In a path, `\t` is far more likely to start a name than to be a tab, and `\\host\share` keeps both its backslashes. */
function pathOf(written: string): string {
  const isShare = /^\\\\[^\\]+\\[^\\,:=]/.test(written)
  return (isShare ? '\\' : '') + written.replace(/\\([\\,:=])/g, '$1')
}

function readDictionary(written: string, readFile: ParseStackOptions['readFile']): Uint8Array {
  if (!readFile) {
    throw new WireError(
      'BAD_STACK',
      'parseStack',
      'to read a dictionary file, pass { readFile: readFileSync }, or give its bytes after 0x',
    )
  }
  let cause: unknown
  for (const path of new Set([pathOf(written), unescaped(written)])) {
    try {
      return readFile(path)
    } catch (error) {
      cause ??= error
    }
  }
  throw new WireError('BAD_STACK', 'parseStack', `cannot read the dictionary: ${reason(cause)}`, { cause })
}

/** Splits at each separator that no backslash escapes, and leaves the escapes as they are. */
function split(text: string, separator: string): string[] {
  const pieces = ['']
  for (const [token] of text.matchAll(/\\.|./gs)) {
    if (token === separator) pieces.push('')
    else pieces[pieces.length - 1] += token
  }
  return pieces
}

/** The length of the stretch in which two names differ, apart from case and punctuation. */
function distance(known: string, typed: string): number {
  const [a, b] = [known, typed].map((name) => name.toLowerCase().replace(/[-_]/g, ''))
  const shorter = Math.min(a.length, b.length)
  let same = 0
  while (same < shorter && a[same] === b[same]) same++
  for (let back = 1; same < shorter && a.at(-back) === b.at(-back); back++) same++
  return Math.max(a.length, b.length) - same
}
