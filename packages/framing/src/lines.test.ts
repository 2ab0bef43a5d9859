import { expect, test } from 'vitest'
import { encodeAll, json, lines, stack, text } from 'wirestack'
import { decodes, everyCut, hex, join, outcome, refusesToEncode } from '../../../test/support/cases.ts'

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

test('with eol CR, writes CR and reads all three endings, each at once', () => {
  expect(encodeAll(texts({ eol: '\r' }), ['a', ''])).toEqual(join('a\r\r'))
  expect(encodeAll(stack(json(), lines({ eol: '\r' })), [1])).toEqual(join('1\r'))
  decodes(texts({ eol: '\r' }), 'a\rb\r\n\nc\n\r\r\nd\r', ['a', 'b', '', 'c', '', '', 'd'], { open: true })
  refusesToEncode(texts({ eol: '\r' }), 'a\rb', 'a', 'BAD_MESSAGE', 'contains a line ending')
})

test('a fault gives its line, with blank and skipped lines counted', () => {
  const layer = stack(json(), lines({ maxMessageBytes: 4, oversize: 'skip' }))
  for (const chunks of everyCut('1\n\n123456\r\noops\n')) {
    const { skipped } = outcome(layer, chunks, { skip: true })
    expect(skipped.map(({ line }) => line)).toEqual([3, 4])
    expect(skipped[1].message).toMatch('json: text at offset 1 (line 4) is not JSON')
  }
})

test.each([
  ['little-endian with a BOM', Buffer.from('\ufeff1\n', 'utf16le')],
  ['big-endian with a BOM', Buffer.from('\ufeff1\n', 'utf16le').swap16()],
  ['little-endian', Buffer.from('{"a":1}\r\n', 'utf16le')],
  ['big-endian', Buffer.from('{"temperature":21.5}\n', 'utf16le').swap16()],
])('names UTF-16, %s', (_name, wire) => {
  decodes(stack(json(), lines()), wire, [], { code: 'BAD_MESSAGE', text: /\(line 1\).*may be UTF-16/ })
})
