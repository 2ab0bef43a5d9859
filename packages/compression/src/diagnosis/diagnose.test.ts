import zlib from 'node:zlib'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { encodeOne, parseStack } from 'wirestack'
import { HAS_ZLIB, hex, join, noise, outcome } from '../../../../test/support/cases.ts'
import { anyPiece, HAS_ZSTD } from '../../../../test/support/compression.ts'
import { forAll } from '../../../../test/support/property.ts'

const TEXT = '{"id":1,"place":"Zürich"}\n'.repeat(5)
const [GZIP, ZLIB, RAW] = [zlib.gzipSync, zlib.deflateSync, zlib.deflateRawSync].map((pack) => pack(TEXT))
const READERS = ['deflate', 'deflate:gzip', 'deflate:auto', 'deflate-frames:gzip', ...(HAS_ZSTD ? ['zstd'] : [])]

const errorOf = (spec, input) => outcome(parseStack(spec), [join(input)]).error.message

describe.each([...READERS, 'bytes,deflate:gzip'])('%s', (spec) => {
  test.each([
    ...[GZIP, ZLIB].flatMap((packed) => [
      [packed.toString('utf8'), 'destroyed by passing through text'],
      [packed.toString('latin1'), 'has passed through text'],
      [packed.toString('base64'), 'in base64'],
      [JSON.stringify(packed.toString('base64url')), 'in base64'],
      [packed.toString('hex'), 'in hexadecimal'],
      [String(join(packed)), 'written out as numbers'],
      [JSON.stringify(packed), 'written out as numbers'],
      [JSON.stringify(join(packed)), 'written out as numbers'],
    ]),
    ...[1, 3, 9].map((level) => [zlib.deflateSync(TEXT, { level }).toString('base64'), 'in base64']),
    [GZIP.toString('ascii'), 'destroyed by passing through text'],
    [Buffer.from(`\ufeff${GZIP.toString('latin1')}`, 'utf16le'), 'has passed through text'],
    [hex('504b0304 1400'), 'a zip archive'],
    [hex('fd377a585a00'), 'xz data'],
    ['BZh91AY&SY', 'bzip2 data'],
    [hex('04224d18 6440'), 'LZ4 data'],
    [hex('ff060000 734e61507059'), 'Snappy data'],
    [hex('377abcaf271c'), 'a 7z archive'],
    [join([0, 0, 0, GZIP.length], GZIP), 'gzip data may begin at byte 4'],
    [join('\n', ZLIB), 'zlib data may begin at byte 1'],
    ...[0x0b, 0x8a].map((second) => [GZIP.with(1, second), 'gzip whose first bytes are damaged']),
    [new Uint8Array(40), 'may be padding'],
    ['HTTP/1.1 200 OK', 'speaking HTTP'],
    [hex('160301020001'), 'speaking TLS'],
    [Buffer.from(TEXT, 'utf16le'), 'UTF-16'],
  ])('names the cause, and gives no other advice, case %#', (input, cause) => {
    const message = errorOf(spec, input)
    expect(message).toContain(cause)
    expect(message).not.toMatch(/format|plain|Brotli/)
  })

  test('says that text is not compressed, and names plain only where that is an option', () => {
    const message = errorOf(spec, TEXT)
    expect(message).toMatch(/plain text that is not compressed, or was already inflated/)
    expect([message.includes("plain: 'allow'"), message.includes('raw')]).toEqual([
      spec.endsWith('deflate:gzip'),
      false,
    ])
  })

  test('advises the raw format only for bytes that inflate', () => {
    for (const input of [RAW, hex('0300'), zlib.deflateRawSync(noise(5000))])
      expect(errorOf(spec, input)).toMatch(/no header; (set|use deflate\(\{) format: 'raw'/)
    for (let seed = 1; seed < 50; seed++) expect(errorOf(spec, noise(600, seed))).not.toContain('raw')
  })
})

test.each([
  ['deflate', GZIP, "speaking gzip; set format: 'gzip'"],
  ['deflate:gzip', ZLIB, "speaking zlib; set format: 'zlib'"],
  ['deflate:gzip', zlib.deflateSync(TEXT, { windowBits: 10 }), "speaking zlib; set format: 'zlib'"],
  ['deflate:raw', GZIP, "speaking gzip; set format: 'gzip'"],
  ['deflate:raw', ZLIB, "speaking zlib; set format: 'zlib'"],
  ['deflate:raw', TEXT, 'may be plain text'],
  ['deflate:auto', hex('28b52ffd 0458'), 'speaking zstd; use zstd()'],
  ['deflate:auto', '80,1\n', 'may be plain text'],
  ['deflate:auto', '80,1\n81,2\n', 'may be plain text'],
  ['deflate', 'HKD,12.5\nUSD,1.0\n', 'may be plain text'],
  [
    'deflate:gzip',
    zlib.brotliCompressSync(TEXT),
    "not compressed (then set plain: 'allow'), or Brotli (then use brotli())",
  ],
  ['deflate', join(ZLIB, ZLIB), 'use deflateFrames()'],
  ['grpc:gzip', join([1, 0, 0, 0, ZLIB.length], ZLIB), 'speaking zlib; set encoding'],
  ...(HAS_ZLIB
    ? [
        ['brotli', GZIP, "speaking gzip; use deflate({ format: 'gzip' })"],
        ['brotli', TEXT, 'may be plain text'],
      ]
    : []),
])('%s explains case %#', (spec, input, cause) => expect(errorOf(spec, input)).toContain(cause))

test('a later frame is not said to have been inflated by fetch', () => {
  expect(errorOf('deflate-frames:gzip', join(GZIP, TEXT))).toMatch(/plain text that is not compressed$/)
})

test.each(['deflate', 'deflate:gzip', 'deflate:auto:windowBits=9'])('%s that is only cut gets no advice', (spec) => {
  forAll([anyPiece, fc.nat()], (plain, at) => {
    const wire = encodeOne(parseStack(spec), plain)
    expect(errorOf(spec, wire.subarray(0, 1 + (at % (wire.length - 1))))).not.toContain('the bytes read')
  })
})
