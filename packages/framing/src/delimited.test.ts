import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { delimited, encodeAll, stack, text } from 'wirestack'
import { decodes, hex, join, outcome, refusesToEncode } from '../../../test/support/cases.ts'
import { SEED } from '../../../test/support/property.ts'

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

  test('a frame that was given up does not count towards the size of the next', () => {
    decodes(mllp({ maxMessageBytes: 2 }), hex('0b4141 0b4242 1c0d'), ['BB'], { skipped: ['BAD_FRAME'] })
    const skipping = mllp({ maxMessageBytes: 2, oversize: 'skip' })
    decodes(skipping, hex('0b41414141 0b42 1c0d'), ['B'], { skipped: ['TOO_LARGE'] })
    // The "ab" that this message forms with its delimiter is no start.
    const overlapping = texts('bc', { start: 'ab', maxMessageBytes: 1, oversize: 'skip' })
    decodes(overlapping, 'abxxxabcab1bc', ['1'], { skipped: ['TOO_LARGE'] })
  })

  test('every whole frame within the limit arrives, whatever stands before it and however it is cut', () => {
    const marks = fc.constantFrom(['<', '>'], ['<', '|>'], ['<[(', '>'], ['<[', '|)>'])
    const frames = fc.array(fc.tuple(fc.stringMatching(/^[a-z]{0,6}$/), fc.boolean()), { maxLength: 6 })
    fc.assert(
      fc.property(marks, frames, ([start, end], some) => {
        const all = [...some, ['z', true]]
        const wire = all.map(([message, isWhole]) => start + message + (isWhole ? end : '')).join('')
        const good = all.filter(([message, isWhole]) => isWhole && message.length <= 3).map(([message]) => message)
        const layer = texts(end, { start, maxMessageBytes: 3, oversize: 'skip' })
        const skipped = outcome(layer, [join(wire)], { skip: true }).skipped.map(({ code }) => code)
        expect(skipped.length > 0).toBe(good.length < all.length)
        decodes(layer, wire, good, { skipped })
      }),
      { seed: SEED },
    )
  })
})
