// A fault in our own deflate writer would corrupt users' data, so zlib reads whatever it writes.
// `npm run fuzz` runs this a hundred times as long.

import zlib from 'node:zlib'
import { contextsInUse } from '@wirestack/compression'
import { chunkSizes, cut } from '@wirestack/testing'
import fc from 'fast-check'
import { afterEach, expect, test, vi } from 'vitest'
import { bytes, deflate, encodeAll, stack } from 'wirestack'
import { ENGINES, hex, join, noise, toHex } from '../support/cases.ts'
import { anyDictionary, anyPiece, anySteps, longPiece, misreaders, writeSteps } from '../support/compression.ts'
import { forAll } from '../support/property.ts'

const TIMEOUT = 900_000

/** With fflate and a small window, our writer takes long input too. */
const anyOptions = fc
  .record({
    format: fc.constantFrom('zlib', 'gzip', 'raw'),
    dictionary: anyDictionary,
    windowBits: fc.oneof(fc.constant(15), fc.integer({ min: 8, max: 14 })),
    engine: fc.constantFrom(undefined, undefined, 'fflate'),
  })
  .map((options) => (options.format === 'gzip' ? { ...options, dictionary: undefined } : options))

/** The library as a browser has it, where our writer takes all input. */
async function loadWithoutZlib() {
  vi.resetModules()
  const spy = vi.spyOn(process, 'getBuiltinModule').mockReturnValue(undefined)
  const library = await import('wirestack')
  // The engine is chosen once without a dictionary, and once with one.
  expect(library.deflateEngine()).toBe('fflate')
  library.deflate({ dictionary: 'a' })
  spy.mockRestore()
  return library
}

afterEach(() => expect(contextsInUse()).toBe(0))

test(
  'a stream of any mix of writes, flushes and releases inflates to what was written',
  () =>
    forAll(
      [anyOptions, anySteps],
      (options, steps) => {
        const { wire, plain } = writeSteps(deflate(options), steps, () => expect(contextsInUse()).toBeLessThan(2))
        expect(misreaders(wire, plain, options)).toEqual([])
      },
      80,
    ),
  TIMEOUT,
)

test(
  'so does one that was written where there is no zlib',
  async () => {
    const browser = await loadWithoutZlib()
    forAll(
      [anyDictionary, anySteps],
      (dictionary, steps) => {
        const { wire, plain } = writeSteps(browser.deflate({ dictionary }), steps)
        expect(misreaders(wire, plain, { dictionary })).toEqual([])
      },
      30,
    )
  },
  TIMEOUT,
)

test(
  'every flush makes all that was written readable',
  () =>
    forAll(
      [anyDictionary, anySteps],
      (dictionary, steps) => {
        const reader = deflate({ dictionary, engine: ENGINES[0] }).decoder()
        let [fed, size] = [0, 0]
        writeSteps(deflate({ dictionary }), steps, (chunks, pieces) => {
          while (fed < chunks.length) reader.write(chunks[fed++])
          for (const piece of reader) size += piece.length
          expect(size).toBe(pieces.reduce((sum, piece) => sum + piece.length, 0))
        })
        reader.close()
      },
      20,
    ),
  TIMEOUT,
)

test(
  'a message inflates alone, and the bytes of a short one do not depend on the messages before it',
  () =>
    forAll(
      [anyOptions, fc.array(anyPiece, { minLength: 1, maxLength: 6 })],
      (options, messages) => {
        // Each layer has its own copy of the dictionary, and so starts with a new context.
        const encode = (values) => encodeAll(stack(bytes(), deflate(options)), values)
        const wires = encode(messages)
        expect(wires.flatMap((wire, i) => misreaders(wire, messages[i], options))).toEqual([])
        // A reused zlib can hash a stale byte and so choose other matches, so its bytes are left out.
        const ours = (all) => all.filter((_wire, i) => messages[i].length <= 512 && !options.engine).map(toHex)
        expect(ours(encode(messages.toReversed()).reverse())).toEqual(ours(wires))
      },
      120,
    ),
  TIMEOUT,
)

test(
  'messages that share a context inflate as one stream',
  () =>
    forAll(
      [anyOptions, anySteps],
      ({ format: _format, ...options }, steps) => {
        const encoder = stack(bytes(), deflate({ ...options, shareContext: true })).encoder()
        const parts = steps.flatMap(([piece, action]) => {
          encoder.write(piece)
          if (action === 'release') encoder.release()
          return [...encoder, hex('0000ffff')]
        })
        encoder.close()
        const plain = zlib.inflateRawSync(Buffer.concat([...parts, hex('0300')]), { dictionary: options.dictionary })
        expect(plain.equals(Buffer.concat(steps.map(([piece]) => piece)))).toBe(true)
      },
      25,
    ),
  TIMEOUT,
)

test(
  'long input is read by zlib, and its bytes depend only on the input and the flushes',
  async () => {
    const browser = await loadWithoutZlib()
    const bursts = fc.array(fc.array(fc.oneof(anyPiece, longPiece), { maxLength: 3 }), { minLength: 1, maxLength: 4 })
    forAll(
      [anyDictionary, fc.constantFrom(15, 15, 9, 13), bursts, chunkSizes()],
      (dictionary, windowBits, all, sizes) => {
        const options = { dictionary, windowBits }
        const layer = browser.deflate(options)
        const stepsOf = (cuts) =>
          all.flatMap((burst) => [...cuts(join(...burst)).map((piece) => [piece, 'write']), [join(), 'flush']])
        const { wire, plain } = writeSteps(
          layer,
          stepsOf((burst) => [burst]),
        )
        expect(misreaders(wire, plain, options)).toEqual([])
        // Another stream takes the shared tables at every flush.
        const disturb = () => browser.encodeAll(layer, [plain.subarray(-9000)])
        const again = writeSteps(
          layer,
          stepsOf((burst) =>
            cut(
              burst,
              sizes.map((size) => size * 37),
            ),
          ),
          disturb,
        )
        expect(again.wire.equals(wire)).toBe(true)
      },
      30,
    )
  },
  TIMEOUT,
)

test('long input with few distinct lines is at most a fifth larger than zlib makes it', async () => {
  const { encodeAll, deflate } = await loadWithoutZlib()
  const lines = ['GET /index.html 200', 'GET /index.html 404', 'POST /api/items 200', 'GET /api/items 200']
  const plain = Buffer.from(Array.from(noise(30_000), (byte) => lines[byte >> 6]).join('\n'))
  expect(encodeAll(deflate(), [plain]).length).toBeLessThan(1.2 * zlib.deflateSync(plain).length)
})

test(
  'input that does not shrink grows by five bytes for each stored block',
  async () => {
    const { encodeAll, parseStack } = await loadWithoutZlib()
    const size = fc.oneof(fc.nat(200), fc.nat(10_000), fc.nat(400_000), fc.constantFrom(65_535, 131_070, 262_140))
    forAll(
      [size, fc.nat(), fc.constantFrom(0, 0x80, 0xf0)],
      (length, seed, highBits) => {
        // Bytes from 144 up take nine bits in the fixed code.
        const plain = noise(length, seed).map((byte) => (length < 200 ? byte | highBits : byte))
        const wire = encodeAll(parseStack('deflate:raw'), [plain])
        expect(zlib.inflateRawSync(wire).equals(plain)).toBe(true)
        expect(wire.length).toBeLessThanOrEqual(length + 5 * Math.max(1, Math.ceil(length / 65_535)))
      },
      60,
    )
  },
  TIMEOUT,
)
