import fc from 'fast-check'
import { CborSimple, CborTag } from 'wirestack'
import { ENGINES, HAS_ZLIB } from './cases.ts'
import { HAS_ZSTD } from './compression.ts'
import { jsonValue } from './property.ts'

const bytes = fc.uint8Array({ maxLength: 40 })
const line = fc.string({ unit: 'grapheme', maxLength: 12 })
const bigint = fc.bigInt({ min: 2n ** 53n, max: 2n ** 80n }).chain((value) => fc.constantFrom(value, -value))
const cborLeaf = fc.oneof(
  jsonValue,
  bytes,
  bigint,
  fc.double(),
  fc.date({ min: new Date(-4e12), max: new Date(4e12), noInvalidDate: true }),
  fc.constant(undefined),
  fc.constant(new CborSimple(5)),
)
const cborValue = fc.oneof(
  cborLeaf,
  fc.tuple(cborLeaf, cborLeaf).map(
    ([a, b]) =>
      new Map([
        [1, a],
        [[], b],
      ]),
  ),
  cborLeaf.map((value) => [new CborTag(99, value)]),
)

const anyNumbers = fc.array(fc.oneof(jsonValue, fc.constantFrom(NaN, Infinity, -Infinity)), { maxLength: 3 })
const shortFloats = fc.oneof(
  cborValue,
  fc.float(),
  fc.integer({ min: -2048, max: 2048 }).map((steps) => steps / 64),
)
const field = fc.stringMatching(/^[ :a€]{1,4}$/)
const eventOf = (data) => fc.record({ data, event: field, id: field, retry: fc.nat() }, { requiredKeys: ['data'] })
const paragraph = fc.array(line, { maxLength: 3 }).map((all) => all.join('\n'))
const blockOf = (data) =>
  fc
    .record({ data, event: field, id: field, retry: fc.nat(), comment: paragraph }, { requiredKeys: [] })
    .filter((block) => Object.keys(block).length > 0)

/** The values that each top layer carries, by its spec. A whole spec stands here if its framer is choosy. */
export const VALUES = {
  bytes,
  text: line,
  json: jsonValue,
  'json:bigint=true': fc.array(fc.oneof(jsonValue, bigint), { maxLength: 3 }),
  cbor: cborValue,
  'json-or-cbor': jsonValue,
  'json-values': jsonValue,
  'json-items': jsonValue,
  'cbor-sequence': cborValue,
  'json:nonFinite=true': anyNumbers,
  'json:maxObjects=9999': jsonValue,
  'json-or-cbor:nonFinite=true:floats=shortest': anyNumbers,
  'json-values:nonFinite=true:oversize=skip': anyNumbers,
  'json-items:nonFinite=true:oversize=skip': anyNumbers,
  'cbor:floats=shortest': shortFloats,
  'cbor:deterministic=true': shortFloats,
  'cbor-sequence:floats=shortest:oversize=skip': shortFloats,
  sse: eventOf(paragraph),
  'sse:json:until=[DONE]': eventOf(jsonValue),
  'sse:all=true': blockOf(paragraph),
  'sse:json:all=true:strict=true': blockOf(jsonValue),
  'bytes,fixed-size:3': fc.uint8Array({ minLength: 3, maxLength: 3 }),
  'bytes,slip': fc
    .array(fc.constantFrom(0, 0xc0, 0xdb, 0xdc, 0xdd), { minLength: 1 })
    .map((all) => Uint8Array.from(all)),
}

const PREFIXES = ['u16be', 'u16le', 'u24be', 'u24le', 'u32be', 'u32le', 'u64be', 'u64le', 'varint', 'decimal']
const deflates = (...options) =>
  ENGINES.flatMap((engine) => options.map((option) => `deflate:${option}${engine ? `:engine=${engine}` : ''}`))
const DEFLATES = deflates('zlib', 'gzip', 'raw', 'auto:level=1', 'level=0', 'dictionary=0x6e756c6c')
// With no engine named, short input goes to the writer for short messages.
const COMPRESSORS = [
  ...DEFLATES,
  ...['zlib', 'raw', 'dictionary=0x6e756c6c', 'gzip:trailing=padding', 'windowBits=9'].map(
    (option) => `deflate:${option}`,
  ),
  'deflate:gzip:name=a.txt:mtime=1700000000:comment=é',
  ...(HAS_ZLIB ? ['brotli', 'brotli:0', 'brotli:1:maxWindowBytes=1024'] : []),
  ...(HAS_ZSTD ? ['zstd', 'zstd:dictionary=0x6e756c6c6e756c6c', 'zstd:1:maxWindowBytes=1024'] : []),
]

