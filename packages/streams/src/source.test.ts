import { expect, test } from 'vitest'
import { decode, encode, parseStack } from 'wirestack'
import { join } from '../../../test/support/cases.ts'
import { readAll } from '../../../test/support/network.ts'

const LINES = parseStack('json,lines')

/** A Web stream as Safari long had it. `ending` is an error, `'close'`, or nothing for one that stays open. */
function safariStream(chunks, ending) {
  const left = [...chunks]
  const stream = new ReadableStream(
    {
      pull(controller) {
        if (left.length > 0) controller.enqueue(left.shift())
        else if (ending === 'close') controller.close()
        else if (ending) controller.error(ending)
      },
      cancel() {
        stream.wasCancelled = true
      },
    },
    { highWaterMark: 0 },
  )
  return Object.assign(stream, { [Symbol.asyncIterator]: undefined, values: undefined })
}

test('a body that has only getReader is decoded, and unlocked', async () => {
  const body = safariStream([join('1\n2'), join('3\n')], 'close')
  expect(await readAll(decode(LINES, body))).toEqual({ values: [1, 23] })
  expect([body.locked, body.wasCancelled]).toEqual([false, undefined])
})

test('its error comes after its values', async () => {
  const error = new Error('lost')
  expect(await readAll(decode(LINES, safariStream([join('1\n')], error)))).toEqual({ values: [1], error })
})

test('it is cancelled when the reader leaves, and at a fault', async () => {
  const [left, bad] = [safariStream([join('1\n')]), safariStream([join('x\n')])]
  for await (const _value of decode(LINES, left)) break
  expect((await readAll(decode(LINES, bad))).error.code).toBe('BAD_MESSAGE')
  for (const body of [left, bad]) expect([body.locked, body.wasCancelled]).toEqual([false, true])
})

test('such a stream of values is encoded', async () => {
  const { values } = await readAll(encode(LINES, safariStream([1, 2], 'close')))
  expect(join(...values)).toEqual(join('1\n2\n'))
})
