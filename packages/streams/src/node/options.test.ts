// zlib's own streams are the oracle.

import { once } from 'node:events'
import { Readable } from 'node:stream'
import { finished } from 'node:stream/promises'
import { setImmediate as nextTurn } from 'node:timers/promises'
import zlib from 'node:zlib'
import { contextsInUse } from '@wirestack/compression'
import { afterEach, describe, expect, test } from 'vitest'
import { deflate, json, lengthPrefix, lines } from 'wirestack'
import { createDecodeStream, createEncodeStream } from 'wirestack/node'
import { noise, refuses } from '../../../../test/support/cases.ts'

const gzip = deflate({ format: 'gzip' })
const plain = noise(300_000)

afterEach(() => expect(contextsInUse()).toBe(0))

describe.each([
  ['createEncodeStream', createEncodeStream, zlib.createGzip, plain],
  ['createDecodeStream', createDecodeStream, zlib.createGunzip, zlib.gzipSync(plain)],
])('%s', (_name, create, createZlib, chunk) => {
  async function expectAsZlib(program, expected) {
    expect(await program(createZlib)).toEqual(expected)
    expect(await program((options) => create(gzip, options))).toEqual(expected)
  }

  test.each(['before', 'after'])('a signal that aborts %s the stream is made destroys it', (when) =>
    expectAsZlib(
      async (make) => {
        const controller = new AbortController()
        if (when === 'before') controller.abort('enough')
        const stream = make({ signal: controller.signal })
        const failed = once(stream, 'error')
        if (when === 'after') stream.write(chunk)
        controller.abort('enough')
        const [{ name, cause }] = await failed
        return [name, cause, stream.destroyed]
      },
      ['AbortError', 'enough', true],
    ),
  )

  test.each([0, 100, 1 << 20])('highWaterMark: %i holds for both sides', (highWaterMark) =>
    expectAsZlib(
      (make) => {
        const stream = make({ highWaterMark })
        const facts = [stream.readableHighWaterMark, stream.writableHighWaterMark]
        stream.destroy()
        return facts
      },
      [highWaterMark, highWaterMark],
    ),
  )

  test('with highWaterMark: 0 everything still arrives', async () => {
    const output = Buffer.concat(await create(gzip, { highWaterMark: 0 }).end(chunk).toArray())
    expect((chunk === plain ? zlib.gunzipSync(output) : output).equals(plain)).toBe(true)
  })

  test('destroy() calls back every pending write and end, and is a premature close', () =>
    expectAsZlib(
      async (make) => {
        const stream = make()
        const ending = finished(stream).catch((error) => error.code)
        const calls = [stream.write, stream.write, stream.end].map(
          (method) => new Promise((resolve) => method.call(stream, chunk, (error) => resolve(error?.code))),
        )
        stream.destroy()
        return Promise.all([...calls, ending])
      },
      [undefined, 'ERR_STREAM_DESTROYED', 'ERR_STREAM_DESTROYED', 'ERR_STREAM_PREMATURE_CLOSE'],
    ))

  test('it can be given to map', () => {
    for (const stream of [json(), lines()].map(create))
      expect(stream.destroy().readableHighWaterMark).toBeGreaterThan(1)
  })
})

test('destroy() during the last flush calls back the end, and the output does not end', async () => {
  const stream = createEncodeStream(gzip, { highWaterMark: 1 }).on('end', () => expect.unreachable())
  const ended = new Promise((resolve) => stream.end(noise(10), resolve))
  await nextTurn()
  stream.destroy()
  expect(await ended).toMatchObject({ code: 'ERR_STREAM_DESTROYED' })
})

test('highWaterMark counts messages where a lone layer turns out to carry those', async () => {
  const inflate = createDecodeStream(deflate(), { highWaterMark: 3 })
  await Readable.from([]).pipe(createDecodeStream(lengthPrefix())).pipe(inflate).toArray()
  expect([inflate.readableObjectMode, inflate.readableHighWaterMark]).toEqual([true, 3])
})

test('a decoder refuses a bad option, and an encoder still ignores one', () => {
  refuses(() => createDecodeStream(gzip, { signal: new AbortController() }), 'BAD_STACK', 'must be an AbortSignal')
  refuses(() => createDecodeStream(gzip, { highWaterMark: -1 }), 'BAD_STACK', 'highWaterMark must be an integer')
  const stream = createEncodeStream(gzip, { signal: 'none', highWaterMark: Infinity }).destroy()
  expect(stream.writableHighWaterMark).toBe(new Readable().readableHighWaterMark)
})
