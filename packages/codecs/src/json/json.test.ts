import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import {
  decodeAll,
  deflate,
  encodeAll,
  json,
  jsonItems,
  jsonOrCbor,
  jsonValues,
  lengthPrefix,
  lines,
  stack,
} from 'wirestack'
import { decodes, hex, inChunks, join, nested, outcome, refusesToEncode } from '../../../../test/support/cases.ts'
import { forAll, jsonValue } from '../../../../test/support/property.ts'

test('names the cause of a value that JSON cannot hold', () => {
  const cycle = {}
  cycle.self = cycle
  refusesToEncode(json(), undefined, 1, 'BAD_MESSAGE', 'is undefined')
  refusesToEncode(json({ bigint: true }), () => {}, 1, 'BAD_MESSAGE', 'type Function')
  refusesToEncode(json(), Promise.resolve(1), {}, 'BAD_MESSAGE', 'type Promise')
  refusesToEncode(json(), 1n, 1, 'BAD_MESSAGE', 'set bigint: true')
  refusesToEncode(json(), cycle, 1, 'BAD_MESSAGE', 'circular')
})

test('names the cause of a message that is not JSON', () => {
  decodes(json(), [hex('789c4b04')], [], { code: 'BAD_MESSAGE', text: /not UTF-8.*speaking zlib/ })
  decodes(json(), [join('{"a":\x1b}')], [], {
    code: 'BAD_MESSAGE',
    text: /^json: text at offset 0 is not JSON [ -~]+$/,
  })
})

test('__proto__ is a key like any other', () => {
  for (const bigint of [false, true]) {
    const [value] = decodeAll(json({ bigint }), [join('{"__proto__":{"x":12345678901234567890}}')])
    expect([Object.keys(value), Object.getPrototypeOf(value)]).toEqual([['__proto__'], Object.prototype])
  }
})

test('maxDepth counts nesting, not brackets', () => {
  const layer = json({ maxDepth: 3 })
  decodes(
    layer,
    ['[[[]],[{}],"[[[[\\"[["]', '[[{"a":[]}]]'].map((text) => join(text)),
    [[[[]], [{}], '[[[["[[']],
    { code: 'TOO_DEEP' },
  )
  refusesToEncode(layer, nested(4), nested(3), 'TOO_DEEP')
  refusesToEncode(json(), nested(100_000), nested(512), 'TOO_DEEP', 'maxDepth (512)')
})

test('messages that share a chunk decode as they do alone', () => {
  const layers = [stack(json(), lines()), stack(json(), lengthPrefix()), stack(json(), lines(), deflate())]
  forAll(
    [
      fc.array(fc.oneof(jsonValue, fc.string()), { minLength: 50, maxLength: 600, size: 'max' }),
      fc.integer({ min: 1000, max: 40_000 }),
    ],
    (values, size) => {
      for (const layer of layers)
        expect(outcome(layer, inChunks(encodeAll(layer, values), size)).values).toEqual(values)
    },
    25,
  )
})

test('lines written as text are the bytes that the two layers write apart', () => {
  forAll([fc.array(jsonValue), fc.constantFrom('\n', '\r\n')], (values, eol) => {
    expect(encodeAll(stack(json(), lines({ eol })), values)).toEqual(
      encodeAll(lines({ eol }), encodeAll(json(), values)),
    )
  })
  refusesToEncode(stack(json(), lines({ maxMessageBytes: 4 })), '€', 'ab', 'TOO_LARGE', 'message of 5 bytes')
})

test('a bad message among many is reported as it is alone', () => {
  const wire = join('1\n'.repeat(999), 'x\n', '2\n'.repeat(999))
  const [together, alone] = [[wire], inChunks(wire, 2)].map((chunks) => outcome(stack(json(), lines()), chunks).error)
  expect(together).toMatchObject({ message: alone.message, offset: 999, index: 999 })
})

test('a buffer that the caller reuses is read afresh', () => {
  const decoder = stack(json(), lines()).decoder()
  const buffer = Buffer.alloc(4000)
  for (const digit of [1, 2]) {
    decoder.write(buffer.fill(`${digit}\n`))
    expect([...decoder]).toEqual(Array(2000).fill(digit))
  }
})

describe('bigint', () => {
  const exact = json({ bigint: true })

  test('only integers beyond 2^53 become bigints', () => {
    decodes(stack(exact, lines()), '[9007199254740993]\n', [[9007199254740993n]])
    const text = '[9007199254740991,-9007199254740992,1e21,12345678901234567.5,"\\"12345678901234567890"]'
    decodes(
      exact,
      [join(text)],
      [[9007199254740991, -9007199254740992n, 1e21, 12345678901234568, '"12345678901234567890']],
    )
    decodes(exact, [join('{12345678901234567890:1}')], [], { code: 'BAD_MESSAGE' })
  })

  test('bigints are written as integers, and large numbers stay numbers', () => {
    expect(encodeAll(exact, [{ a: -(2n ** 64n), b: 5n }])).toEqual([join('{"a":-18446744073709551616,"b":5}')])
    expect(decodeAll(exact, encodeAll(exact, [2 ** 60]))).toEqual([2 ** 60])
  })

  test('the length of an integer has a limit', () => {
    decodes(exact, [join('9'.repeat(10_001))], [], { code: 'BAD_MESSAGE', text: '10000 digits' })
    expect(decodeAll(exact, [join(`-${'9'.repeat(10_000)}`)])).toEqual([1n - 10n ** 10_000n])
    refusesToEncode(exact, 10n ** 10_000n, 1, 'BAD_MESSAGE', '10000 digits')
  })
})

describe('maxObjects', () => {
  const [three, four] = ['[{},"[{[{",[]]', '[{},{},{}]']
  const refusal = { code: 'TOO_LARGE', text: 'maxObjects (3)' }

  test('counts arrays and objects, both ways', () => {
    for (const layer of [json({ maxObjects: 3 }), jsonOrCbor({ maxObjects: 3 })]) {
      decodes(layer, [join(three), join(' ', four)], [JSON.parse(three)], refusal)
      refusesToEncode(layer, JSON.parse(four), JSON.parse(three), 'TOO_LARGE', 'maxObjects (3)')
    }
  })

  test('refuses before parsing', () => decodes(json({ maxObjects: 3 }), [join('[{},{},{},oops')], [], refusal))

  test('holds for each value of a stream, which can be skipped', () => {
    const values = [JSON.parse(three), JSON.parse(three), 1]
    const skipped = ['TOO_LARGE']
    decodes(jsonValues({ maxObjects: 3 }), `${three}${three}${four}1`, values, { skipped })
    decodes(jsonItems('', { maxObjects: 3 }), `[${three},${three},${four},1]`, values, { skipped })
  })
})
