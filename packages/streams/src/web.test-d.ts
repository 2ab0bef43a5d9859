import { Duplex, Readable, Writable } from 'node:stream'
import type * as nodeWeb from 'node:stream/web'
import { expectTypeOf, test } from 'vitest'
import { DecodeStream, EncodeStream, jsonValues } from 'wirestack'

const layer = jsonValues<number>()
declare const socket: Duplex

test("what Node's toWeb gives can be piped through both streams", async () => {
  const values = Readable.toWeb(socket).pipeThrough(new DecodeStream(layer))
  expectTypeOf(values).toEqualTypeOf<nodeWeb.ReadableStream<number>>()
  await values.pipeThrough(new EncodeStream(layer)).pipeTo(Writable.toWeb(socket))
  await Readable.toWeb(socket).pipeTo(new DecodeStream(layer).writable)
  await new EncodeStream(layer).readable.pipeTo(Writable.toWeb(socket))
  await Duplex.toWeb(socket).readable.pipeThrough(new DecodeStream(layer), { preventCancel: true }).cancel()
})

test('the types of the values are still checked', () => {
  const strings = {} as nodeWeb.ReadableStream<string>
  // @ts-expect-error: it takes numbers
  strings.pipeThrough(new EncodeStream(layer))
  // @ts-expect-error: it takes bytes
  strings.pipeThrough(new DecodeStream(layer))
})

test('they are the global streams', () => {
  expectTypeOf(new DecodeStream(layer).readable).toEqualTypeOf<ReadableStream<number>>()
  expectTypeOf(new EncodeStream(layer).writable).toEqualTypeOf<WritableStream<number>>()
  expectTypeOf(new Blob([]).stream().pipeThrough(new DecodeStream(layer))).toEqualTypeOf<ReadableStream<number>>()
})
