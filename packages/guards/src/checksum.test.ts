import { expect, test } from 'vitest'
import { checksum, encodeAll, lengthPrefix, stack, text } from 'wirestack'
import { decodes, hex, join } from '../../../test/support/cases.ts'

test.each([
  [undefined, 'cbf43926'],
  ['crc32c', 'e3069283'],
  ['adler32', '091e01de'],
])('%s appends its check value', (algorithm, sum) => {
  const layer = stack(text(), checksum({ algorithm }))
  expect(encodeAll(layer, ['123456789'])).toEqual([join('123456789', hex(sum))])
  decodes(layer, [join('123456789', hex(sum)), join('123456780', hex(sum))], ['123456789'], {
    code: 'BAD_CHECKSUM',
    text: sum,
    offset: 13,
  })
})

test('a bad sum costs one message', () => {
  const layer = stack(text(), checksum(), lengthPrefix({ prefix: 'u8' }))
  decodes(layer, hex('03 000000  05 62e8b7be43  05 61e8b7be43'), ['a'], {
    skipped: ['BAD_CHECKSUM', 'BAD_CHECKSUM'],
    text: 'too short',
  })
})
