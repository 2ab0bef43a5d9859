import { expect, test } from 'vitest'
import { encodeAll, json, lines, stack, text } from 'wirestack'
import { decodes, hex, join, refusesToEncode } from '../../../test/support/cases.ts'

const texts = (options) => stack(text(), lines(options))

test('reads LF, CRLF, empty lines and a last line with no ending', () => {
  decodes(texts(), 'a\r\n\nb\rc\nd\r', ['a', '', 'b\rc', 'd\r'])
  decodes(texts(), hex('e282ac0a'), ['€'])
  decodes(texts(), '\ufeffa\n', ['\ufeffa'])
})

test('under JSON, skips blank lines and a leading BOM', () => {
  decodes(stack(json(), lines()), '\ufeff1\n \t\r\n\nnull\n 2\n ', [1, null, 2])
  decodes(stack(json(), lines()), hex('efbb'), [], { code: 'BAD_MESSAGE' })
})

test('writes its eol', () => {
  expect(encodeAll(texts(), ['a', ''])).toEqual(join('a\n\n'))
  expect(encodeAll(texts({ eol: '\r\n' }), ['a\r'])).toEqual(join('a\r\r\n'))
})

test('the limit counts the line without its ending, however it is cut', () => {
  decodes(texts({ maxMessageBytes: 3 }), 'abc\r\nabcdef\n', ['abc'], { code: 'TOO_LARGE', offset: 5 })
  decodes(texts({ maxMessageBytes: 3 }), 'abcd', [], { code: 'TOO_LARGE', open: true })
})

test('refuses a message that would not come back as it was', () => {
  refusesToEncode(texts(), 'a\nb', 'a', 'BAD_MESSAGE', 'contains a line ending')
  refusesToEncode(texts(), 'a\r', 'a', 'BAD_MESSAGE')
  refusesToEncode(texts({ maxMessageBytes: 1 }), 'ab', 'a', 'TOO_LARGE')
})
