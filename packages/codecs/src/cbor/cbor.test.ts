import { decode as decodeWithCborX } from 'cbor-x'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { CborSimple, CborTag, cbor, cborSequence, decodeAll, encodeAll } from 'wirestack'
import { decodes, hex, join, nested, outcome, refuses, refusesToEncode, toHex } from '../../../../test/support/cases.ts'
import { forAll, jsonValue } from '../../../../test/support/property.ts'
import { buildAny } from './build.ts'

test.each([
  ['17', 23],
  ['1818', 24],
  ['190100', 256],
  ['1a00010000', 65536],
  ['1b0000000100000000', 4294967296],
  ['1b001fffffffffffff', Number.MAX_SAFE_INTEGER],
  ['1b0020000000000000', 2n ** 53n],
  ['3b001ffffffffffffe', Number.MIN_SAFE_INTEGER],
  ['3b001fffffffffffff', -(2n ** 53n)],
  ['3bffffffffffffffff', -(2n ** 64n)],
  ['c249010000000000000000', 2n ** 64n],
  ['c349010000000000000000', -(2n ** 64n) - 1n],
  ['fb8000000000000000', -0],
  ['fb3ff8000000000000', 1.5],
  ['4101', Uint8Array.of(1)],
  ['63e282ac', '€'],
  ['64efbbbf61', '\ufeffa'],
  [`7840${'61'.repeat(64)}`, 'a'.repeat(64)],
  ['84f4f5f6f7', [false, true, null, undefined]],
  ['a1616101', { a: 1 }],
  [
    'a201616161316162',
    new Map([
      [1, 'a'],
      ['1', 'b'],
    ]),
  ],
  ['c11a514b67b0', new Date('2013-03-21T20:04:00Z')],
  ['c1fb3ff8000000000000', new Date(1500)],
  ['82f0f8ff', [new CborSimple(16), new CborSimple(255)]],
  ['d81b82665265674578706161', new CborTag(27, ['RegExp', 'a'])],
  ['d81c81d81d00', new CborTag(28, [new CborTag(29, 0)])],
  ['dbffffffffffffffff00', new CborTag(2n ** 64n - 1n, 0)],
])('%s is %o, both ways', (wire, value) => {
  expect(toHex(encodeAll(cbor(), [value])[0])).toBe(wire)
  decodes(cbor(), [hex(wire)], [value])
})

test.each([
  ['1b0000000000000001', 1],
  ['c24101', 1],
  ['c340', -1],
  ['f93e00', 1.5],
  ['fa47c35000', 100000],
  ['5f4101580102ff', Uint8Array.of(1, 2)],
  ['7f616160ff', 'a'],
  ['9f01bf616102ffff', [1, { a: 2 }]],
  [
    '82f0bf019fff20f93c00ff',
    [
      new CborSimple(16),
      new Map([
        [1, []],
        [-1, 1],
      ]),
    ],
  ],
  [`c074${toHex('2013-03-21t20:04:00z')}`, new Date('2013-03-21T20:04:00Z')],
  [`c074${toHex('2013-02-30T20:04:00Z')}`, new CborTag(0, '2013-02-30T20:04:00Z')],
  ['c1f97c00', new CborTag(1, Infinity)],
])('%s reads as %o', (wire, value) => decodes(cbor(), [hex(wire)], [value]))

test.each([
  ['', /part of a CBOR item/],
  ['8201', /at least 3 bytes/],
  ['0101', /goes on after/],
  ['1c', /reserved byte 1c/],
  ['1f', /reserved/],
  ['df', /reserved/],
  ['ff', /misplaced break/],
  ['bf01ff', /misplaced break/],
  ['5f6161ff', /wrong chunk/],
  ['7f7fffff', /wrong chunk/],
  ['f814', /two-byte simple/],
  ['62ff00', /invalidText: 'bytes'/],
  ['7f61e26282acff', /not UTF-8/],
  ['c201', /a byte string belongs/],
  ['c001', /RFC 3339/],
  ['c1f6', /a number belongs/],
])('refuses %s', (wire, text) => decodes(cbor(), [hex(wire)], [], { code: 'BAD_MESSAGE', text }))

test("reads a PHP peer's binary text as bytes when asked to", () => {
  decodes(cbor({ invalidText: 'bytes' }), [hex('82 62ff00 6161')], [[hex('ff00'), 'a']])
})

test('__proto__ is a key like any other', () => {
  const [value] = decodeAll(cbor(), [hex('a1 69 5f5f70726f746f5f5f a1 6178 01')])
  expect([Object.entries(value), Object.getPrototypeOf(value)]).toEqual([[['__proto__', { x: 1 }]], Object.prototype])
})

test('leaves its input as it was, and gives plain copies of byte strings, however long', () => {
  for (const size of [3, 20_000]) {
    const message = Buffer.from(encodeAll(cbor(), [[new Uint8Array(size)]])[0])
    const values = decodeAll(cbor(), [message])
    message.fill(1)
    expect(values).toStrictEqual([[new Uint8Array(size)]])
    expect('dataView' in message).toBe(false)
  }
})

test('writes instances as JSON would, and refuses what would arrive empty', () => {
  class Point {
    x = 1
  }
  const values = [new Point(), { toJSON: () => ({ x: 1 }) }, Object.assign(Object.create(null), { x: 1n })]
  expect(encodeAll(cbor(), values).map(toHex)).toEqual(Array(3).fill('a1617801'))
  for (const bad of [new Set(), [1].values(), Symbol('s'), [() => {}], new Date(Number.NaN), '\ud800'])
    refusesToEncode(cbor(), bad, 1, 'BAD_MESSAGE')
  refuses(() => new CborTag(-1, 0), 'BAD_STACK')
  refuses(() => new CborSimple(20), 'BAD_STACK')
})

