import { constants, inflateSync } from 'node:zlib'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { defineLayer, deflate, NOT_YET, stack, text } from 'wirestack'
import { checkLayer, chunkings, damage, LawError } from 'wirestack/testing'
import { join, noise, refuses, toHex } from '../../../test/support/cases.ts'
import { forAll } from '../../../test/support/property.ts'
import { isSame } from './outcome.ts'

const writeFrame = (message, output) => {
  if (message.length > 255) throw new RangeError('too long')
  writeUnchecked(message, output)
}
const writeUnchecked = (message, output) => {
  output.writeByte(message.length)
  output.write(message)
}
const readFrame = (input) => (input.length > input.peek(1)[0] ? input.take(input.peek(1)[0] + 1).subarray(1) : NOT_YET)

/** A one-byte length prefix, with a fault of our choice. */
const framer = ({ decoder = () => ({ read: readFrame }), encoder = () => ({ write: writeFrame }) }) =>
  defineLayer({ name: 'broken', above: 'message', below: 'stream', encoder, decoder })

const inflatesEachFragment = defineLayer({
  name: 'broken',
  above: 'stream',
  below: 'stream',
  encoder() {
    const encoder = deflate().encoder()
    const then = (action) => (output) => {
      encoder[action]()
      for (const chunk of encoder) output.write(chunk)
    }
    return {
      write: (chunk) => encoder.write(chunk),
      flush: then('flush'),
      end: then('end'),
      close: () => encoder.close(),
    }
  },
  decoder: () => ({
    read: (input) =>
      input.length > 0 ? inflateSync(input.take(input.length), { finishFlush: constants.Z_SYNC_FLUSH }) : NOT_YET,
  }),
})

const keepsAView = framer({
  decoder() {
    let header: Uint8Array | undefined
    return {
      read(input) {
        if (!header && input.length > 0) header = input.take(1)
        if (!header || input.length < header[0]) return NOT_YET
        const [size] = header
        header = undefined
        return input.take(size)
      },
    }
  },
})

const ignoresACutFrame = framer({
  decoder: () => ({
    read(input) {
      const message = readFrame(input)
      if (message === NOT_YET && input.ended) input.skip(input.length)
      return message
    },
  }),
})

const neverFlushes = framer({
  encoder() {
    const held = []
    return {
      write: (message) =>
        writeFrame(message, { writeByte: (byte) => held.push([byte]), write: (bytes) => held.push([...bytes]) }),
      end: (output) => output.write(join(...held)),
    }
  },
})

const dropsEmptyMessages = framer({
  encoder: () => ({ write: (message, output) => message.length > 0 && writeFrame(message, output) }),
})

test('tries long messages, and chunks that are part of a larger buffer', () => {
  expect(() => checkLayer(framer({ encoder: () => ({ write: writeUnchecked }) }))).toThrow('round trip')
  const encoder = () => ({ encode: (value) => Uint8Array.of(value) })
  const decoder = () => ({ decode: (message) => new DataView(message.buffer).getUint8(0) })
  const ignoresByteOffset = defineLayer({ name: 'broken', above: 'value', below: 'message', encoder, decoder })
  expect(() => checkLayer(ignoresByteOffset, { values: fc.nat(99) })).toThrow('round trip')
})

test('passes a sound layer', () => {
  expect(() => checkLayer(framer({}))).not.toThrow()
})

test.each([
  ['inflates each fragment alone', inflatesEachFragment, 'chunk independence'],
  ['keeps a view on the chunk', keepsAView, 'ownership'],
  ['ignores a cut frame', ignoresACutFrame, 'no silent loss'],
  ['never consumes', framer({ decoder: () => ({ read: (input) => input.peek(0) }) }), 'round trip'],
  ['never flushes', neverFlushes, 'promptness'],
  ['drops empty messages', dropsEmptyMessages, 'round trip'],
])('fails a layer that %s, with a small counterexample', (_fault, layer, law) => {
  let error: LawError | undefined
  try {
    checkLayer(layer)
  } catch (thrown) {
    error = thrown
  }
  expect(error).toBeInstanceOf(LawError)
  expect(error.message).toContain(`broken breaks the law of ${law} (seed 1)`)
  expect(error.counterexample.values.length).toBeLessThanOrEqual(2)
  expect(join(...error.counterexample.values).length).toBeLessThanOrEqual(8)
})

test('asks for values where it cannot make them up', () => {
  refuses(() => checkLayer(stack(text(), framer({}))), 'BAD_STACK', 'fc.string()')
})

test('chunkings keep the bytes, and damage never does', () => {
  const bytes = noise(50)
  forAll([chunkings(bytes), damage(bytes), damage(new Uint8Array())], (chunks, damaged, fromNothing) => {
    expect(join(...chunks)).toEqual(bytes)
    expect(toHex(damaged)).not.toBe(toHex(bytes))
    expect(fromNothing.length).toBeGreaterThan(0)
  })
  expect(fc.sample(chunkings(bytes), { seed: 1, numRuns: 100 }).flat()).toContainEqual(new Uint8Array())
})

test('values are compared deeply', () => {
  const distinct = () => [
    0,
    -0,
    null,
    [],
    {},
    [0],
    { a: undefined },
    { b: undefined },
    new Date(0),
    new Date(1),
    new Map([[1, 2]]),
    new Map([[1, 3]]),
    join('a'),
  ]
  for (const [i, a] of distinct().entries())
    expect(distinct().map((b) => isSame(a, b))).toEqual(distinct().map((_b, j) => i === j))
})
