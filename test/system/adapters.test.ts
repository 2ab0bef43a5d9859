// Every adapter gives what the synchronous core gives, which test/laws.test.ts holds to the laws.

import { Duplex, Readable, Writable } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import { contextsInUse } from '@wirestack/compression'
import { chunkSizes, cut, faults, inflict } from '@wirestack/testing'
import fc from 'fast-check'
import { afterEach, describe, expect, test } from 'vitest'
import { broadcast, channel, DecodeStream, decode, EncodeStream, encode, encodeAll, parseStack } from 'wirestack'
import { createDecodeStream, createEncodeStream, NULL } from 'wirestack/node'
import { outcome } from '../support/cases.ts'
import { forAllAsync } from '../support/property.ts'
import { specAndValues } from '../support/stacks.ts'

async function drain(source, receive) {
  for await (const item of source) receive(item)
}

// Readable.from would end at a null.
const boxed = (items) => Readable.from(items.map((item) => (item === null ? NULL : item)))
const sink = (receive) =>
  new Writable({
    objectMode: true,
    highWaterMark: 1,
    write: (item, _encoding, done) => void queueMicrotask(() => done(void receive(item === NULL ? null : item))),
  })

const ADAPTERS = {
  iterables: {
    encode: (layer, values, receive) => drain(encode(layer, values), receive),
    decode: (layer, chunks, receive) => drain(decode(layer, chunks), receive),
  },
  'Web streams': {
    encode: (layer, values, receive) =>
      drain(ReadableStream.from(values).pipeThrough(new EncodeStream(layer)), receive),
    decode: (layer, chunks, receive) =>
      drain(ReadableStream.from(chunks).pipeThrough(new DecodeStream(layer)), receive),
  },
  Transforms: {
    encode: (layer, values, receive) => pipeline(boxed(values), createEncodeStream(layer), sink(receive)),
    decode: (layer, chunks, receive) => pipeline(boxed(chunks), createDecodeStream(layer), sink(receive)),
  },
  channel: {
    async encode(layer, values, receive) {
      const sender = channel(
        { readable: new ReadableStream(), writable: new WritableStream({ write: (chunk) => void receive(chunk) }) },
        layer,
      )
      for (const value of values) await sender.send(value)
      await sender.close()
    },
    async decode(layer, chunks, receive) {
      const receiver = channel(Duplex.from({ readable: boxed(chunks), writable: sink(() => {}) }), layer)
      await drain(receiver, receive).finally(() => receiver.close())
    },
  },
}

afterEach(() => expect(contextsInUse()).toBe(0))

describe.each(Object.keys(ADAPTERS))('%s', (name) => {
  const adapter = ADAPTERS[name]

  test('encodes what the core decodes', () =>
    forAllAsync(
      [specAndValues],
      async ([spec, values]) => {
        const layer = parseStack(spec)
        const chunks = []
        await adapter.encode(layer, values, (chunk) => chunks.push(chunk))
        expect(outcome(layer, chunks)).toEqual({ values, error: undefined, skipped: [] })
      },
      150,
    ))

  test('delivers the same values, and then the same ending, whole or damaged', () =>
    forAllAsync(
      [specAndValues, chunkSizes(), fc.option(faults(), { freq: 3 })],
      async ([spec, values], sizes, fault) => {
        // On a channel an unterminated last line is TRUNCATED, which its own tests cover.
        fc.pre(!(name === 'channel' && fault && /lines|json-values|json-items/.test(spec)))
        const layer = parseStack(spec)
        const units = [encodeAll(layer, values)].flat().map((unit) => (fault ? inflict(unit, fault) : unit))
        const chunks = layer.below === 'stream' ? cut(units[0], sizes) : units
        const received = []
        const error = await adapter.decode(layer, chunks, (value) => received.push(value)).catch((thrown) => thrown)
        const expected = outcome(layer, chunks)
        expect([received, error?.code, error?.offset]).toEqual([
          expected.values,
          expected.error?.code,
          expected.error?.offset,
        ])
      },
      250,
    ))
})

test('broadcast, mixed with send, writes and counts what send alone does', () =>
  forAllAsync(
    [specAndValues, fc.array(fc.boolean(), { minLength: 5, maxLength: 5 })],
    async ([spec, values], isBroadcast) => {
      const layer = parseStack(spec)
      const written = [[], [], []]
      const [plain, ...group] = written.map((chunks) => {
        const writable = new WritableStream({ write: (chunk) => void chunks.push(chunk) })
        return channel({ readable: new ReadableStream(), writable }, layer)
      })
      for (const [i, value] of values.entries()) {
        if (isBroadcast[i]) broadcast(group, value)
        for (const sender of isBroadcast[i] ? [plain] : [plain, ...group]) sender.send(value)
      }
      await Promise.all([plain, ...group].map((sender) => sender.close()))
      for (const chunks of written) expect(outcome(layer, chunks)).toEqual({ values, error: undefined, skipped: [] })
      for (const { stats } of group) expect(stats).toEqual({ ...plain.stats, wireBytesSent: expect.any(Number) })
      // A zlib context that has been used before may choose other matches, so two plain senders can differ too.
      if (!/deflate|gzip/.test(spec)) expect(written.slice(1)).toEqual([written[0], written[0]])
    },
    300,
  ))
