import { expect, test } from 'vitest'
import { bytes, decodeAll, encodeAll, text } from 'wirestack'
import { decodes, hex, join, refusesToEncode } from '../../../test/support/cases.ts'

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
