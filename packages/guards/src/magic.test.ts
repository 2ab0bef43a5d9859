import { expect, test } from 'vitest'
import { encodeAll, lines, magic, stack, text } from 'wirestack'
import { decodes, join } from '../../../test/support/cases.ts'

test('starts each message above a framer', () => {
  const layer = stack(text(), magic('MG'), lines())
  expect(encodeAll(layer, ['a', ''])).toEqual(join('MGa\nMG\n'))
  decodes(layer, 'MGa\nM\nXGb\nMG\n', ['a', ''], { skipped: ['BAD_MAGIC', 'BAD_MAGIC'], text: 'too short' })
})

test('starts the stream once below a framer', () => {
  const layer = stack(text(), lines(), magic('MG'))
  expect(encodeAll(layer, ['a', 'b'])).toEqual(join('MGa\nb\n'))
  expect(encodeAll(layer, [])).toEqual(join('MG'))
  decodes(layer, 'MGa\nMG\n', ['a', 'MG'])
  decodes(layer, 'M', [], { code: 'TRUNCATED' })
  decodes(layer, 'GET /', [], { code: 'BAD_MAGIC', offset: 0, text: 'HTTP', open: true })
})

test('keeps its own copy of the magic', () => {
  const value = join('A')
  const layer = magic(value)
  value[0] = 0
  expect(encodeAll(layer, [])).toEqual(join('A'))
})
