import { describe, expect, test } from 'vitest'
import { delimited, encodeAll, stack, text } from 'wirestack'
import { decodes, hex, join, refusesToEncode } from '../../../test/support/cases.ts'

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

describe('with a start', () => {
  const mllp = (options) => texts(hex('1c0d'), { start: hex('0b'), ...options })

  test('writes it, and skips whatever stands between frames', () => {
    expect(encodeAll(mllp(), ['A', ''])).toEqual(hex('0b41 1c0d 0b 1c0d'))
    decodes(mllp(), hex('0b41 1c0d 00 0b42 1c0d'), ['A', 'B'])
    decodes(mllp({ maxMessageBytes: 1 }), hex('5a5a5a 1c0d 0b41 1c0d 0a0a0a'), ['A'])
    decodes(texts(';', { start: 'aab' }), 'aaab1;abaab2;ab', ['1', '2'])
    decodes(texts('~', { start: '~' }), '~a~ ~~~b~', ['a', '', 'b'])
  })

  test('a frame that has begun must end', () => {
    decodes(mllp(), hex('0b41 1c0d 00 0b'), ['A'], { code: 'TRUNCATED', offset: 5 })
    decodes(texts(';', { start: '<<' }), '<<a;x<', ['a'], { code: 'TRUNCATED', offset: 5 })
  })

  test('a frame that was given up is reported, and never joins the next', () => {
    decodes(mllp(), hex('0b41 0b42 0b43 1c0d'), ['C'], { skipped: ['BAD_FRAME'], text: 'before the next one starts' })
    decodes(mllp(), hex('00 0b41 0b42 1c0d'), [], { code: 'BAD_FRAME', offset: 1 })
    refusesToEncode(mllp(), 'a\vb', 'a', 'BAD_MESSAGE', 'starts a frame')
  })

  test('the limit counts only the message', () => {
    decodes(mllp({ maxMessageBytes: 1 }), hex('0b41 1c0d 0b4242 1c0d'), ['A'], { code: 'TOO_LARGE', offset: 4 })
    const skipping = texts('~', { start: '~', maxMessageBytes: 1, oversize: 'skip' })
    decodes(skipping, '~abc~~d~', ['d'], { skipped: ['TOO_LARGE'] })
  })
})
