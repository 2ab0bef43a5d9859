import { once } from 'node:events'
import { PassThrough, Readable, Transform, Writable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import { setTimeout as sleep } from 'node:timers/promises'
import { gunzipSync, gzipSync } from 'node:zlib'
import { contextsInUse } from '@wirestack/compression'
import { afterEach, expect, test } from 'vitest'
import { checksum, defineLayer, deflate, encodeAll, json, lengthPrefix, lines, magic, stack, text } from 'wirestack'
import { createDecodeStream, createEncodeStream, NULL } from 'wirestack/node'
import { join, outcome } from '../../../../test/support/cases.ts'

const layer = stack(json(), lines(), deflate())

/** A slow destination. */
function collector(items) {
  return new Writable({
    objectMode: true,
    highWaterMark: 4,
    write: (item, _encoding, done) => void setTimeout(() => done(void items.push(item)), 2),
  })
}

async function run(input, ...transforms) {
  const items = []
  await pipeline(Readable.from(input), ...transforms, collector(items))
  return items
}

afterEach(() => expect(contextsInUse()).toBe(0))

test('a lone message leaves at once, and a loop of writes shares one flush', async () => {
  const encoder = createEncodeStream(layer)
  expect(encoder).toBeInstanceOf(Transform)
  encoder.write('ping')
  const [first] = await once(encoder, 'data')
  for (let i = 0; i < 100; i++) await encoder.write(i)
  const [second] = await once(encoder, 'data')
  expect(outcome(layer, [first], { open: true }).values).toEqual(['ping'])
  expect(outcome(layer, [first, second], { open: true }).values).toHaveLength(101)
  encoder.destroy()
})

test('null travels as NULL, and bytes come out as Buffers', async () => {
  expect(await run([1, NULL], createEncodeStream(layer), createDecodeStream(layer))).toEqual([1, NULL])
  expect(await run(['a', ''], createEncodeStream(lines()), createDecodeStream(lines()))).toStrictEqual([
    Buffer.from('a'),
    Buffer.from(''),
  ])
  expect(String(gunzipSync(Buffer.concat(await run([], createEncodeStream(deflate({ format: 'gzip' }))))))).toBe('')
})

test.each([
  [[json(), deflate(), lengthPrefix()]],
  [[json(), lengthPrefix(), deflate()]],
  [[text(), magic('M'), deflate(), checksum(), lengthPrefix(), magic('S'), deflate()]],
  [[json(), deflate()]],
])('single layers piped together are their stack %#', async (layers) => {
  const values = ['a', '', 'b'.repeat(70_000)]
  const wire = await run(values, ...layers.map((each) => createEncodeStream(each)))
  expect(outcome(stack(...layers), wire)).toEqual({ values, error: undefined, skipped: [] })
  const theirs = [encodeAll(stack(...layers), values)].flat()
  expect(await run(theirs, ...layers.toReversed().map((each) => createDecodeStream(each)))).toEqual(values)
})

test('a stream of frames can itself be framed', async () => {
  const wire = await run(['a'], createEncodeStream(lines()), createEncodeStream(lengthPrefix({ prefix: 'u8' })))
  expect(join(...wire)).toEqual(join('\x02a\n'))
})

test('a slow reader stops the work inside a chunk', async () => {
  const decoder = createDecodeStream(deflate({ format: 'gzip' }))
  decoder.write(gzipSync(Buffer.alloc(32 << 20)))
  await sleep(20)
  expect(decoder.readableLength).toBeLessThanOrEqual(2 * 65536)
  decoder.destroy()
})

test('an encoder that nobody reads stops taking values', () => {
  const encoder = createEncodeStream(stack(text(), lines()))
  let count = 0
  while (encoder.write('x'.repeat(100)) && count < 1e5) count++
  expect(count).toBeLessThan(2000)
  encoder.destroy()
})

test('every good value reaches the end of a pipeline before the error does', async () => {
  const values = [...Array(100).keys()]
  const items = []
  const stages = [createDecodeStream(lines()), createDecodeStream(json()), new PassThrough({ objectMode: true })]
  await expect(
    pipeline(Readable.from([join(values.join('\n'), '\nx\n')]), ...stages, collector(items)),
  ).rejects.toThrow('not JSON')
  expect(items).toEqual(values)
})

test('the same holds for a value that cannot be encoded, and for a layer that cannot flush', async () => {
  const items = []
  await expect(pipeline(Readable.from([1, 2n]), createEncodeStream(layer), collector(items))).rejects.toThrow('BigInt')
  expect(outcome(layer, items, { open: true }).values).toEqual([1])
  const encoder = () => ({ write() {}, end: () => null.x })
  await expect(
    run([], createEncodeStream(defineLayer({ name: 'x', above: 'value', below: 'stream', encoder, decoder() {} }))),
  ).rejects.toThrow(TypeError)
})

test('an error that nobody reads up to is still raised when the process would exit', async () => {
  const decoder = createDecodeStream(stack(json(), lines()))
  const destination = collector([])
  decoder.pipe(destination)
  decoder.unpipe(destination).unpipe()
  decoder.write(join('1\nx\n'))
  const failed = once(decoder, 'error')
  process.emit('beforeExit', 0)
  expect((await failed)[0].code).toBe('BAD_MESSAGE')
})

test('a stack with no framer refuses a byte stream on either side', async () => {
  await expect(pipeline(Readable.from([1]), createEncodeStream(json()), new PassThrough())).rejects.toThrow(
    'has no framer',
  )
  await expect(run([join('1')], new PassThrough(), createDecodeStream(json()))).rejects.toThrow(
    'add lengthPrefix() or lines()',
  )
})

test('an encoder further down is flushed before the error stops it', async () => {
  const items = []
  const stages = [createDecodeStream(stack(json(), lines())), createEncodeStream(layer)]
  await expect(pipeline(Readable.from([join('1\n2\nx\n')]), ...stages, collector(items))).rejects.toThrow('not JSON')
  expect(outcome(layer, items, { open: true }).values).toEqual([1, 2])
})

test('a fault reaches the callbacks of the write that met it, and of those behind it', async () => {
  const decoder = createDecodeStream(stack(json(), lines())).on('error', () => {})
  const writes = ['x\n', '1\n'].map((line) => new Promise((resolve) => decoder.write(line, resolve)))
  expect(await Promise.all(writes)).toMatchObject([{ code: 'BAD_MESSAGE' }, { code: 'ERR_STREAM_DESTROYED' }])
})
