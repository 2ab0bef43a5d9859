import { setImmediate as turn } from 'node:timers/promises'
import { gzipSync } from 'node:zlib'
import { contextsInUse } from '@wirestack/compression'
import { afterEach, describe, expect, test } from 'vitest'
import {
  DecodeStream,
  defineLayer,
  deflate,
  EncodeStream,
  json,
  jsonItems,
  lengthPrefix,
  lines,
  stack,
} from 'wirestack'
import { join, outcome } from '../../../test/support/cases.ts'

const layer = stack(json(), lines(), deflate())
const open = ({ readable, writable }) => ({ reader: readable.getReader(), writer: writable.getWriter() })

afterEach(() => expect(contextsInUse()).toBe(0))

test('awaited writes share one flush, and cancelling reaches the writer', async () => {
  const { reader, writer } = open(new EncodeStream(layer))
  const first = reader.read()
  for (const value of [1, null, 3]) await writer.write(value)
  expect(outcome(layer, [(await first).value], { open: true }).values).toEqual([1, null, 3])
  await reader.cancel('enough')
  await expect(writer.write(4)).rejects.toBe('enough')
})

test('a write waits while its chunk still holds unread output', async () => {
  const { reader, writer } = open(new DecodeStream(deflate({ format: 'gzip' })))
  const written = writer.write(gzipSync(Buffer.alloc(8 << 20)))
  expect((await reader.read()).value.length).toBeLessThanOrEqual(65536)
  expect(await Promise.race([written, turn('waiting')])).toBe('waiting')
  await reader.cancel('enough')
  await expect(written).rejects.toBe('enough')
})

test('several pending reads get their values in order', async () => {
  const { reader, writer } = open(new DecodeStream(stack(json(), lines())))
  const values = [...Array(600).keys()]
  const reads = Promise.all([...values, 'end'].map(() => reader.read()))
  await writer.write(join(values.join('\n')))
  await writer.close()
  expect((await reads).map(({ value }) => value)).toEqual([...values, undefined])
})

test('an abort comes after the values written before it', async () => {
  const { reader, writer } = open(new EncodeStream(layer))
  await writer.write(1)
  await writer.abort('stop')
  expect(outcome(layer, [(await reader.read()).value], { open: true }).values).toEqual([1])
  await expect(reader.read()).rejects.toBe('stop')
})

test('text in place of bytes fails both ends', async () => {
  const { reader, writer } = open(new DecodeStream(layer))
  await expect(writer.write('text')).rejects.toThrow('must be a Uint8Array')
  await expect(reader.read()).rejects.toThrow('must be a Uint8Array')
})

describe('pipeTo(writable)', () => {
  const framed = stack(json(), lengthPrefix({ prefix: 'u8' }))

  test('rejects on a cut frame, as DecompressionStream does, and the reader still gets every value first', async () => {
    const { readable, writable } = new DecodeStream(framed)
    const piped = ReadableStream.from([join('\x011\x012\x053')]).pipeTo(writable)
    const reader = readable.getReader()
    expect((await reader.read()).value).toBe(1)
    await expect(piped).rejects.toMatchObject({ code: 'TRUNCATED' })
    expect((await reader.read()).value).toBe(2)
    await expect(reader.read()).rejects.toMatchObject({ code: 'TRUNCATED' })
  })

  test('rejects on an empty input that should hold something, with nobody reading', async () => {
    const { writable } = new DecodeStream(jsonItems())
    await expect(ReadableStream.from([]).pipeTo(writable)).rejects.toMatchObject({ code: 'TRUNCATED' })
  })

  test('rejects if a layer cannot end its stream', async () => {
    const encoder = () => ({ write() {}, end: () => null.x })
    const broken = defineLayer({ name: 'x', above: 'value', below: 'stream', encoder, decoder() {} })
    await expect(ReadableStream.from([1]).pipeTo(new EncodeStream(broken).writable)).rejects.toThrow(TypeError)
  })

  test('resolves before the last output has been read', async () => {
    const { readable, writable } = new EncodeStream(layer)
    await ReadableStream.from([1, 2]).pipeTo(writable)
    expect(outcome(layer, [join(await new Response(readable).arrayBuffer())])).toMatchObject({
      values: [1, 2],
      error: undefined,
    })
  })
})
