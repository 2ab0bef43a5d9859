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
  new EncodeStream(layer).readable.pipeThrough(Duplex.toWeb(socket))
})

test("Node's fromWeb takes them", () => {
  expectTypeOf(Readable.fromWeb(new EncodeStream(layer).readable)).toEqualTypeOf<Readable>()
  expectTypeOf(Writable.fromWeb(new DecodeStream(layer).writable)).toEqualTypeOf<Writable>()
  expectTypeOf(Duplex.fromWeb(new DecodeStream(layer))).toEqualTypeOf<Duplex>()
})

test("they are the DOM's streams too, and keep their types", async () => {
  const { readable } = new DecodeStream(layer)
  expectTypeOf(new Blob([]).stream().pipeThrough(new DecodeStream(layer))).toEqualTypeOf<ReadableStream<number>>()
  expectTypeOf(readable.getReader()).toEqualTypeOf<ReadableStreamDefaultReader<number>>()
  expectTypeOf(readable.tee()).toEqualTypeOf<[ReadableStream<number>, ReadableStream<number>]>()
  expectTypeOf(readable.pipeThrough(new TransformStream<number, string>())).toEqualTypeOf<ReadableStream<string>>()
  for await (const value of readable) expectTypeOf(value).toEqualTypeOf<number>()
  let stream = new EncodeStream(layer).readable
  stream = stream.pipeThrough(new TransformStream())
  new Response(stream)
  new Response(new EncodeStream(layer).readable.pipeThrough(new CompressionStream('gzip')))
  // @ts-expect-error: it gives numbers
  const _strings: ReadableStream<string> = readable
  // @ts-expect-error: it gives numbers
  const _nodeStrings: nodeWeb.ReadableStream<string> = readable
  // @ts-expect-error: it takes numbers
  new ReadableStream<string>().pipeThrough(new EncodeStream(layer))
})
