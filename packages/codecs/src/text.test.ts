import { expect, test } from 'vitest'
import { bytes, decodeAll, encodeAll, json, jsonItems, jsonOrCbor, jsonValues, lines, stack, text } from 'wirestack'
import { decodes, hex, join, outcome, refusesToEncode } from '../../../test/support/cases.ts'

test('text is strict UTF-8 both ways', () => {
  expect(encodeAll(text(), ['a€😀'])).toEqual([hex('61 e282ac f09f9880')])
  decodes(text(), ['c0af', 'eda080', 'e282', 'efbbbf'].map(hex), ['\ufeff'], { skipped: Array(3).fill('BAD_MESSAGE') })
  refusesToEncode(text(), '\ud800', 'a', 'BAD_MESSAGE', 'lone surrogate')
  refusesToEncode(text(), 5, 'a', 'BAD_MESSAGE', 'is 5, not a string')
})

test('bytes gives a plain copy', () => {
  const message = Buffer.from('ab')
  const [value] = decodeAll(bytes(), [message])
  message.fill(0)
  expect(value).toStrictEqual(join('ab'))
  refusesToEncode(bytes(), 'ab', join('a'), 'BAD_MESSAGE', 'not a Uint8Array')
})

test.each([
  ['text', text()],
  ['json', json()],
  ['json,lines', stack(json(), lines())],
  ['json-values', jsonValues()],
  ['json-items', jsonItems()],
  ['json-items:/a', jsonItems('/a')],
  ['json-or-cbor', jsonOrCbor()],
])('%s names UTF-16', (name, layer) => {
  // Without its byte order mark, ASCII in UTF-16 is valid UTF-8, so only a parser can object.
  for (const start of name === 'text' ? ['\ufeff'] : ['\ufeff', '']) {
    const littleEndian = Buffer.from(`${start}{"a":[1]}\n`, 'utf16le')
    for (const wire of [littleEndian, Buffer.from(littleEndian).swap16()])
      expect(outcome(layer, [wire]).error.message).toContain('UTF-16')
  }
})
