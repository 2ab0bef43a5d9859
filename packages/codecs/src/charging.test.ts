// test/system/heap-estimates.test.ts holds the estimates against the real heap.

import { estimateHeap } from '@wirestack/core'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import {
  CborTag,
  cbor,
  cborSequence,
  encodeAll,
  json,
  jsonItems,
  jsonOrCbor,
  jsonValues,
  text,
  WireError,
} from 'wirestack'
import { hex, join } from '../../../test/support/cases.ts'
import { forAll } from '../../../test/support/property.ts'

const estimateJson = (message) => estimateHeap(message, 'json')
const estimateCbor = (message) => estimateHeap(message, 'cbor')

function metered(layer, wire, charge, options?) {
  const decoder = layer.decoder(options)
  decoder.meter = { charge: (message, estimate) => charge(estimateHeap(message, estimate)) }
  decoder.write(wire)
  decoder.end()
  return decoder
}

const objects = Array(100).fill({})
const [asJson, asCbor, tagged] = [
  ...encodeAll(json(), [objects]),
  ...encodeAll(cbor(), [objects, new CborTag(6, objects)]),
]

describe.each([
  ['json', json(), asJson],
  ['json-values', jsonValues(), asJson],
  ['a run of json-items', jsonItems(), asJson],
  ['one item of json-items', jsonItems(), join('[', asJson, ']')],
  ['cbor', cbor(), asCbor],
  ['a run of cbor-sequence', cborSequence(), asCbor],
  ['one item of cbor-sequence', cborSequence(), tagged],
  ['json-or-cbor on JSON', jsonOrCbor(), asJson],
  ['json-or-cbor on CBOR', jsonOrCbor(), asCbor],
  ['text', text(), join('a'.repeat(3200))],
])('%s', (_name, layer, wire) => {
  test('charges for what it builds', () => {
    let charged = 0
    expect([...metered(layer, wire, (bytes) => (charged += bytes))]).not.toEqual([])
    expect(charged).toBeGreaterThan(6400)
    expect(charged).toBeLessThan(7000)
  })

  test('passes on a refusal as it is', () => {
    const refusal = new WireError('TOO_LARGE', 'channel', 'no room')
    const refuse = () => {
      throw refusal
    }
    // A self-framing layer must not take it for a bad message, which could be skipped.
    const decoder = metered(layer, wire, refuse, layer.below === 'stream' ? { onBadMessage() {} } : undefined)
    expect(() => decoder.next()).toThrow(refusal)
  })
})

test.each([
  ['{"34":0}', 350],
  ['{"3\\u0034":0}', 350],
  ['{"4000000000":0}', 200],
  ['{"99999":0}', 200],
  [`"${'a'.repeat(500)}\\n${'€'.repeat(500)}"`, 2000],
  [`${'1'.repeat(300)}`, 130],
])('JSON %s takes at least %i bytes', (message, bytes) => {
  estimateJson(message)
  expect(estimateJson(` ${message}`)).toBeGreaterThan(bytes)
})

test.each([
  ['a1 6431303233 00', 12_000],
  ['a1 7f 623130 623233 ff 00', 12_000],
  ['bf 00 00 6131 00 ff', 184],
  ['9f 00 ff', 184],
  ['5f 4100 4100 ff', 200],
  ['61ff', 200],
  ['c100', 100],
])('CBOR %s takes at least %i bytes', (item, bytes) => {
  estimateCbor(hex(item))
  expect(estimateCbor(hex(item))).toBeGreaterThan(bytes)
})

test('hidden classes are counted for each new shape, and not for each object', () => {
  const each = (key) =>
    estimateJson(JSON.stringify(Array.from({ length: 5000 }, (_, i) => ({ [key(i)]: null })))) / 5000
  expect(each(() => 'same')).toBeLessThan(41)
  expect(each((i) => `k${i}`)).toBeGreaterThan(170)
  expect(each((i) => `j${Math.min(i, 2000)}`)).toBeGreaterThan(170)
})

test('any text has an estimate, valid or not', () => {
  const tokens = fc.array(fc.constantFrom(...'[]{}:," \\u-.e01t', '"a"', 'x'.repeat(60)), { size: 'medium' })
  forAll([tokens], (list) => expect(estimateJson(list.join(''))).toBeGreaterThanOrEqual(0), 2000)
})
