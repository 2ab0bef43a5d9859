import fc from 'fast-check'
import { expect, test } from 'vitest'
import { cbor, cborSequence, encodeAll, json, jsonItems, jsonValues } from 'wirestack'
import { decodes, hex, inChunks, join, outcome } from '../../../test/support/cases.ts'
import { forAll, jsonValue } from '../../../test/support/property.ts'

const limits = { maxMessageBytes: 8, oversize: 'skip' }
const skipped = ['TOO_LARGE']

test.each(['"0123456"', '"01234567\\"\\\\"', '123456789', '[[1,"]]"],{"a":[[[[]]]]}]'])(
  'JSON %s is skipped',
  (large) => {
    const options = { ...limits, maxDepth: 4 }
    decodes(jsonValues(options), `1 ${large} 3`, [1, 3], { skipped })
    decodes(jsonValues(options), `1 ${large}`, [1], { skipped })
    decodes(jsonItems('', options), `[1,${large},3]`, [1, 3], { skipped })
    decodes(jsonItems('', options), `{"a":${large},"b":3}`, [['b', 3]], { skipped })
    decodes(jsonValues(options), `1 ${large} 3`, [1], { code: 'TOO_LARGE', offset: 2 })
  },
)

test('a key over the limit costs its member', () => {
  decodes(jsonItems('', limits), '{"0123456789" : [1],"b":3}', [['b', 3]], { skipped })
})

test.each([
  '49 000102030405060708',
  '1b 0000000000000001',
  '89 010203040506070809',
  '9f 7f 63616263 63616263 ff bf 6161 c6 80 ff 82 01 43ffffff ff',
])('CBOR %s is skipped', (large) => {
  decodes(cborSequence(limits), hex(`01 ${large} 03`), [1, 3], { skipped })
  decodes(cborSequence(limits), hex(`01 ${large}`), [1], { skipped })
})

test('so is a CBOR item with too many objects', () => {
  decodes(cborSequence({ ...limits, maxObjects: 2 }), hex('8180 828080 8180'), [[[]], [[]]], {
    skipped,
    text: 'maxObjects',
  })
})

test.each([
  [jsonValues(limits), join('1 "0123456789'), 'TRUNCATED', 2],
  [jsonItems('', limits), join('[1,1234567890'), 'TRUNCATED', 3],
  [cborSequence(limits), hex('01 5b ffffffffffffffff 00'), 'TRUNCATED', 1],
  [cborSequence(limits), hex('01 9f 000000000000000000 1c'), 'BAD_FRAME', 1],
  [cborSequence({ ...limits, maxDepth: 2 }), hex('01 9f 000000000000000000 8181'), 'TOO_DEEP', 1],
])('a value whose end cannot be found is fatal %#', (layer, wire, code, offset) => {
  decodes(layer, wire, [1], { skipped, code, offset })
})

test.each([
  [jsonValues(limits), join('["'), join('"] 3')],
  [cborSequence(limits), hex('81 7a 00100000'), hex('03')],
])('what is being skipped is not held %#', (layer, start, end) => {
  const decoder = layer.decoder({ onBadMessage() {} })
  for (const chunk of [start, ...Array(256).fill(join('a'.repeat(4096)))]) {
    decoder.write(chunk)
    expect([...decoder]).toEqual([])
    expect(decoder.heldBytes).toBeLessThan(10_000)
  }
  decoder.write(end)
  decoder.end()
  expect([...decoder]).toEqual([3])
})

test.each([
  [jsonValues, json()],
  [(options) => jsonItems('', options), json()],
  [cborSequence, cbor()],
])('exactly the values over the limit are lost %#', (make, alone) => {
  forAll([fc.array(jsonValue), fc.integer({ min: 1, max: 40 })], (values, size) => {
    const small = values.filter((value) => encodeAll(alone, [value])[0].length <= 8)
    const result = outcome(make(limits), inChunks(encodeAll(make({}), values), size), { skip: true })
    expect([result.values, result.skipped.length, result.error]).toEqual([
      small,
      values.length - small.length,
      undefined,
    ])
  })
})
