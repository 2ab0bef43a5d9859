import { expect, test } from 'vitest'
import { encodeAll, jsonValues } from 'wirestack'
import { decodes, hex, join, refusesToEncode } from '../../../../test/support/cases.ts'

test('reads values with any white space or none between them', () => {
  decodes(jsonValues(), '\ufeff{"a":"}\\""}[1]"b"null 1\n2"c"-3.5e1', [{ a: '}"' }, [1], 'b', null, 1, 2, 'c', -35])
  expect(encodeAll(jsonValues(), [1, {}])).toEqual(join('1\n{}\n'))
})

test('a number waits for its end, and anything else does not', () => {
  decodes(jsonValues(), '{} 12', [{}], { open: true })
})

test.each([
  ['[1', 'TRUNCATED'],
  ['"a\\', 'TRUNCATED'],
  ['tru', 'TRUNCATED'],
  ['1e', 'TRUNCATED'],
  [hex('ff'), 'BAD_MESSAGE'],
  [']', 'BAD_FRAME'],
  [',1', 'BAD_FRAME'],
  ['[1,]', 'BAD_MESSAGE'],
  ['[[[', 'TOO_DEEP'],
  ['"123456789', 'TOO_LARGE'],
])('refuses %s', (wire, code) => {
  decodes(jsonValues({ maxDepth: 2, maxMessageBytes: 9 }), join('0 ', wire), [0], { code, offset: 2 })
})

test('a bad value with a clear end can be skipped', () => {
  decodes(jsonValues(), '{a} 1', [1], { skipped: ['BAD_MESSAGE'] })
  refusesToEncode(jsonValues({ maxMessageBytes: 2 }), 100, 10, 'TOO_LARGE')
})
