import { runInNewContext } from 'node:vm'
import { expect, test } from 'vitest'
import { decodeAll, encodeAll, json, jsonValues, lines, stack, validate } from 'wirestack'
import { z } from 'zod'
import { decodes, join, refuses, refusesToEncode } from '../../../test/support/cases.ts'

const schema = z.object({ id: z.number(), unit: z.string().default('C') })
const schemaOf = (check) => ({ '~standard': { validate: check } })

test("checks both ways, and passes on the schema's output", () => {
  const layer = stack(validate(schema), json(), lines())
  decodes(layer, '{"id":"x"}\n{"id":1}\n', [{ id: 1, unit: 'C' }], { skipped: ['BAD_MESSAGE'], text: /schema: id: / })
  refusesToEncode(layer, null, { id: 1, unit: 'K' }, 'BAD_MESSAGE', 'does not fit the schema')
})

test('gives the place of a value that a stream codec found', () => {
  decodes(stack(validate(z.number()), jsonValues()), '1 22 "x"', [1, 22], { code: 'BAD_MESSAGE', offset: 5 })
})

test('works alone, from values to values', () => {
  expect(decodeAll(validate(z.number()), encodeAll(validate(z.number()), [1, 2]))).toEqual([1, 2])
})

test('issues are shown as text', () => {
  const picky = validate(
    schemaOf(() => ({ issues: [{ message: 'no\x1b', path: [{ key: 'a' }, 0] }, { message: 'b' }] })),
  )
  refuses(() => encodeAll(picky, [1]), 'BAD_MESSAGE', 'a.0: no\\u{1b}; b')
})

test('refuses what is not a synchronous schema, even when bad messages are skipped', () => {
  refuses(() => validate({}), 'BAD_STACK', 'Standard Schema')
  const slow = stack(validate(schemaOf(() => Promise.reject(new Error('late')))), json())
  refuses(() => decodeAll(slow, [join('1')], { onBadMessage() {} }), 'BAD_STACK', 'asynchronous')
})

test.each(['Promise.resolve({ value: 1 })', 'Promise.reject(new Error())', '({ then() {} })'])(
  '%s from another realm is asynchronous too',
  (code) => refuses(() => encodeAll(validate(schemaOf(() => runInNewContext(code))), [1]), 'BAD_STACK', 'asynchronous'),
)

test('a check that throws makes a bad message, which can be skipped', () => {
  const urls = stack(validate(z.string().refine((text) => new URL(text))), json(), lines())
  decodes(urls, '"nope"\n"a:b"\n', ['a:b'], { skipped: ['BAD_MESSAGE'], text: 'made the schema throw: Invalid URL' })
  refusesToEncode(urls, 'nope', 'a:b', 'BAD_MESSAGE')
  // valibot lets the exception out.
  const cause = new RangeError('no')
  const throwing = schemaOf(() => {
    throw cause
  })
  expect(() => encodeAll(validate(throwing), [1])).toThrow(expect.objectContaining({ code: 'BAD_MESSAGE', cause }))
})

test("zod's asynchronous checks are still refused", () => {
  refuses(() => encodeAll(validate(z.number().refine(async () => true)), [1]), 'BAD_STACK', 'asynchronous')
})
