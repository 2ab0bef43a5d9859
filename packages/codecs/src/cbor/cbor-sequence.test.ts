import { faults, inflict } from '@wirestack/testing'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { cborSequence, encodeAll } from 'wirestack'
import { decodes, hex, inChunks, outcome, refusesToEncode } from '../../../../test/support/cases.ts'
import { forAll, jsonValue } from '../../../../test/support/property.ts'

test('gives each item when it is whole, null included', () => {
  decodes(cborSequence(), hex('8301'), [], { open: true })
  decodes(cborSequence(), hex('83010203 01f602 8301f602 c24101'), [[1, 2, 3], 1, null, 2, [1, null, 2], 1], {
    open: true,
  })
  expect(encodeAll(cborSequence(), [1, null])).toEqual(hex('01f6'))
})

test.each([
  ['8301', 'TRUNCATED'],
  ['1c', 'BAD_FRAME'],
  ['5bffffffffffffffff', 'TOO_LARGE'],
  [`9f${'00'.repeat(9)}`, 'TOO_LARGE'],
  ['818180', 'TOO_DEEP'],
])('refuses %s', (wire, code) =>
  decodes(cborSequence({ maxDepth: 2, maxMessageBytes: 9 }), hex(`0102${wire}`), [1, 2], { code, offset: 2 }),
)

test('a well-formed item with a bad value can be skipped', () => {
  decodes(cborSequence(), hex('01 61ff 02'), [1, 2], { skipped: ['BAD_MESSAGE'] })
  refusesToEncode(cborSequence({ maxMessageBytes: 2 }), 'ab', 'a', 'TOO_LARGE')
})

test('rest() starts after the last value that was pulled', () => {
  const decoder = cborSequence().decoder()
  decoder.write(hex('010203'))
  const [first] = decoder
  expect([first, decoder.rest()]).toEqual([1, hex('0203')])
})

test('runs of items give what reading byte by byte gives, damaged or not', () => {
  forAll(
    [fc.array(fc.oneof(jsonValue, fc.date({ noInvalidDate: true }))), faults()],
    (values, fault) => {
      const wire = inflict(encodeAll(cborSequence(), values), fault)
      const [whole, single] = [[wire], inChunks(wire, 1)].map((chunks) => {
        const { values, error, skipped } = outcome(cborSequence(), chunks, { skip: true })
        return { values, faults: [...skipped, error].map((each) => each?.message) }
      })
      expect(whole).toEqual(single)
    },
    500,
  )
})
