import { expect, test } from 'vitest'
import { bytes, checksum, encodeAll, lengthPrefix, stack, text } from 'wirestack'
import { decodes, hex, join, refuses } from '../../../test/support/cases.ts'

test.each([
  [undefined, 'cbf43926'],
  ['crc32c', 'e3069283'],
  ['adler32', '091e01de'],
  ['crc8', 'f4'],
  ['crc16-ccitt', '29b1'],
  ['crc16-xmodem', '31c3'],
  ['crc16-modbus', '4b37'],
])('%s appends its check value', (algorithm, sum) => {
  const layer = stack(text(), checksum({ algorithm }))
  expect(encodeAll(layer, ['123456789'])).toEqual([join('123456789', hex(sum))])
  decodes(layer, [join('123456789', hex(sum)), join('123456780', hex(sum))], ['123456789'], {
    code: 'BAD_CHECKSUM',
    text: sum,
    offset: 9 + sum.length / 2,
  })
})

test('a bad sum costs one message', () => {
  const layer = stack(text(), checksum(), lengthPrefix({ prefix: 'u8' }))
  decodes(layer, hex('03 000000  05 62e8b7be43  05 61e8b7be43'), ['a'], {
    skipped: ['BAD_CHECKSUM', 'BAD_CHECKSUM'],
    text: 'too short',
  })
})

test('writes a Modbus RTU request low byte first, and names the other byte order', () => {
  const modbus = (byteOrder) => stack(bytes(), checksum({ algorithm: 'crc16-modbus', byteOrder }))
  const request = hex('01 03 0000 000a c5cd')
  expect(encodeAll(modbus('le'), [request.subarray(0, 6)])).toEqual([request])
  decodes(modbus('be'), [request], [], { code: 'BAD_CHECKSUM', text: 'may be using byteOrder le' })
  decodes(modbus('le'), [hex('01 03 0000 000a cdc5')], [], { code: 'BAD_CHECKSUM', text: 'byteOrder be' })
})

test('takes a sum of your own, and keeps its low bytes', () => {
  const lrc = { size: 1, sum: (message) => -message.reduce((total, byte) => total + byte, 0) }
  const layer = stack(bytes(), checksum({ algorithm: lrc }))
  expect(encodeAll(layer, [hex('01 03 0000 000a')])).toEqual([hex('01 03 0000 000a f2')])
  decodes(layer, [hex('ff02 ff'), hex('ff02 fe')], [hex('ff02')], { code: 'BAD_CHECKSUM' })
})

test.each([
  ['crc16', /one of "crc32".* or \{ size, sum/],
  [{ size: 5, sum: () => 0 }, /size must be an integer from 1 to 4/],
  [{ size: 2, sum: () => [1, 2] }, /the result of sum\(bytes\) must be an integer/],
])('refuses the algorithm %o', (algorithm, advice) => {
  refuses(() => encodeAll(stack(text(), checksum({ algorithm })), ['a']), 'BAD_STACK', advice)
})
