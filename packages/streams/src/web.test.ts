import { setImmediate as turn } from 'node:timers/promises'
import { gzipSync } from 'node:zlib'
import { contextsInUse } from '@wirestack/compression'
import { afterEach, expect, test } from 'vitest'
import { DecodeStream, deflate, EncodeStream, json, lines, stack } from 'wirestack'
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
