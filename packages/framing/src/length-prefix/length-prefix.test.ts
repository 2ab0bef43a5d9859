import { expect, test } from 'vitest'
import { encodeAll, json, lengthPrefix, stack, text } from 'wirestack'
import { decodes, hex, join, refuses, refusesToEncode } from '../../../../test/support/cases.ts'

const texts = (options) => stack(text(), lengthPrefix(options))

test.each([
  ['u16be', '012c'],
  ['u16le', '2c01'],
  ['u24be', '00012c'],
  ['u24le', '2c0100'],
  ['u32be', '0000012c'],
  ['u32le', '2c010000'],
  ['u64be', '000000000000012c'],
  ['u64le', '2c01000000000000'],
  ['varint', 'ac02'],
  ['decimal', '3330300a'],
])('%s writes 300 as %s', (prefix, header) => {
  const message = 'x'.repeat(300)
  expect(encodeAll(texts({ prefix }), [message])).toEqual(join(hex(header), message))
  decodes(texts({ prefix }), join(hex(header), message), [message])
})

test.each([
  ['u8', { prefix: 'u8' }, 'hi', '02 6869'],
  ['magic', { prefix: 'u8', magic: 'MG' }, 'hi', '4d47 02 6869'],
  ['Docker attach', { offset: 4 }, '\x01\0\0\0hi', '01000000 00000002 6869'],
  ['PostgreSQL', { offset: 1, adjust: 4 }, 'Qhi', '51 00000006 6869'],
  ['syslog', { prefix: 'decimal', separator: ' ' }, 'é', '32 20 c3a9'],
  ['a long separator', { prefix: 'decimal', separator: '\r\n' }, '\n1', '32 0d0a 0a31'],
  ['all at once', { prefix: 'varint', magic: 'M', offset: 1, adjust: -1 }, 'Qhi', '4d 51 01 6869'],
])('%s works in both directions', (_name, options, message, wire) => {
  expect(encodeAll(texts(options), [message, message])).toEqual(hex(wire + wire))
  decodes(texts(options), hex(wire + wire), [message, message])
})

test('a cut prefix and an empty message', () => {
  decodes(stack(json(), lengthPrefix({ prefix: 'u32le' })), hex('02000000 7b7d'), [{}])
  decodes(lengthPrefix(), hex('00000000 00000001 61'), [join(''), join('a')], { open: true })
})

test.each([
  [{}, '000000', 'TRUNCATED', /inside its header, after 3 bytes/],
  [{}, '00000005 6162', 'TRUNCATED', /frame of 5 bytes at offset \d ends after 2/],
  [{ prefix: 'u16be' }, '0200 6162', 'TRUNCATED', /ends after 2 of them; in the other byte order the length is 2/],
  [{}, '02000000', 'TOO_LARGE', /other byte order the length is 2.*u32le/],
  [{ prefix: 'u64le' }, '0000000000000002', 'TOO_LARGE', /u64be/],
  [{ prefix: 'u64be' }, 'ffffffffffffffff', 'TOO_LARGE', /exceeds maxMessageBytes/],
  [{}, '1f8b0808', 'TOO_LARGE', /speaking gzip/],
  [{}, '1f8b0800', 'TOO_LARGE', /speaking gzip/],
  [{}, '16030100', 'TOO_LARGE', /speaking TLS/],
  [{}, '7b226122', 'TOO_LARGE', /speaking JSON text/],
  [{ maxMessageBytes: 1 }, '00000002', 'TOO_LARGE', /frame of 2 bytes/],
  [{ prefix: 'varint' }, '80808080808080808080', 'BAD_FRAME', /no varint length/],
  [{ prefix: 'decimal' }, '2d310a', 'BAD_FRAME', /no decimal length/],
  [{ prefix: 'decimal' }, '0a', 'BAD_FRAME', /no decimal length/],
  [{ prefix: 'decimal' }, '30'.repeat(21), 'BAD_FRAME', /no decimal length/],
  [{ prefix: 'decimal', separator: ' ' }, '310a61', 'BAD_FRAME', /no decimal length/],
  [{ prefix: 'decimal', separator: '\r\n' }, '310d61', 'BAD_FRAME', /no decimal length/],
  [{ prefix: 'decimal', separator: '\r\n' }, '310d', 'TRUNCATED', /inside its header/],
  [{ adjust: 4 }, '00000003', 'BAD_FRAME', /length 3, below adjust/],
  [{ magic: 'MG' }, '4d58', 'BAD_MAGIC', /should start with "MG"/],
])('%o refuses %s after the good message', (options, wire, code, text) => {
  const good = encodeAll(texts(options), ['a'])
  decodes(texts(options), join(good, hex(wire)), ['a'], { code, text, offset: good.length })
})

test('a separator follows the digits of a decimal length', () => {
  decodes(texts({ prefix: 'decimal', separator: ' ' }), '3 a b2 é', ['a b', 'é'])
  refuses(() => lengthPrefix({ separator: ' ' }), 'BAD_STACK', 'needs the prefix decimal')
  refuses(() => lengthPrefix({ prefix: 'decimal', separator: '0' }), 'BAD_STACK', 'cannot start with a digit')
})

test('the error for HTTP is the one in the style guide', () => {
  const text =
    'length-prefix: frame of 1347375956 bytes at offset 0 exceeds maxMessageBytes (16777216); the bytes read "POST", so the peer may be speaking HTTP'
  decodes(lengthPrefix(), 'POST / HTTP/1.1', [], { code: 'TOO_LARGE', text })
})

test('refuses to write what its length cannot say', () => {
  refusesToEncode(texts({ prefix: 'u16be' }), 'x'.repeat(65536), 'a', 'TOO_LARGE', 'does not fit a u16be')
  refusesToEncode(texts({ maxMessageBytes: 1 }), 'ab', 'a', 'TOO_LARGE')
  refusesToEncode(texts({ offset: 1 }), '', 'a', 'BAD_MESSAGE', 'too short')
  refusesToEncode(texts({ adjust: -1 }), '', 'a', 'BAD_MESSAGE', 'too short')
})