export const CODECS = [
  'bytes',
  'text',
  'json',
  'json:bigint=true',
  'cbor',
  'json-or-cbor',
  'json:nonFinite=true',
  'json:maxObjects=9999',
  'json-or-cbor:nonFinite=true:floats=shortest',
  'cbor:floats=shortest',
  'cbor:deterministic=true',
]
export const STREAM_CODECS = [
  'json-values',
  'json-items',
  'cbor-sequence',
  'sse',
  'sse:json:until=[DONE]',
  'json-values:nonFinite=true:oversize=skip',
  'json-items:nonFinite=true:oversize=skip',
  'cbor-sequence:floats=shortest:oversize=skip',
]
export const SSE_BLOCKS = ['sse:all=true', 'sse:json:all=true:strict=true']
export const ON_MESSAGES = [
  'checksum',
  'checksum:crc32c',
  'checksum:adler32',
  ...['crc8', 'crc16-ccitt', 'crc16-xmodem', 'crc16-modbus:byteOrder=le'].map((sum) => `checksum:${sum}`),
  'magic:MG',
  ...COMPRESSORS,
  'deflate:gzip:plain=allow',
  'deflate:shareContext=true',
  ...deflates('shareContext=true'),
]
export const ON_STREAMS = ['magic:MG', ...COMPRESSORS, 'deflate:gzip:plain=allow']
export const TEXT_FRAMERS = [
  'lines',
  'lines:crlf',
  'lines:cr',
  'delimited:0x00',
  'delimited:0x000001',
  'delimited:0x1c0d:start=0x0b',
  'delimited:0x00:start=0x0001',
  'json-seq',
]
export const FRAMERS = [
  ...PREFIXES.map((prefix) => `length-prefix:${prefix}`),
  'length-prefix:magic=MG:adjust=4',
  'length-prefix:decimal:separator=0x20',
  'length-prefix:decimal:separator=0x0d0a',
  'netstring',
  'content-length',
  'grpc',
  'grpc:gzip',
  'grpc:deflate:engine=fflate',
  'deflate-frames',
  'deflate-frames:raw',
  'deflate-frames:gzip:name=a.txt',
  'deflate-frames:raw:engine=fflate:dictionary=0x6e756c6c',
  'guarded',
  'cobs',
  'length-prefix:varint:checksum=crc32',
  'length-prefix:u16le:magic=MG:checksum=crc16-modbus:byteOrder=le:resync=true',
]

/** Every layer at least once, in each of its positions. */
export const SPECS = [
  ...CODECS,
  ...CODECS.map((codec) => `${codec},length-prefix`),
  ...STREAM_CODECS,
  ...FRAMERS.map((framer) => `bytes,${framer}`),
  ...TEXT_FRAMERS.map((framer) => `json,${framer}`),
  ...ON_MESSAGES.map((layer) => `text,${layer},length-prefix`),
  ...ON_STREAMS.map((layer) => `text,length-prefix,${layer}`),
  'text,lines',
  'text,lines:cr',
  'bytes,slip',
  'bytes,fixed-size:3',
  'text,length-prefix:u8',
  'json,length-prefix:offset=1:adjust=4',
]

const one = (specs) => fc.constantFrom(...specs)
const some = (specs) => fc.array(one(specs), { maxLength: 2 })

export const randomSpec = fc
  .oneof(
    { weight: 4, arbitrary: fc.tuple(one(CODECS), some(ON_MESSAGES), one(FRAMERS), some(ON_STREAMS)) },
    fc.tuple(one(['json']), one(TEXT_FRAMERS), some(ON_STREAMS)),
    fc.tuple(one(['json', 'cbor']), one(['slip']), some(ON_STREAMS)),
    fc.tuple(one([...STREAM_CODECS, ...SSE_BLOCKS]), some(ON_STREAMS)),
    fc.tuple(one(CODECS), some(ON_MESSAGES)),
  )
  .map((layers) => layers.flat().join())

export const valuesFor = (spec) => VALUES[spec] ?? VALUES[spec.split(',')[0]]

/** A spec, with values that it carries. */
export const specAndValues = randomSpec.chain((spec) =>
  fc.tuple(fc.constant(spec), fc.array(valuesFor(spec), { maxLength: 5 })),
)