test('nesting has a limit both ways', () => {
  refusesToEncode(cbor(), nested(513), nested(512), 'TOO_DEEP')
  decodes(cbor({ maxDepth: 2 }), ['8180', '81c680'].map(hex), [[[]]], { code: 'TOO_DEEP' })
})

test('cbor-x, our plain path and our writer all agree on plain data', () => {
  const longer = fc.array(fc.oneof(jsonValue, fc.string({ unit: 'binary' }), fc.string({ maxLength: 3 })), {
    size: 'medium',
  })
  forAll([longer], (value) => {
    const [item] = encodeAll(cbor(), [value])
    expect(decodeAll(cbor(), [item])).toEqual([value])
    expect(buildAny(undefined, item, {})).toEqual(value)
    if (/__proto|\d{10}|\ufeff/.test(JSON.stringify(value))) return
    expect(decodeWithCborX(join(item))).toEqual(value)
  })
})

test('the number of objects has a limit both ways', () => {
  const layer = cbor({ maxObjects: 3 })
  decodes(layer, ['82 5f4040ff 80', '83 40 80 a0'].map(hex), [[join(''), []]], {
    code: 'TOO_LARGE',
    text: 'maxObjects (3)',
  })
  refusesToEncode(layer, [join(''), [], {}], [join(''), []], 'TOO_LARGE')
})

test('bignums cannot be made to cost quadratic time', () => {
  const keys = (step) => new Map(Array.from({ length: 65 }, (_, i) => [2n ** 64n + BigInt(i) * step, 0]))
  decodes(cbor(), encodeAll(cbor(), [keys(1n), keys(2n ** 64n)]), [keys(1n)], { code: 'TOO_LARGE' })
  decodes(cbor(), encodeAll(cbor(), [new CborTag(2, 2n ** 999n)]), [], { code: 'BAD_MESSAGE', text: 'a huge bigint' })
})

test('a toJSON that writes to the same encoder is refused', () => {
  const encoder = cbor().encoder()
  refuses(() => encoder.write({ toJSON: () => encoder.write(1) }), 'BAD_STACK', 'inside a write')
})

// RFC 8949 appendix A, and the edges of each size.
test.each([
  ['f98000', -0],
  ['f93e00', 1.5],
  ['f90001', 2 ** -24],
  ['f90400', 2 ** -14],
  ['f9e3ff', -1023.5],
  ['f97c00', Infinity],
  ['f9fc00', -Infinity],
  ['f97e00', Number.NaN],
  ['fa33000000', 2 ** -25],
  ['fa44801000', 1024.5],
  ['fa7f7fffff', 3.4028234663852886e38],
  ['fb3ff199999999999a', 1.1],
  ['fb7e37e43c8800759c', 1e300],
  ['1903e8', 1000],
])('the shortest form of %s', (wire, value) => {
  expect(toHex(encodeAll(cbor({ floats: 'shortest' }), [value])[0])).toBe(wire)
  decodes(cbor(), [hex(wire)], [value])
})

test('keys are written as any other text is, however many there are', () => {
  const keys = [...Array(1500).keys()].map((i) => `${'k'.repeat(i % 50)}${i % 7 ? '' : 'é'}.${i}`)
  for (const order of [keys, keys, keys.toReversed()]) {
    const entries = ['', ...order].map((key) => [key, 0])
    const [fromObject, fromMap] = encodeAll(cbor(), [Object.fromEntries(entries), new Map(entries)])
    expect(toHex(fromObject)).toBe(toHex(fromMap))
  }
})

test('writes own keys only, and refuses an object that changes them meanwhile', () => {
  expect(toHex(encodeAll(cbor(), [Object.create({ a: 1 })])[0])).toBe('a0')
  const shrinking = () => ({
    get a() {
      return delete this.b
    },
    b: 1,
  })
  refuses(() => encodeAll(cbor(), [shrinking()]), 'BAD_MESSAGE', 'changed its keys')
})

test('a toJSON may use another encoder', () => {
  const value = ['a', { toJSON: () => encodeAll(cbor(), ['b'])[0] }, 'c']
  expect(toHex(encodeAll(cbor(), [value])[0])).toBe('8361614261626163')
})

test('strings that are much alike are told apart', () => {
  const alike = fc.array(fc.string({ unit: fc.constantFrom('a', 'b', '\0', 'é'), maxLength: 28, size: 'max' }))
  forAll([alike], (strings) => {
    const value = strings.flatMap((text) => [text, `head${text}tail`, text])
    expect(decodeAll(cbor(), encodeAll(cbor(), [value]))).toEqual([value])
  })
})

test('text that is not UTF-8 is refused every time and at any size, and U+FFFD is not', () => {
  for (const padding of ['', 'x'.repeat(20_000)]) {
    const [start] = encodeAll(cbor(), [padding])
    const items = ['61ff', '61ff', 'a161ff00', '63efbfbd'].map((item) => join([0x82], start, hex(item)))
    const skipped = Array(3).fill('BAD_MESSAGE')
    decodes(cbor(), items, [[padding, '\ufffd']], { skipped })
    expect(outcome(cborSequence(), [join(...items)], { skip: true })).toMatchObject({
      values: [[padding, '\ufffd']],
      skipped: { length: 3 },
    })
  }
})

test("an array's toJSON is honoured, as JSON does", () => {
  const arrays = [Object.assign([1], { toJSON: () => 2 }), Object.assign([1], { toJSON: 'no function' })]
  expect(encodeAll(cbor(), arrays).map(toHex)).toEqual(['02', '8101'])
})
