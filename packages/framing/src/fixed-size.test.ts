import { expect, test } from 'vitest'
import { encodeAll, fixedSize, stack, text } from 'wirestack'
import { decodes, join, refuses, refusesToEncode } from '../../../test/support/cases.ts'

const layer = stack(text(), fixedSize(2))

test('cuts records, and a short last one is TRUNCATED', () => {
  expect(encodeAll(layer, ['ab', 'cd'])).toEqual(join('abcd'))
  decodes(layer, 'abcde', ['ab', 'cd'], { code: 'TRUNCATED', offset: 4, text: 'ends after 1 of them' })
})

test('refuses any other size', () => {
  refusesToEncode(layer, 'a', 'ab', 'BAD_MESSAGE', 'message of 1 bytes should have 2')
  refuses(() => fixedSize(0), 'BAD_STACK', 'the size must be an integer from 1')
})
