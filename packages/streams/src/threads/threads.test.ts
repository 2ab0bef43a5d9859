// test/release/threads.mjs has other programs read the output, on every runtime.

import { AsyncLocalStorage } from 'node:async_hooks'
import { once } from 'node:events'
import { setImmediate as nextTurn } from 'node:timers/promises'
import zlib from 'node:zlib'
import { contextsInUse } from '@wirestack/compression'
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest'
import { decodeAll, deflate, encode, json, lines, magic, stack } from 'wirestack'
import { createEncodeStream } from 'wirestack/node'
import { inChunks, join, noise, outcome, refuses } from '../../../../test/support/cases.ts'
import { until } from '../../../../test/support/network.ts'

const KIB = 1024
const ALL = { threads: Infinity }
const gzip = deflate({ format: 'gzip' })
const jsonl = stack(json(), lines(), gzip)
const values = Array.from({ length: 16_000 }, (_, id) => ({ id, note: `note ${(id * 7919) % 1000} `.repeat(8) }))
const text = Buffer.from(values.map((value) => `${JSON.stringify(value)}\n`).join(''))

let jobs = {}

beforeEach(() => {
  jobs = { started: 0, running: 0, most: 0 }
  const { deflateRaw } = zlib
  vi.spyOn(zlib, 'deflateRaw').mockImplementation((block, options, done) => {
    const counts = jobs
    const isFailing = ++counts.started === counts.failing
    counts.most = Math.max(counts.most, ++counts.running)
    deflateRaw(block, options, (error, bytes) => {
      counts.running--
      done(isFailing ? new Error('out of memory') : error, bytes)
    })
  })
})

afterEach(async () => {
  await until(() => expect(jobs.running).toBe(0))
  vi.restoreAllMocks()
  vi.unstubAllEnvs()
  expect(contextsInUse()).toBe(0)
})

function transform(layer, source, options) {
  const stream = createEncodeStream(layer, options)
  async function write() {
    for await (const item of source) if (!stream.write(item)) await once(stream, 'drain')
    stream.end()
  }
  write().catch(() => {})
  return stream
}

async function collect(chunks, into = [], afterEachChunk = () => {}) {
  for await (const chunk of chunks) {
    into.push(chunk)
    await afterEachChunk()
  }
  return Buffer.concat(into)
}

describe.each([
  ['encode', encode],
  ['createEncodeStream', transform],
])('%s', (_name, adapter) => {
  const adapt = (layer, source, options = ALL) => adapter(layer, source, options)

  test.each([undefined, {}, { threads: undefined }])('the options %j take no thread', async (options) => {
    expect(zlib.gunzipSync(await collect(adapter(gzip, [text], options))).equals(text)).toBe(true)
    expect(jobs.started).toBe(0)
  })

  test('a source that never pauses gives the same bytes for any threads and any reader', async () => {
    const first = await collect(adapt(jsonl, values))
    expect(jobs.started).toBe(5)
    expect(zlib.gunzipSync(first).equals(text)).toBe(true)
    expect(first.length / zlib.gzipSync(text).length).toBeLessThan(1.02)
    for (const [threads, wait] of [[1], [2, nextTurn], [9, () => until(() => expect(jobs.running).toBe(0))]]) {
      expect((await collect(adapt(jsonl, values, { threads }), [], wait)).equals(first)).toBe(true)
    }
  })

  test.each([0, 1, 2])('threads: %i is the most that it takes', async (threads) => {
    expect(zlib.gunzipSync(await collect(adapt(gzip, [text], { threads }))).equals(text)).toBe(true)
    expect(jobs.most).toBe(threads)
  })

  test('each burst, short or long, arrives whole while the source waits', async () => {
    const chunks = []
    async function* source() {
      let sent = 0
      for (const count of [1, 400, 1, 1, 8000, 1, 1300, 2]) {
        yield* values.slice(sent, sent + count)
        sent += count
        await until(() => expect(outcome(jsonl, chunks, { open: true }).values).toHaveLength(sent))
      }
      yield 'last'
    }
    expect(decodeAll(jsonl, await collect(adapt(jsonl, source()), chunks)).at(-1)).toBe('last')
  })

  test('the values in flight come before the error of a bad one', async () => {
    const chunks = []
    await expect(collect(adapt(jsonl, [...values, 1n]), chunks)).rejects.toThrow('BigInt')
    expect(outcome(jsonl, chunks).values).toHaveLength(values.length)
  })

  test("a job's error comes in its turn", async () => {
    jobs.failing = 2
    const chunks = []
    await expect(collect(adapt(gzip, [text]), chunks)).rejects.toThrow('out of memory')
    expect(outcome(gzip, chunks).values[0]).toHaveLength(128 * KIB)
  })

  test('a reader that stops holds back the rest of one long chunk', async () => {
    const input = Buffer.alloc(10e6, text.subarray(0, 8000))
    input.set(noise(1024 * KIB))
    const reader = adapt(gzip, [input], { threads: 2 })[Symbol.asyncIterator]()
    const chunks = [(await reader.next()).value]
    for (let i = 0; i < 20; i++) await until(() => expect(jobs.running).toBe(0)).then(nextTurn)
    expect(jobs.started).toBeLessThan(10)
    const wire = await collect(reader, chunks)
    expect(zlib.gunzipSync(wire).equals(input)).toBe(true)
    expect(wire.equals(await collect(adapt(gzip, inChunks(input, 64 * KIB))))).toBe(true)
  })

  test('a reader that stops holds the source back, and one that leaves starts no more jobs', async () => {
    const chunk = noise(64 * KIB)
    let taken = 0
    function* endless() {
      for (; ++taken; ) yield chunk
    }
    const reader = adapt(gzip, endless(), { threads: 2 })[Symbol.asyncIterator]()
    await reader.next()
    await until(() => expect(jobs.running).toBe(0))
    for (let i = 0; i < 20; i++) await nextTurn()
    expect(taken).toBeLessThan(50)
    await reader.return()
    const { started } = jobs
    await until(() => expect(jobs.running).toBe(0))
    expect(jobs.started).toBe(started)
  })
})

