// An error waits for a slow reader, and not for one that will never come or is asking for more.

import { once } from 'node:events'
import { PassThrough, Readable, Transform, Writable } from 'node:stream'
import { finished, pipeline } from 'node:stream/promises'
import { setTimeout as sleep } from 'node:timers/promises'
import { deflateSync } from 'node:zlib'
import { describe, test } from 'vitest'
import { decode, deflate, json, jsonValues, lengthPrefix, lines, stack, text } from 'wirestack'
import { createDecodeStream, createEncodeStream } from 'wirestack/node'
import { join, noise } from '../../../../test/support/cases.ts'

const layer = stack(json(), lines())
const BAD = { code: 'BAD_MESSAGE' }
const upTo = (count) => [...Array(count).keys()]
const damaged = (count) => Readable.from([join(upTo(count).join('\n'), '\noops\n')])
const objects = (highWaterMark?) => new PassThrough({ objectMode: true, highWaterMark })

/** The values of an iterable, and then the code of its error. */
async function all(source, pause = 0) {
  const items = []
  try {
    for await (const item of source) if (items.push(item) === 1) await sleep(pause)
  } catch (error) {
    items.push(error.code)
  }
  return items
}

describe.concurrent('a pipeline that nobody reads', () => {
  test.for([
    ['the decoder', () => pipeline(damaged(1), createDecodeStream(layer))],
    ['a PassThrough', () => pipeline(damaged(1), createDecodeStream(layer), objects())],
    [
      'a byte stream',
      () => pipeline(damaged(1), createDecodeStream(jsonValues()), createEncodeStream(layer), new PassThrough()),
    ],
    ['full streams', () => pipeline(damaged(10), createDecodeStream(layer), objects(1), objects(1))],
    ['an encoder', () => pipeline(Readable.from([1, 2n]), createEncodeStream(layer), new PassThrough())],
    ['finished()', () => finished(damaged(1).pipe(createDecodeStream(layer)))],
  ])('fails when it ends in %s', ([, run], { expect }) => expect(run()).rejects.toMatchObject(BAD))

  test('still lets a slow Transform at its end see every value', async ({ expect }) => {
    const seen = []
    const transform = (value, _encoding, done) => void setTimeout(() => done(null, seen.push(value)), 250)
    const last = new Transform({ objectMode: true, transform })
    await expect(pipeline(damaged(4), createDecodeStream(layer), last)).rejects.toMatchObject(BAD)
    expect(seen).toEqual(upTo(4))
  })
})

describe.concurrent('every good value reaches', () => {
  test.for([
    ['a slow reader', 0, 900],
    ['a reader that comes a little late', 50, 0],
  ])('%s at the end of a pipeline', async ([, delay, pause], { expect }) => {
    const last = objects()
    const failed = expect(pipeline(damaged(3), createDecodeStream(layer), last)).rejects.toMatchObject(BAD)
    await sleep(delay)
    expect(await all(last, pause)).toEqual([0, 1, 2, BAD.code])
    await failed
  })

  test('a reader that comes very late, if nobody is waiting for the outcome', async ({ expect }) => {
    const decoder = damaged(3).pipe(createDecodeStream(layer))
    await sleep(900)
    expect(await all(decoder)).toEqual([0, 1, 2, BAD.code])
  })
})

describe('a reader that calls read(16) on cut data', () => {
  const cut = deflateSync(noise(100), { level: 0 }).subarray(0, 7 + 40)

  test.for([
    ['on the decoder', []],
    ['further down', [new PassThrough()]],
  ])('gets every whole record and then the error, %s', async ([, after], { expect }) => {
    const streams = [createDecodeStream(deflate()), ...after]
    const last = streams.at(-1)
    const records = []
    last.on('readable', () => {
      for (let record = last.read(16); record; record = last.read(16)) records.push(record)
    })
    await expect(pipeline(Readable.from([cut]), ...streams)).rejects.toMatchObject({ code: 'TRUNCATED' })
    expect(join(...records)).toEqual(noise(32))
  })

  test('is waited for while it is only slow', async ({ expect }) => {
    const decoder = createDecodeStream(deflate()).end(cut)
    const failed = once(decoder, 'error')
    for (const at of [0, 16]) {
      await sleep(30)
      expect(join(decoder.read(16))).toEqual(noise(32).subarray(at, at + 16))
    }
    expect(decoder.read(16)).toBe(null)
    expect(await failed).toMatchObject([{ code: 'TRUNCATED' }])
  })
})

