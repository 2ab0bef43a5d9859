import { afterEach, expect, test, vi } from 'vitest'

afterEach(() => vi.restoreAllMocks())

/** A fresh copy of `zstd`, on a runtime whose zstd streams all have this `writeSync`. */
async function loadWith(writeSync) {
  vi.resetModules()
  const create = () => {
    const state = new Uint32Array(2)
    return { _writeState: state, _handle: { close() {}, writeSync: (...args) => state.set(writeSync(...args)) } }
  }
  const real = process.getBuiltinModule
  const fake = writeSync && { createZstdCompress: create, createZstdDecompress: create }
  vi.spyOn(process, 'getBuiltinModule').mockImplementation((name) => (name === 'zlib' ? fake : real(name)))
  return (await import('./zstd.ts')).zstd
}

test.each([
  ['there is no zlib', undefined],
  ['a write gives nothing', (_flush, _input, _from, _size, _output, _at, room) => [room, 0]],
  [
    'a write throws',
    () => {
      throw new TypeError('changed')
    },
  ],
])('the versions that have zstd are named when %s', async (_why, writeSync) => {
  expect(await loadWith(writeSync)).toThrow(/no zstd; use Node 22.15 or later, Bun or Deno/)
})

function copy(_flush, input, _from, size, output, at, room) {
  output.set(input, at)
  return [room - size, 0]
}

test('a zstd that passes over a wrong checksum is refused for that reason', async () => {
  expect(await loadWith(copy)).toThrow('the zstd of this runtime does not report damaged data')
})

test('a dictionary is refused where it would be ignored, as on Deno', async () => {
  const zstd = await loadWith((flush, input, ...rest) => {
    // The only real frame that it is given is the damaged one of the self-test.
    if (input[0] === 0x28) throw new Error('Restored data does not match checksum')
    return copy(flush, input, ...rest)
  })
  expect(zstd().name).toBe('zstd')
  expect(() => zstd({ dictionary: 'abc' })).toThrow('ignores dictionaries; use Node 22.19 or later, or Bun')
})