test('all streams together leave a thread of the pool free, and destroyed ones give theirs back', async () => {
  const streams = Array.from({ length: 20 }, () => createEncodeStream(gzip, { threads: 9 }).end(text))
  for (const stream of streams.slice(0, 18)) stream.destroy()
  for (const wire of await Promise.all(streams.slice(18).map((stream) => collect(stream)))) {
    expect(zlib.gunzipSync(wire).equals(text)).toBe(true)
  }
  expect(jobs.most).toBe(3)
  expect(jobs.started).toBeLessThan(20)
})

test("a stream that waited for another's thread goes on in its own async context", async () => {
  const storage = new AsyncLocalStorage()
  const seen = (id) =>
    storage.run(id, async () => {
      const ids = new Set()
      await once(
        createEncodeStream(gzip, ALL)
          .on('data', () => ids.add(storage.getStore()))
          .end(text),
        'end',
      )
      return [...ids]
    })
  expect(await Promise.all([1, 2, 3].map(seen))).toEqual([[1], [2], [3]])
})

test('a long chunk counts as one, and all of it comes before a later error', async () => {
  const chunks = []
  await expect(collect(encode(gzip, [text, 5], ALL), chunks)).rejects.toMatchObject({ code: 'BAD_MESSAGE', index: 1 })
  expect(outcome(gzip, chunks).values[0]).toHaveLength(text.length)
})

test('the writer may reuse its chunk', async () => {
  const lent = new Uint8Array(50_000)
  function* source() {
    for (const chunk of inChunks(text, lent.length)) {
      lent.set(chunk)
      yield lent.subarray(0, chunk.length)
    }
  }
  expect(zlib.gunzipSync(await collect(encode(gzip, source(), ALL))).equals(text)).toBe(true)
})

test.each([
  ['short input', gzip, text.subarray(0, 20_000)],
  ['fflate', deflate({ engine: 'fflate' }), text.subarray(0, 200_000)],
  ['a layer below', stack(gzip, magic('MG')), text],
  ['a pool of one thread', gzip, text, '1'],
])('%s stays on the main thread', async (_name, layer, input, poolSize) => {
  if (poolSize) vi.stubEnv('UV_THREADPOOL_SIZE', poolSize)
  expect(Buffer.concat(decodeAll(layer, await collect(encode(layer, [input], ALL)))).equals(input)).toBe(true)
  expect(jobs.started).toBe(0)
})

test('threads must be a whole number, and other third arguments are still ignored', async () => {
  refuses(() => createEncodeStream(gzip, { threads: -1 }), 'BAD_STACK', 'threads must be an integer')
  await expect(encode(gzip, [], { threads: 1.5 }).next()).rejects.toThrow('threads must be an integer')
  for (const stream of [json(), lines()].map(createEncodeStream)) stream.destroy()
  expect(join(await collect(encode(lines(), [join('a')], { signal: undefined })))).toEqual(join('a\n'))
})
