// A layer may end its stream before the input does, as `sse({ until })` does.

import { PassThrough, Readable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import { expect, test } from 'vitest'
import { DecodeStream, decode, decodeAll, defineLayer, NOT_YET } from 'wirestack'
import { createDecodeStream } from 'wirestack/node'

/** Each byte is a value, and 0 ends the stream. */
const layer = defineLayer({
  name: 'until-zero',
  above: 'value',
  below: 'stream',
  encoder() {},
  decoder: () => ({
    streamEnded: false,
    read(input) {
      if (this.streamEnded || input.length === 0) return NOT_YET
      const [byte] = input.take(1)
      this.streamEnded = byte === 0
      return byte || NOT_YET
    },
  }),
})
const chunks = [Uint8Array.of(1), Uint8Array.of(2, 0, 3), Uint8Array.of(4)]

async function all(source) {
  const items = []
  for await (const item of source) items.push(item)
  return items
}

test('decode and decodeAll take no further chunk, and let go of the source', async () => {
  let stopped = 0
  function* source() {
    try {
      yield* chunks.slice(0, 2)
      throw new Error('asked for more')
    } finally {
      stopped++
    }
  }
  expect([decodeAll(layer, source()), await all(decode(layer, source())), stopped]).toEqual([[1, 2], [1, 2], 2])
})

test('a DecodeStream ends while its source is open, and takes the rest of the input', async () => {
  const { readable, writable } = new DecodeStream(layer)
  const writer = writable.getWriter()
  const writes = chunks.map((chunk) => writer.write(chunk))
  expect(await all(readable)).toEqual([1, 2])
  await Promise.all([...writes, writer.close()])
})

test('so does a Transform, which closes once its source has ended', async () => {
  const source = new PassThrough()
  const decoder = source.pipe(createDecodeStream(layer))
  for (const chunk of chunks) source.write(chunk)
  expect(await all(decoder)).toEqual([1, 2])
  source.end(chunks[0])
  await expect.poll(() => decoder.closed).toBe(true)
  expect(decoder.errored).toBe(null)
})

test.each([
  ['a stream', Readable.from],
  ['an iterable', (source) => source],
])('a pipeline from %s ends well', async (_name, wrap) => {
  async function* slowly() {
    for (const chunk of chunks) yield await new Promise((resolve) => setTimeout(resolve, 5, chunk))
  }
  expect(await pipeline(wrap(slowly()), createDecodeStream(layer), all)).toEqual([1, 2])
})

test('decode does not mind a source that has failed after the mark', async () => {
  const source = new ReadableStream({
    start: (controller) => controller.enqueue(chunks[1]),
    pull: (controller) => controller.error(new Error('reset')),
  })
  expect(await all(decode(layer, source))).toEqual([2])
})
