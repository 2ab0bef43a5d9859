import fc from 'fast-check'
import { expect, test } from 'vitest'
import { CborTag, cbor, encodeOne, parseStack } from 'wirestack'
import { hex, join, refuses, refusesToEncode, toHex } from '../../../../test/support/cases.ts'
import { forAll } from '../../../../test/support/property.ts'

const LAYER = cbor({ deterministic: true })

test.each([
  [{ b: 1, a: 2 }, 'a2 616102 616201'],
  [{ aa: 1, b: { y: 1, x: [{ d: 1, c: 2 }] } }, 'a2 6162 a2 6178 81 a2616302616401 617901 626161 01'],
  [{ 10: 1, 9: 2, a: 3 }, 'a3 613902 616103 62313001'],
  [[1.5, 100000.5, 0.1, Number.NaN, -0], '85 f93e00 fa47c35040 fb3fb999999999999a f97e00 f98000'],
  [new Date(1500), 'c1 f93e00'],
  [new CborTag(2, hex('000001')), '01'],
  [new CborTag(3, hex('00 010000000000000000')), 'c3 49 010000000000000000'],
  [new CborTag(2, hex('')), '00'],
])('%o is %s', (value, bytes) => expect(encodeOne(LAYER, value)).toEqual(hex(bytes)))

test('keys stand in the order that RFC 8949 section 4.2.1 lists', () => {
  const keys = [10, 100, -1, 'z', 'aa', [100], [-1], false]
  forAll([fc.shuffledSubarray(keys, { minLength: keys.length })], (shuffled) => {
    const wire = encodeOne(LAYER, new Map(shuffled.map((key) => [key, null])))
    expect(toHex(wire)).toBe(`a8${['0a', '1864', '20', '617a', '626161', '811864', '8120', 'f4'].join('f6')}f6`)
  })
})

test('a map is sorted though its memory moves while it is written', () => {
  const [a, b] = [new Uint8Array(300_000).fill(1), new Uint8Array(300_000).fill(2)]
  expect(encodeOne(LAYER, ['x', { b, a }])).toEqual(encodeOne(cbor(), ['x', { a, b }]))
})

test.each([
  [1, 1n],
  [join('a'), join('a')],
  [
    { a: 1, b: 2 },
    { b: 2, a: 1 },
  ],
])('the keys %o and %o are the same', (...keys) =>
  refusesToEncode(
    LAYER,
    new Map(keys.map((key, i) => [key, i])),
    { a: 1 },
    'BAD_MESSAGE',
    'two keys have the same bytes',
  ),
)

test('a sequence takes the option too, and doubles cannot go with it', () => {
  expect(toHex(encodeOne(parseStack('cbor-sequence:deterministic=true'), { b: 1, a: 2 }))).toBe('a2616102616201')
  refuses(() => cbor({ deterministic: true, floats: 'double' }), 'BAD_STACK', 'shortest floats')
})
