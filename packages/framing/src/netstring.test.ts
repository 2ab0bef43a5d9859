import { expect, test } from 'vitest'
import { encodeAll, netstring, stack, text } from 'wirestack'
import { decodes, join, refusesToEncode } from '../../../test/support/cases.ts'

const layer = stack(text(), netstring({ maxMessageBytes: 12 }))

test('reads and writes the examples of the specification', () => {
  expect(encodeAll(layer, ['hello world!', ''])).toEqual(join('12:hello world!,0:,'))
  decodes(layer, '12:hello world!,0:,', ['hello world!', ''])
  refusesToEncode(layer, 'x'.repeat(13), 'a', 'TOO_LARGE')
})

test.each([
  ['01:a,', 'BAD_FRAME', /leading zero/],
  [':,', 'BAD_FRAME', /should start with a length/],
  ['1:ab', 'BAD_FRAME', /should end with ",", not "b"/],
  ['13:', 'TOO_LARGE', /13 bytes/],
  ['1', 'TRUNCATED', /header/],
  ['1:a', 'TRUNCATED', /trailer/],
])('refuses %s', (wire, code, text) => decodes(layer, `1:a,${wire}`, ['a'], { code, text, offset: 4 }))
