import { expect, test } from 'vitest'
import { decodeAll, deflate, encodeAll, json, lines, stack } from 'wirestack'
import { join, refuses } from '../../../test/support/cases.ts'

const layer = stack(json(), lines())

test('encodeAll gives one array of bytes however much there is, or one for each message', () => {
  const values = [...Array(50_000).keys()]
  expect(String(Buffer.from(encodeAll(layer, values)))).toBe(`${values.join('\n')}\n`)
  expect(encodeAll(json(), new Set([1, null]))).toEqual([join('1'), join('null')])
})

test("decodeAll's error holds the good values", () => {
  expect(() => decodeAll(layer, join('1\n2\nx\n'))).toThrow(expect.objectContaining({ values: [1, 2] }))
  refuses(() => decodeAll(layer, '1\n'), 'BAD_STACK', 'not "1\\u{0a}"')
  refuses(() => decodeAll(layer, Promise.resolve()), 'BAD_STACK', 'await a promise')
  refuses(() => decodeAll('json,lines', join('1')), 'BAD_STACK', 'parseStack(spec)')
})

test('the pieces of a stream have memory of their own, so they can be transferred', () => {
  const [piece] = decodeAll(deflate(), encodeAll(deflate(), [join('abc')]))
  expect(piece.buffer.byteLength).toBe(3)
})