test("compose() drops what is in its own buffer at an error, and decode() doesn't", async ({ expect }) => {
  const composed = await all(damaged(50).compose(createDecodeStream(layer)))
  expect(composed).toEqual([...upTo(composed.length - 1), BAD.code])
  expect(await all(decode(layer, damaged(50)))).toEqual([...upTo(50), BAD.code])
})

describe('a source with setEncoding()', () => {
  const source = (bytes, encoding) => new PassThrough().end(bytes).setEncoding(encoding)
  const asLines = stack(text(), lines())

  test.for([
    ['ascii', join('é\n'), asLines],
    ['hex', join('a\n'), asLines],
    ['latin1', join('é\n'), asLines],
    ['utf8', join([1, 0xff]), lengthPrefix({ prefix: 'u8' })],
    ['latin1', join([1, 0xe9]), lengthPrefix({ prefix: 'u8' })],
    ['utf16le', join([1, 0xe9]), lengthPrefix({ prefix: 'u8' })],
  ])('is refused where %s has changed its bytes', async ([encoding, bytes, each], { expect }) => {
    const refusal = { code: 'BAD_STACK', message: expect.stringContaining('remove setEncoding()') }
    await expect(pipeline(source(bytes, encoding), createDecodeStream(each), all)).rejects.toMatchObject(refusal)
    await expect(decode(each, source(bytes, encoding)).next()).rejects.toMatchObject(refusal)
  })

  test('is refused wherever its chunks were cut', async ({ expect }) => {
    const bytes = Readable.from(
      [...join('é\n')].map((byte) => Buffer.of(byte)),
      { objectMode: false, highWaterMark: 1 },
    )
    await expect(pipeline(bytes.setEncoding('latin1'), createDecodeStream(asLines), all)).rejects.toThrow('setEncoding')
  })

  test('may hold a real U+FFFD, and text may be cut inside a surrogate pair', async ({ expect }) => {
    expect(await all(source(join('\ufffd\n'), 'utf8').pipe(createDecodeStream(asLines)))).toEqual(['\ufffd'])
    const chunks = ['a\ud83d', '', '\ude00\nb\ud83d', Buffer.from('\n'), 'c\ud83d']
    expect(await all(Readable.from(chunks).pipe(createDecodeStream(asLines)))).toEqual(['a😀', 'b\ufffd', 'c\ufffd'])
  })

  test.for(['utf8', 'latin1', 'utf16le'])('is read when it holds text in %s', async (encoding, { expect }) => {
    for (const each of [layer, jsonValues()])
      expect(await all(source(Buffer.from('"café"\n', encoding), encoding).pipe(createDecodeStream(each)))).toEqual([
        'café',
      ])
  })
})

test('a fault late in a readable.compose() chain is never an uncaught error of an earlier stream', async ({
  expect,
}) => {
  const uncaught = []
  process.setUncaughtExceptionCaptureCallback((error) => uncaught.push(error))
  try {
    // The first stream must have taken all its input, and still hold output, when the second one fails.
    for (let count = 10; count < 90; count += 8) {
      const source = Readable.from([join('1\n2\n3\n4\noops\n', '5\n'.repeat(count))])
      const chain = source.compose(createDecodeStream(lines())).compose(createDecodeStream(json()))
      const slow = new Writable({
        objectMode: true,
        highWaterMark: 1,
        write: (_value, _encoding, done) => setTimeout(done, 1),
      })
      await expect(pipeline(chain, slow)).rejects.toMatchObject(BAD)
    }
    await sleep(5)
  } finally {
    process.setUncaughtExceptionCaptureCallback(null)
  }
  expect(uncaught).toEqual([])
})
