import { expect, test } from 'vitest'
import { cbor, encodeAll, jsonOrCbor } from 'wirestack'
import { decodes, hex, join, outcome } from '../../../test/support/cases.ts'

test('the first message decides for good', () => {
  decodes(jsonOrCbor(), ['7b7d', '31', 'a0'].map(hex), [{}, 1], { code: 'BAD_MESSAGE' })
  decodes(jsonOrCbor(), ['a0', '31', '7b7d'].map(hex), [{}, -18], { code: 'BAD_MESSAGE' })
})

test('a first message that is both, or neither, decides nothing', () => {
  decodes(jsonOrCbor(), ['31', 'ff', '80'].map(hex), [[]], {
    skipped: ['BAD_MESSAGE', 'BAD_MESSAGE'],
    text: 'valid as both',
  })
  decodes(jsonOrCbor({ maxDepth: 1 }), [join('[[]]')], [], { code: 'TOO_DEEP' })
})

test('writes JSON, and never a message that is CBOR too', () => {
  const values = [...Array(1100).keys(), -1, -12, 8.5, 9.5, '', 'ab', true, null, [], {}]
  for (const [i, message] of encodeAll(jsonOrCbor(), values).entries()) {
    expect(JSON.parse(String(Buffer.from(message)))).toEqual(values[i])
    expect(outcome(jsonOrCbor(), [message]).values).toEqual([values[i]])
    expect(outcome(cbor(), [message]).values).toEqual([])
  }
})
