import { gzipSync } from 'node:zlib'
import { expect, test } from 'vitest'
import { encodeAll, parseStack } from 'wirestack'
import { specOf } from '../../packages/cli/src/inspect/probe.ts'
import { search } from '../../packages/cli/src/inspect/search.ts'
import { join, noise, toHex } from '../support/cases.ts'
import { CLI, run } from '../support/programs.ts'

const messages = (count) => Array.from({ length: count }, (_, id) => ({ id, note: toHex(noise((id * 37) % 90, id)) }))
const capture = (spec, values = messages(20)) => encodeAll(parseStack(spec), values)
const specsFor = (head) => search({ head, isAll: true }).map(specOf)
const inspect = (input, ...flags) => run([...CLI, 'inspect', ...flags], { input })

test.each([
  ...['u8', 'u16be', 'u16le', 'u24be', 'u24le', 'u32be', 'u32le', 'u64be', 'u64le', 'varint', 'decimal'].map(
    (prefix) => `json,length-prefix:${prefix}`,
  ),
  ...['lines', 'netstring', 'content-length', 'json-seq', 'grpc', 'grpc:gzip', 'guarded', 'delimited:0x00'].map(
    (framer) => `json,${framer}`,
  ),
  'cbor,length-prefix:u32be',
  'json,deflate,length-prefix:u32le',
  'cbor,deflate:gzip,checksum:crc32c,length-prefix:varint',
  'json,deflate:raw,length-prefix:u32le',
  'json,deflate:shareContext=true,length-prefix:u32be',
  'json,lines,deflate',
  'json,lines,deflate:gzip',
  'cbor,length-prefix:u32le,deflate:raw',
  'json,lines,brotli',
  'json,brotli,length-prefix:u32be',
  'json,deflate-frames',
  'cbor-sequence',
  'json,lines:cr',
  'json,lines:cr,deflate:gzip',
  'json,cobs',
  'cbor,cobs',
  'json,slip',
  'cbor,checksum:crc16-ccitt,slip',
  'json,checksum:crc8,cobs',
  'json,deflate:raw,checksum:crc16-modbus:byteOrder=le,cobs',
  'json,checksum:byteOrder=le,length-prefix:u32le',
  'json,length-prefix:u32be:checksum=crc32',
  'cbor,length-prefix:u16le:checksum=crc16-xmodem:byteOrder=le,deflate',
  'json,length-prefix:u16be:magic=0xaa55',
])('finds %s, in a long capture and a short one', (spec) => {
  expect(specsFor(capture(spec))[0]).toBe(spec)
  expect(specsFor(capture(spec, messages(2)))).toContain(spec)
})

test('a pretty-printed array is items, and one on a single line may also be one message', () => {
  expect(specsFor(gzipSync(JSON.stringify(messages(9), undefined, 2)))).toContain('json-items,deflate:gzip')
  expect(specsFor(capture('json-items'))).toEqual(['json,lines', 'json-values', 'json-items'])
})

test('finds text, opaque bytes and a stream that was never finished', () => {
  expect(specsFor(join('first line\r\nsecond line\r\n'))[0]).toBe('text,lines')
  expect(specsFor(capture('bytes,length-prefix:u32le', [noise(50), noise(70), noise(9)]))[0]).toBe(
    'bytes,length-prefix:u32le',
  )
  const encoder = parseStack('json,lines,deflate').encoder()
  encoder.write({ a: 1 })
  encoder.flush()
  expect(specsFor(join(...encoder))[0]).toBe('json,lines,deflate:unfinished=allow')
})

test.each([
  'bytes,cobs',
  'bytes,slip',
  'bytes,checksum:crc8,length-prefix:u16be',
  'bytes,checksum:crc16-xmodem,cobs',
  'bytes,length-prefix:u8:checksum=crc8',
  'bytes,length-prefix:u16le:magic=0xb562:offset=2:checksum=crc16-modbus:byteOrder=le',
  'bytes,length-prefix:u8:magic=0x7e:checksum=crc16-ccitt',
])('finds %s around opaque bytes', (spec) => {
  const values = Array.from({ length: 20 }, (_, i) => noise(20 + 9 * i, i + 1))
  expect(specsFor(capture(spec, values))[0]).toBe(spec)
})

