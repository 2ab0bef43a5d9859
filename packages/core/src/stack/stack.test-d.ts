import { pipeline } from 'node:stream/promises'
import { expectTypeOf, test } from 'vitest'
import {
  bytes as bytesCodec,
  cbor,
  channel,
  checksum,
  cobs,
  DecodeStream,
  decode,
  decodeAll,
  defineLayer,
  deflate,
  EncodeStream,
  encodeAll,
  json,
  jsonItems,
  type Layer,
  lengthPrefix,
  lines,
  magic,
  NOT_YET,
  parseStack,
  type SseEvent,
  sse,
  stack,
  text,
  validate,
} from 'wirestack'
import { connect, createDecodeStream, createEncodeStream, type NULL } from 'wirestack/node'
import { z } from 'zod'

interface Reading {
  celsius: number
}

const layer = stack(json<Reading>(), lengthPrefix(), deflate())
const bytes = new Uint8Array()

test('the value type flows to every adapter', async () => {
  expectTypeOf([...layer.decoder()]).toEqualTypeOf<Reading[]>()
  expectTypeOf(decodeAll(layer, bytes)).toEqualTypeOf<Reading[]>()
  expectTypeOf(new DecodeStream(layer).readable).toEqualTypeOf<ReadableStream<Reading>>()
  expectTypeOf(new EncodeStream(layer).writable).toEqualTypeOf<WritableStream<Reading>>()
  expectTypeOf(channel(new WebSocket(''), layer).send)
    .parameter(0)
    .toEqualTypeOf<Reading>()
  for await (const value of decode(layer, [bytes])) expectTypeOf(value).toEqualTypeOf<Reading>()
  for await (const value of createDecodeStream(layer)) expectTypeOf(value).toEqualTypeOf<Reading>()
  for await (const value of await connect({ port: 1, layer })) expectTypeOf(value).toEqualTypeOf<Reading>()
  for await (const value of createDecodeStream(stack(json<1 | null>(), lines())))
    expectTypeOf(value).toEqualTypeOf<1 | typeof NULL>()
  // @ts-expect-error not a Reading
  encodeAll(layer, [{ celsius: 'warm' }])
  // @ts-expect-error not a Reading
  createEncodeStream(layer).write(5)
})

test('the Transforms fit a pipeline', () => {
  expectTypeOf(createDecodeStream(layer)).toExtend<NodeJS.ReadWriteStream>()
  expectTypeOf(
    pipeline(process.stdin, createDecodeStream(layer), createEncodeStream(layer), process.stdout),
  ).toEqualTypeOf<Promise<void>>()
  expectTypeOf(createDecodeStream(layer).pipe(createEncodeStream(layer)).pipe(process.stdout)).toEqualTypeOf(
    process.stdout,
  )
})

test('a schema gives the stack its type', () => {
  const checked = stack(validate(z.object({ id: z.number() })), cbor(), lengthPrefix())
  expectTypeOf(decodeAll(checked, bytes)).toEqualTypeOf<{ id: number }[]>()
})

test('encodeAll gives bytes for a stream, and a list without a framer', () => {
  expectTypeOf(encodeAll(layer, [])).toEqualTypeOf<Uint8Array<ArrayBuffer>>()
  expectTypeOf(encodeAll(deflate(), [])).toEqualTypeOf<Uint8Array<ArrayBuffer>>()
  expectTypeOf(encodeAll(stack(json(), deflate()), [])).toEqualTypeOf<Uint8Array<ArrayBuffer>[]>()
})

test('orders that work compile', () => {
  const fromConfig: Layer = parseStack('json')
  const custom = defineLayer({
    name: 'records',
    above: 'message',
    below: 'stream',
    encoder: () => ({ write: (message, output) => output.write(message) }),
    decoder: () => ({ read: (input) => (input.length < 8 ? NOT_YET : input.take(8)) }),
  })
  expectTypeOf(stack(text(), magic('M'), lines(), deflate(), magic('N'))).toExtend<Layer<string>>()
  expectTypeOf(stack(stack(json<Reading>(), deflate()), stack(checksum(), lengthPrefix()))).toExtend<Layer<Reading>>()
  expectTypeOf(stack(jsonItems<Reading>('/a'), deflate())).toExtend<Layer<Reading>>()
  expectTypeOf(stack(deflate(), lengthPrefix())).toExtend<Layer<Uint8Array>>()
  expectTypeOf(stack(cbor<Reading>(), custom)).toExtend<Layer<Reading>>()
  expectTypeOf(stack(fromConfig, lines())).toExtend<Layer>()
  expectTypeOf(stack(...[fromConfig, lines()])).toExtend<Layer>()
})

test('a layer that declares text makes binary messages safe for a delimiter', () => {
  const armour = defineLayer({
    name: 'armour',
    above: 'message',
    below: 'message',
    content: 'text',
    encoder: () => ({ encode: (message) => Buffer.from(Buffer.from(message).toString('base64')) }),
    decoder: () => ({ decode: (message) => Buffer.from(Buffer.from(message).toString(), 'base64') }),
  })
  expectTypeOf(stack(cbor<Reading>(), deflate(), armour, lines())).toExtend<Layer<Reading>>()
  // @ts-expect-error binary again
  stack(cbor(), armour, checksum(), lines())
})

test('decoded bytes fit a Blob, and any bytes can still be encoded', () => {
  const shared: Uint8Array = new Uint8Array(new SharedArrayBuffer(1))
  new Blob(decodeAll(stack(bytesCodec(), cobs()), bytes))
  new Blob(decodeAll(lengthPrefix(), bytes))
  new Blob(decodeAll(stack(checksum(), lengthPrefix()), bytes))
  new Blob(decodeAll(deflate(), bytes))
  encodeAll(lengthPrefix(), [shared, Buffer.alloc(1)])
  decodeAll(lengthPrefix(), bytes).push(shared)
  expectTypeOf(lines()).toExtend<Layer<Uint8Array>>()
  // @ts-expect-error not bytes
  encodeAll(lengthPrefix(), ['text'])
})

test('an event has the type of its codec', () => {
  expectTypeOf(decodeAll(sse(), bytes)).toEqualTypeOf<SseEvent<string>[]>()
  expectTypeOf(decodeAll(stack(sse({ data: json<Reading>() }), deflate()), bytes)[0].data).toEqualTypeOf<Reading>()
})

test('orders that cannot work do not', () => {
  // @ts-expect-error a codec below a framer
  stack(lengthPrefix(), json())
  // @ts-expect-error a checksum on a stream
  stack(json(), lines(), checksum())
  // @ts-expect-error binary above lines
  stack(cbor(), lines())
  // @ts-expect-error compressed messages above lines
  stack(stack(json(), deflate()), lines())
  // @ts-expect-error two framers
  stack(json(), lengthPrefix(), lengthPrefix())
  // @ts-expect-error no codec
  stack(validate(z.string()), lines())
  // @ts-expect-error a function, not a layer
  stack(json, lines())
})
