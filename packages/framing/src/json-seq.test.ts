import { expect, test } from 'vitest'
import { encodeAll, json, jsonSeq, stack, text } from 'wirestack'
import { decodes, join, refusesToEncode } from '../../../test/support/cases.ts'

const layer = stack(json(), jsonSeq())

test('writes RS, text, LF, and delivers at the LF', () => {
  expect(encodeAll(layer, [1, 'a'])).toEqual(join('\x1e1\n\x1e"a"\n'))
  decodes(layer, '\x1e1\n\x1e"a\\"["\n', [1, 'a"['], { open: true })
})

test('reads texts that span lines, runs of RS, and white space', () => {
  decodes(layer, '\n\x1e\x1e\n{\n "a": [\n1]}\n\n\x1e\n\x1e{}\x1e"b"\x1e2 \x1e\n', [{ a: [1] }, {}, 'b', 2])
})

test('RFC 7464 section 2.4: a number with nothing after it may have been cut', () => {
  decodes(layer, '\x1e12\x1e3\n', [3], { skipped: ['TRUNCATED'] })
  decodes(layer, '\x1e[1,\x1e3\n', [], { code: 'TRUNCATED', offset: 0 })
  decodes(layer, '\x1e3\n\x1e12', [3], { code: 'TRUNCATED', offset: 3, skipped: [] })
})

test('stray bytes are reported once', () => {
  decodes(layer, 'noise\x1e1\n', [1], { skipped: ['BAD_FRAME'], text: /"noise/ })
})

test('limits and refusals', () => {
  const small = stack(text(), jsonSeq({ maxMessageBytes: 3 }))
  decodes(small, '\x1e123\n\x1e1234\n', ['123'], { code: 'TOO_LARGE', offset: 5 })
  refusesToEncode(small, '1234', '1', 'TOO_LARGE')
  refusesToEncode(small, '[', '1', 'BAD_MESSAGE', 'not one JSON text')
  refusesToEncode(small, '1\n2', '[\n]', 'BAD_MESSAGE')
  refusesToEncode(small, '"\x1e"', '1', 'BAD_MESSAGE')
})
