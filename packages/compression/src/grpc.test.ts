import zlib from 'node:zlib'
import { expect, test } from 'vitest'
import { encodeAll, grpc, stack, text } from 'wirestack'
import { decodes, hex, join, refusesToEncode } from '../../../test/support/cases.ts'

const texts = (options) => stack(text(), grpc(options))
const compressed = (payload) => join([1, 0, 0, 0, payload.length], payload)

test('frames with a flag and a length', () => {
  expect(encodeAll(texts(), ['hi'])).toEqual(hex('00 00000002 6869'))
  decodes(texts(), hex('00 00000000'), [''], { open: true })
})

test.each([
  ['gzip', zlib.gzipSync, zlib.gunzipSync],
  ['deflate', zlib.deflateSync, zlib.inflateSync],
])('%s is per message, by the flag', (encoding, compress, expand) => {
  const wire = encodeAll(texts({ encoding }), ['hi'])
  expect([wire[0], wire[4], String(expand(wire.subarray(5)))]).toEqual([1, wire.length - 5, 'hi'])
  const mixed = join(compressed(compress('a')), compressed(hex('0000')), hex('00 00000001 62'))
  decodes(texts({ encoding }), mixed, ['a', 'b'], { skipped: ['BAD_COMPRESSION'] })
})

test.each([
  ['00 00000005 6162', 'TRUNCATED', /frame of 5 bytes .* after 2/],
  ['00 00000005', 'TRUNCATED', /frame of 5 bytes .* after 0/],
  ['00 00', 'TRUNCATED', /header/],
  ['02', 'BAD_FRAME', /flag/],
  ['00 ffffffff', 'TOO_LARGE', /4294967295/],
  ['01 00000000', 'BAD_COMPRESSION', /grpc-encoding/],
])('refuses %s', (wire, code, text) => decodes(texts(), hex(wire), [], { code, text, offset: 0 }))

test('the limit holds for the message, whatever compression makes of it', () => {
  const small = texts({ encoding: 'gzip', maxMessageBytes: 2 })
  expect(encodeAll(small, ['hi'])).toEqual(hex('00 00000002 6869'))
  refusesToEncode(small, 'abc', 'a', 'TOO_LARGE')
  decodes(texts({ encoding: 'gzip', maxMessageBytes: 50 }), compressed(zlib.gzipSync('a'.repeat(51))), [], {
    code: 'TOO_LARGE',
  })
})

test('a message over the limit can be skipped, whether it is large on the wire or only when inflated', () => {
  const wire = join(
    hex('00 00000033'),
    'x'.repeat(51),
    compressed(zlib.gzipSync('a'.repeat(51))),
    hex('00 00000001 62'),
  )
  const layer = texts({ encoding: 'gzip', maxMessageBytes: 50, oversize: 'skip' })
  decodes(layer, wire, ['b'], { skipped: ['TOO_LARGE', 'TOO_LARGE'] })
  decodes(texts({ encoding: 'gzip', maxMessageBytes: 50 }), wire, [], { code: 'TOO_LARGE', skipped: [] })
})
