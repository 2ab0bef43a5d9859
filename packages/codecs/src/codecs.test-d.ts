import { expectTypeOf, test } from 'vitest'
import { bytes, codec, decodeAll, type JsonItem, jsonItems, lengthPrefix, lines, stack } from 'wirestack'

const functions = { encode: (value: number) => Uint8Array.of(value), decode: (message: Uint8Array) => message[0] }
declare const wire: Uint8Array

test('codec() takes its type from its functions, and is binary unless it says otherwise', () => {
  expectTypeOf(decodeAll(stack(codec(functions), lengthPrefix()), wire)).toEqualTypeOf<number[]>()
  stack(codec({ ...functions, content: 'text' }), lines())
  // @ts-expect-error: a binary message may hold a line ending
  stack(codec(functions), lines())
})

test('paths: true changes the type of the items', () => {
  expectTypeOf(decodeAll(jsonItems<string>('/a'), wire)).toEqualTypeOf<string[]>()
  expectTypeOf(decodeAll(jsonItems<string>('/a', { paths: true }), wire)).toEqualTypeOf<JsonItem<string>[]>()
})

test('decoded bytes fit a Blob', () => {
  new Blob(decodeAll(bytes(), wire))
})
