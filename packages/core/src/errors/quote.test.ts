import { expect, test } from 'vitest'
import { hex, join } from '../../../../test/support/cases.ts'
import { guessProtocol } from './guess-protocol.ts'
import { describe, printable, quote, reason } from './quote.ts'

test('bytes are quoted short and escaped', () => {
  expect(quote(hex('1b5b324a 22 5c 0a ff'))).toBe(String.raw`"\x1b[2J\"\\\n\xff"`)
  expect(quote(join('a'.repeat(99)))).toBe(`"${'a'.repeat(24)}"...`)
})

test('text keeps its letters and loses its controls', () => {
  expect(printable('é\x1b\u202e')).toBe('é\\u{1b}\\u{202e}')
  expect(reason('plain\n')).toBe('plain\\u{0a}')
  expect([new Map(), 5n, 'x'].map(describe)).toEqual(['a value of type Map', '5', '"x"'])
})

test.each([
  [hex('1f8b0800'), 'gzip'],
  [hex('7801'), 'zlib'],
  [hex('78da'), 'zlib'],
  [hex('16030100'), 'TLS'],
  [join('GET /'), 'HTTP'],
  [join('{"a"'), 'JSON text'],
  [join('[1,2'), 'JSON text'],
])('%o reads as %s', (bytes, protocol) => {
  expect(guessProtocol(bytes)).toContain(`may be speaking ${protocol}`)
})

test('other bytes get no guess', () => {
  expect(guessProtocol(join('abcd'))).toBe('the bytes read "abcd"')
})
