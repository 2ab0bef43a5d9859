import { expectTypeOf, test } from 'vitest'
import { brotli, cbor, decode, decodeOne, deflate, deflateFrames, encodeOne, json, lines, stack } from 'wirestack'

test('a value has the type of its stack, and bytes fit a Blob', () => {
  const layer = stack(json<{ id: number }>(), brotli())
  expectTypeOf(decodeOne(layer, new ArrayBuffer(0))).toEqualTypeOf<{ id: number }>()
  expectTypeOf(encodeOne(layer, { id: 1 })).toEqualTypeOf<Uint8Array<ArrayBuffer>>()
  new Blob([decodeOne(deflate(), Buffer.alloc(0)), encodeOne(deflate(), Buffer.alloc(0))])
  // @ts-expect-error: the id is a number
  encodeOne(layer, { id: '1' })
  // @ts-expect-error: a compressor alone takes bytes
  encodeOne(deflate(), 'text')
})

test('the new layers keep the order of a stack', () => {
  stack(cbor(), deflateFrames({ format: 'gzip', header: { mtime: new Date() } }), brotli())
  // @ts-expect-error: compressed messages may hold a line ending
  stack(json(), brotli(), lines())
  // @ts-expect-error: frames have no trailing data
  deflateFrames({ trailing: 'ignore' })
})

test('a body needs only getReader', () => {
  const body = {} as Pick<ReadableStream<Uint8Array>, 'getReader'>
  expectTypeOf(decode(stack(json<number>(), lines()), body)).toEqualTypeOf<AsyncGenerator<number, void, undefined>>()
})
