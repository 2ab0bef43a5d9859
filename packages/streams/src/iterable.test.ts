import { PassThrough } from 'node:stream'
import { contextsInUse } from '@wirestack/compression'
import fc from 'fast-check'
import { afterEach, expect, test } from 'vitest'
import { decode, defineLayer, deflate, encode, encodeAll, json, lines, stack } from 'wirestack'
import { join, outcome } from '../../../test/support/cases.ts'
import { forAllAsync } from '../../../test/support/property.ts'

const layer = stack(json(), lines(), deflate())

afterEach(() => expect(contextsInUse()).toBe(0))

test('a burst shares one flush, which comes while the source is still waiting', async () => {
  async function* source() {
    yield* [1, 2, 3]
    await new Promise(() => {})
  }
  const chunks = encode(layer, source())
  const { value } = await chunks.next()
  expect(outcome(layer, [value], { open: true }).values).toEqual([1, 2, 3])
  await chunks.return()
})

test.each(['source', 'value'])('the good values leave before the error of a bad %s', async (fault) => {
  function* source() {
    yield 1
    if (fault === 'source') throw new Error('bad source')
    yield undefined
  }
  const chunks = []
  await expect(async () => {
    for await (const chunk of encode(layer, source())) chunks.push(chunk)
  }).rejects.toThrow(fault)
  expect(outcome(layer, chunks)).toMatchObject({ values: [1], error: { code: 'TRUNCATED' } })
})

test('both take only what is wanted, and close their source when left', async () => {
  const wire = encodeAll(stack(json(), lines()), [1, 2])
  for (const [adapt, item, most] of [
    [encode, 'x'.repeat(1000), 70],
    [decode, wire, 1],
  ]) {
    const state = { taken: 0, isClosed: false }
    function* endless() {
      try {
        for (; ++state.taken; ) yield item
      } finally {
        state.isClosed = true
      }
    }
    for await (const _first of adapt(stack(json(), lines()), endless())) break
    expect(state.isClosed).toBe(true)
    expect(state.taken).toBeLessThanOrEqual(most)
  }
})

test('a stack with no framer refuses a byte stream', async () => {
  await expect(decode(json(), new PassThrough()).next()).rejects.toThrow('has no framer')
  expect((await decode(json(), join('5')).next()).value).toBe(5)
})

test('encode waits for the promises in a plain iterable', async () => {
  const chunks = []
  for await (const chunk of encode(layer, [1, Promise.resolve(2), 3])) chunks.push(chunk)
  expect(outcome(layer, chunks).values).toEqual([1, 2, 3])
})

test('decode answers any calls, awaited or not, as a plain generator does', async () => {
  // Gives a promise for each odd number, which a generator waits for.
  const later = defineLayer({
    name: 'later',
    above: 'value',
    below: 'value',
    encoder: () => ({ encode: (value) => value }),
    decoder: () => ({ decode: (value) => (value % 2 ? Promise.resolve(value) : value) }),
  })
  const reading = stack(later, json(), lines())
  async function* plain(_layer, chunks) {
    const decoder = reading.decoder()
    for await (const chunk of chunks) {
      decoder.write(chunk)
      for (const value of decoder) yield value
    }
  }
  async function answers(adapt, chunks, calls) {
    const generator = adapt(reading, chunks)
    const results = []
    for (const [method, isAwaited] of calls) {
      results.push(generator[method]('given').catch(String))
      if (isAwaited) await results.at(-1)
    }
    return Promise.all(results)
  }
  const line = fc.oneof({ weight: 20, arbitrary: fc.nat(9) }, fc.constant('{')).map((text) => `${text}\n`)
  const chunks = fc.array(fc.array(line).map((list) => join(...list)))
  const method = fc.oneof({ weight: 20, arbitrary: fc.constant('next') }, fc.constantFrom('return', 'throw'))
  await forAllAsync(
    [chunks, fc.array(fc.tuple(method, fc.boolean()), { size: 'medium' })],
    async (list, calls) => void expect(await answers(decode, list, calls)).toEqual(await answers(plain, list, calls)),
    200,
  )
})
