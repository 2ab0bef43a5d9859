import { expect, test } from 'vitest'
import { delimited, encodeAll, stack, text } from 'wirestack'
import { decodes, join, refusesToEncode } from '../../../test/support/cases.ts'

const texts = (...args) => stack(text(), delimited(...args))

test('splits at a delimiter of any length', () => {
  expect(encodeAll(texts(Uint8Array.of(0)), ['a', ''])).toEqual(join('a\0\0'))
  decodes(texts('aab'), 'aaabaabxaaab', ['a', '', 'xa'])
})

test('bytes after the last delimiter are TRUNCATED', () => {
  decodes(texts('||'), 'a||b|', ['a'], { code: 'TRUNCATED', offset: 3, text: 'ends after 2 bytes: "b|"' })
})

test('the limit leaves room for half a delimiter', () => {
  decodes(texts('||', { maxMessageBytes: 2 }), 'ab||abc||', ['ab'], { code: 'TOO_LARGE', offset: 4 })
  refusesToEncode(texts('||', { maxMessageBytes: 2 }), 'abc', 'a', 'TOO_LARGE')
})

test('refuses a message that holds the delimiter, or runs into it', () => {
  refusesToEncode(texts('||'), 'a||b', '|a', 'BAD_MESSAGE')
  refusesToEncode(texts('||'), 'a|', 'a', 'BAD_MESSAGE', 'runs into the delimiter "||"')
})