test('finds records of one size by their checksums, and only by those', () => {
  const records = Array.from({ length: 20 }, (_, i) => noise(10, i + 1))
  expect(specsFor(capture('bytes,checksum:crc16-xmodem,fixed-size:12', records))).toEqual([
    'bytes,checksum:crc16-xmodem,fixed-size:12',
  ])
  expect(specsFor(capture('bytes,fixed-size:10', records))).toEqual([])
})

test('a short checksum is not claimed from one frame repeated, or from zeros', () => {
  const lucky = capture('bytes,checksum:crc8', [noise(30)])[0]
  for (const message of [lucky, new Uint8Array(30)])
    expect(specsFor(capture('bytes,length-prefix:u32le', Array(50).fill(message))).join(' ')).not.toMatch(
      /checksum|cobs|slip|fixed/,
    )
  expect(specsFor(new Uint8Array(999))).toEqual([])
})

test.each([
  ['json,lines', ['json,lines', 'json-values']],
  ['json,delimited:0x00', ['json,delimited:0x00']],
  ['cbor,length-prefix:u16be', ['cbor,length-prefix:u16be']],
  ['json,checksum,length-prefix:u32le', ['json,checksum,length-prefix:u32le']],
])('%s is taken for no framing of a device, whole or cut', (spec, specs) => {
  expect(specsFor(capture(spec))).toEqual(specs)
  expect(specsFor(capture(spec).subarray(0, -9)).join(' ')).not.toMatch(/magic|cobs|slip|fixed|crc|:cr/)
})

test.each([
  ['data: {"a":1}\n\n: ping\n\nevent: x\ndata: {"a":2}\n\n', 'sse:json'],
  ['data: {"a":1}\r\n\r\ndata: [DONE]\r\n\r\n', 'sse:json:until=[DONE]'],
  ['data: hello\r\rdata: world\r\r', 'sse'],
  ['name: x\ndata: 1\n\nname: y\ndata: 2\n\n', 'text,lines'],
])('%j is %s, compressed or not', (text, spec) => {
  expect(specsFor(join(text))).toEqual([spec])
  expect(specsFor(gzipSync(text))).toEqual([`${spec},deflate:gzip`])
})

test('finds gzip that is padded with zeros', () => {
  expect(specsFor(join(capture('json,lines,deflate:gzip'), new Uint8Array(99)))[0]).toBe(
    'json,lines,deflate:gzip:trailing=padding',
  )
})

test('names UTF-16, and the line of a fault', () => {
  for (const text of ['\ufeff{"a":1}\n', '{"a":1}\n{"a":2}\n'])
    expect(inspect(Buffer.from(text, 'utf16le'))).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('is UTF-16LE text'),
    })
  expect(inspect('{"a":1}\n\n{"a":x}\n{"a":3}\n').stdout).toContain('At byte 9 of the capture, on line 3:')
})

test('says that JSON Lines in a code page are not UTF-8', () => {
  const text = '{"id":1,"name":"Zoë","t":1.5}\n{"id":2,"name":"Müller","t":2}\n'
  expect(inspect(Buffer.from(text, 'latin1')).stdout).toContain(
    'No known stack fits: the capture is text that is not UTF-8',
  )
})

test('finds nothing in noise', () => {
  for (let seed = 1; seed <= 150; seed++) expect(specsFor(noise(40 + seed * seed, seed)), `seed ${seed}`).toEqual([])
  expect(inspect(noise(999))).toMatchObject({ status: 1, stdout: expect.stringContaining('No known stack fits') })
  expect(JSON.parse(inspect(noise(999), '--json').stdout).spec).toBeNull()
  expect(inspect('').stderr).toContain('is empty')
})

test('counts the messages and their sizes', () => {
  const { status, stdout } = inspect(capture('json,length-prefix:u32le', [{ a: 1 }, { b: 'long' }]), '--json')
  expect([status, JSON.parse(stdout)]).toMatchObject([
    0,
    { spec: 'json,length-prefix:u32le', messages: 2, sizes: { min: 7, max: 12 }, fault: null },
  ])
})

test('says when several specs fit', () => {
  expect(inspect(capture('json,length-prefix:u8', [{ a: 1 }, { b: 2 }])).stdout).toMatch(
    /varint\nSeveral specs fit.*length-prefix:u8/,
  )
})

