import zlib from 'node:zlib'
import { afterEach, expect, test, vi } from 'vitest'
import { bytes, deflate, encodeAll, stack } from 'wirestack'
import { ENGINES, HAS_ZLIB, join, noise, refuses } from '../../../../test/support/cases.ts'
import { misreaders, writeSteps } from '../../../../test/support/compression.ts'
import { ShortDeflater } from './writer/deflater.ts'

afterEach(() => vi.restoreAllMocks())

/** For each size in turn, whether the short deflater wrote it. */
function wasShort(layer, sizes) {
  const spy = vi.spyOn(ShortDeflater.prototype, 'deflate')
  const encoder = layer.encoder()
  const results = sizes.map((size) => {
    spy.mockClear()
    encoder.write(noise(size))
    encoder.flush()
    return spy.mock.calls.length > 0
  })
  encoder.close()
  return results
}

test('the short deflater takes short input, unless a level or an engine is set', () => {
  const alone = (options) => stack(bytes(), deflate(options))
  expect(wasShort(alone(), [100, 900, 5000, 100])).toEqual([true, !HAS_ZLIB, false, true])
  expect(wasShort(alone({ dictionary: 'abc' }), [900, 5000])).toEqual([true, false])
  for (const options of [{ level: 6 }, ...ENGINES.filter(Boolean).map((engine) => ({ engine }))]) {
    expect([...wasShort(alone(options), [0, 100]), ...wasShort(deflate(options), [100])]).not.toContain(true)
  }
})

test.runIf(HAS_ZLIB)('a stream keeps the engine after long input, until many flushes in a row have been short', () => {
  const results = wasShort(deflate(), [100, 5000, ...Array(40).fill(100)])
  expect(results).toEqual([true, ...Array(33).fill(false), ...Array(8).fill(true)])
})

test.runIf(!HAS_ZLIB)('with no zlib, each short flush goes to the short deflater, whose tables are its own', () => {
  expect(wasShort(deflate(), [100, 5000, 100, 100, 5000, 5000, 4096])).toEqual([
    true,
    false,
    true,
    true,
    false,
    false,
    true,
  ])
})

test.runIf(!HAS_ZLIB)('with no zlib, a short flush can refer far back into the long input before it', () => {
  const long = noise(20_000, 3)
  const { wire, plain } = writeSteps(deflate(), [
    [long, 'flush'],
    [long.subarray(0, 200), 'write'],
    [long.subarray(200, 1000), 'flush'],
    [long.subarray(2000, 9000), 'flush'],
  ])
  expect(wire.length).toBeLessThan(long.length + 200)
  expect(misreaders(wire, plain, {})).toEqual([])
})

test.each([
  ['to the engine', [[join(noise(2000, 2), noise(500)), 'flush']], 2000],
  [
    'to the engine, with input waiting',
    [
      [noise(250), 'write'],
      [join(noise(2000, 2), noise(500)), 'flush'],
    ],
    2000,
  ],
  [
    'from the engine',
    [[noise(2000, 2), 'flush'], ...Array(32).fill([join('a'), 'flush']), [noise(500), 'flush']],
    2250,
  ],
  [
    'over a release',
    [
      [join('a'), 'release'],
      [noise(500), 'flush'],
    ],
    0,
  ],
])('history is handed %s', (_name, steps, unavoidable) => {
  const { wire, plain } = writeSteps(deflate(), [[noise(500), 'flush'], ...steps])
  expect(wire.length).toBeLessThan(500 + unavoidable + 150)
  expect(misreaders(wire, plain, {})).toEqual([])
})

test.each([undefined, ...ENGINES])(
  'with engine %s, a peer with a small window reads what windowBits allows',
  (engine) => {
    const twice = Array(2).fill([noise(1280), 'flush'])
    const read = (options) => {
      const { wire } = writeSteps(deflate({ engine, format: 'raw', ...options }), twice)
      return zlib.inflateRawSync(wire, { windowBits: 9, chunkSize: 64 })
    }
    expect(() => read({})).toThrow('too far back')
    for (const level of [undefined, 0, 9])
      expect(join(read({ windowBits: 9, level }))).toEqual(join(noise(1280), noise(1280)))
  },
)

test('a zlib header states the window, as zlib would', () => {
  for (let windowBits = 9; windowBits <= 15; windowBits++) {
    const header = encodeAll(deflate({ windowBits }), []).subarray(0, 2)
    expect(header).toEqual(join(zlib.deflateSync('', { windowBits }).subarray(0, 2)))
  }
  refuses(() => deflate({ windowBits: 7 }), 'BAD_STACK', 'from 8 to 15')
})
