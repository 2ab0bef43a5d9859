import peer from 'cobs'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { cobs, decodeAll, encodeAll } from 'wirestack'
import { decodes, hex, join } from '../../../test/support/cases.ts'
import { forAll } from '../../../test/support/property.ts'

const run = (size) => '11'.repeat(size)

test.each([
  ['', '01 00'],
  ['00', '01 01 00'],
  ['11 22 00 33', '03 11 22 02 33 00'],
  ['11 00 00', '02 11 01 01 00'],
  [run(254), `ff ${run(254)} 01 00`],
  [`${run(254)} 00`, `ff ${run(254)} 01 01 00`],
  [run(255), `ff ${run(254)} 02 11 00`],
])('frame %# works in both directions', (message, wire) => {
  expect(encodeAll(cobs(), [hex(message)])).toEqual(hex(wire))
  decodes(cobs(), hex(wire), [hex(message)], { open: true })
})

test('reads a last full block with no empty one after it, and ignores empty frames', () => {
  decodes(cobs(), hex(`00 00 ff ${run(254)} 00 00`), [hex(run(254))])
})

test('agrees with the cobs package', () => {
  const runs = fc.array(fc.oneof(fc.nat(3), fc.integer({ min: 252, max: 256 }), fc.constant(508)), { maxLength: 4 })
  forAll(
    [
      fc.oneof(
        fc.uint8Array(),
        runs.map((sizes) => hex(sizes.map(run).join('00'))),
      ),
    ],
    (message) => {
      const theirs = peer.encode(message, true)
      expect(encodeAll(cobs(), [message])).toEqual(join(theirs.subarray(1)))
      expect(decodeAll(cobs(), join(theirs))).toEqual([message])
    },
  )
})

test('damage costs one frame', () => {
  decodes(cobs(), hex('05 11 00  02 22 00'), [hex('22')], { skipped: ['BAD_FRAME'], text: 'ends 3 bytes before' })
  decodes(cobs(), hex('02 22 00  02 22'), [hex('22')], { code: 'TRUNCATED', offset: 3 })
})

test('the limit counts the message, not its frame', () => {
  const layer = cobs({ maxMessageBytes: 254 })
  const wire = encodeAll(cobs(), [hex(run(254)), new Uint8Array(255)])
  decodes(layer, wire, [hex(run(254))], { code: 'TOO_LARGE', offset: 257 })
})