test('shows the bytes at the first fault', () => {
  const good = capture('json,length-prefix:u32le')
  const { status, stdout } = inspect(join(good, 'GET /\x1b HTTP', good))
  expect(status).toBe(1)
  expect(stdout).toMatch(/json,length-prefix:u32le.*Messages: {2}20\n.*TOO_LARGE.*47 45 54 20 2f 1b.*GET \/\. HTTP/s)
  expect(stdout).toContain(`At byte ${good.length} of the capture`)
})

test.each([
  'json,lines',
  'json,lines,deflate:gzip',
  'json,deflate,length-prefix:u32be',
  'cbor,guarded',
  'cbor-sequence',
])('still finds %s when it is cut short', (spec) => {
  const wire = capture(spec)
  expect(JSON.parse(inspect(wire.subarray(0, -30), '--json').stdout)).toMatchObject({
    spec,
    fault: { code: expect.stringMatching(/TRUNCATED|BAD_MESSAGE/) },
  })
})

test.each([
  ['\ufeff{"a":1}\n{"a":2}\n{"a":3}\n\n', 'json,lines', 0],
  ['{"a":1}\r\n{"a":2}\r\n', 'json,lines:crlf', 0],
  ['{"a":1}\n{"a":NaN}\n{"a":3}\n', 'json,lines', 1],
])('%j is %s', (text, spec, badMessages) =>
  expect(JSON.parse(inspect(text, '--json').stdout)).toMatchObject({ spec, badMessages }),
)

test.each(['json,lines,deflate:gzip,deflate:gzip', 'cbor,length-prefix:u32be,deflate,deflate:gzip,deflate:gzip'])(
  'finds each compression of %s',
  (spec) => expect(specsFor(capture(spec))[0]).toBe(spec),
)

test.each([
  ['json,lines:maxMessageBytes=268435456', true],
  ['text,lines:maxMessageBytes=268435456,deflate:gzip', true],
  ['json,length-prefix:maxMessageBytes=268435456', false],
])('names the limit that hides a first message of %s', (spec, namesSpec) => {
  const text = 'word '.repeat((17 << 20) / 5)
  const { status, stdout } = inspect(capture(spec, [spec.startsWith('json') ? { text } : text]), '--json')
  const { note } = JSON.parse(stdout)
  expect([status, note]).toEqual([1, expect.stringContaining('over 16 MiB, the default of maxMessageBytes')])
  expect(note.endsWith(`as in ${spec}`)).toBe(namesSpec)
})

const gzipped = gzipSync(JSON.stringify(messages(20)))

test.each([
  ['gzip that was read as UTF-8', join(gzipped.toString()), /capture looks like .*destroyed by passing through text/],
  ['gzip that was read as Latin-1', join(gzipped.toString('latin1')), /capture looks like .*passed through text/],
  ['one line of base64', join(gzipped.toString('base64')), /looks like compressed data in base64/],
  [
    'lines of base64',
    join(gzipped.toString('base64').replace(/.{76}/g, '$&\n')),
    /looks like compressed data in base64/,
  ],
  ['JSON of a Buffer', join(JSON.stringify(gzipped)), /first message looks like bytes written out as numbers/],
  ['gzip of one long line', gzipSync('a{color:red}'.repeat(50)), /Spec: +deflate:gzip\n.*\nFault: +none/],
  ['gzip of nothing', gzipSync(''), /Spec: +deflate:gzip\n.*\nFault: +none/],
  ['gzip that is cut in its header', gzipped.subarray(0, 5), /Spec: +deflate:gzip\n.*\nFault: +TRUNCATED/],
  ['a missing dictionary', capture('json,lines,deflate:dictionary=0x6964'), /Fault: .*needs the dictionary/],
  ['a zip archive', join('PK\x03\x04', noise(500)), /capture looks like a zip archive; unpack it first/],
  ['xz', join([0xfd], '7zXZ\0', noise(500)), /capture looks like xz data/],
  ['Brotli of other bytes', capture('brotli', [new Uint8Array(999).fill(0xfe)]), /Spec: +brotli\n/],
  [
    'messages that were read as text',
    capture('text,length-prefix', Array(5).fill(gzipped.toString())),
    /first message looks like .*passing through text/,
  ],
])('names %s', (_name, input, cause) => expect(inspect(input).stdout).toMatch(cause))
