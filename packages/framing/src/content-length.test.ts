import { expect, test } from 'vitest'
import { contentLength, encodeAll, json, stack } from 'wirestack'
import { decodes, join, refusesToEncode } from '../../../test/support/cases.ts'

const layer = stack(json(), contentLength({ maxMessageBytes: 99 }))
const GOOD = 'Content-Length: 2\r\n\r\n{}'

test('counts bytes, not characters', () => {
  expect(encodeAll(layer, ['€'])).toEqual(join('Content-Length: 5\r\n\r\n"€"'))
  refusesToEncode(layer, 'x'.repeat(99), 'a', 'TOO_LARGE')
})

test('reads any case, other headers and a repeat that agrees', () => {
  decodes(layer, `Content-Type: a; b=c\r\ncontent-length:1\r\nCONTENT-LENGTH: 1 \r\n\r\n7${GOOD}`, [7, {}])
})

test.each([
  [`dbg\n${GOOD}`, 'BAD_FRAME', /"dbg"/],
  ['Content-Length: 12abc\r\n\r\n', 'BAD_FRAME', /not a count of bytes: " 12abc"/],
  ['Content-Length: -1\r\n\r\n', 'BAD_FRAME', /not a count/],
  ['Content-Length: 1\r\nContent-Length: 2\r\n\r\n', 'BAD_FRAME', /both 1 and 2/],
  ['Other: 1\r\n\r\n', 'BAD_FRAME', /no Content-Length/],
  [join('a: ', [0xff, 0x0a]), 'BAD_FRAME', /not "Name: value"/],
  [Uint8Array.of(0x78, 0x9c), 'BAD_FRAME', /should be text.*zlib/],
  ['Content-Length: 100\r\n\r\n', 'TOO_LARGE', /100 bytes/],
  ['A: b\r\n'.repeat(1400), 'TOO_LARGE', /header .* exceeds 8192/],
  ['A'.repeat(8192), 'TOO_LARGE', /header/],
  ['Content-Length: 2\r\n', 'TRUNCATED', /header/],
  [GOOD.slice(0, -1), 'TRUNCATED', /after 1 of them/],
])('refuses bad input %#', (wire, code, text) =>
  decodes(layer, join(GOOD, wire), [{}], { code, text, offset: GOOD.length }),
)
