import zlib from 'node:zlib'
import { afterEach, expect, test, vi } from 'vitest'
import { join } from '../../../../test/support/cases.ts'

afterEach(() => vi.restoreAllMocks())

/** A fresh copy of the library, which has not tested its engine yet, on a runtime whose zlib is `fake`. */
async function loadWith(fake) {
  vi.resetModules()
  const real = process.getBuiltinModule
  vi.spyOn(process, 'getBuiltinModule').mockImplementation((name) => (name === 'zlib' ? fake : real(name)))
  return import('wirestack')
}

const spoilt = (spoil) => ({
  ...zlib,
  createInflateRaw(options) {
    const stream = zlib.createInflateRaw(options)
    spoil(stream)
    return stream
  },
})

test("Node's zlib passes the self-test", async () => {
  expect((await loadWith(zlib)).deflateEngine()).toBe('native')
})

test.each([
  ['there is no zlib', undefined],
  ['writeSync has gone', spoilt((stream) => Object.assign(stream._handle, { writeSync: undefined }))],
  ['the counts have moved', spoilt((stream) => Object.assign(stream, { _writeState: new Uint32Array(2) }))],
  ['reset does nothing', spoilt((stream) => Object.assign(stream._handle, { reset() {} }))],
])('fflate takes over when %s', async (_why, fake) => {
  const { deflate, deflateEngine, encodeAll } = await loadWith(fake)
  expect(deflateEngine()).toBe('fflate')
  expect(String(zlib.inflateSync(encodeAll(deflate(), [join('hello')])))).toBe('hello')
  expect(() => deflate({ engine: 'native' })).toThrow('this runtime has no usable zlib')
})

test('fflate takes over the dictionaries of a zlib that ignores them, as Deno does', async () => {
  const { decodeAll, deflate, deflateEngine } = await loadWith({
    ...zlib,
    createDeflateRaw: () => zlib.createDeflateRaw(),
    createInflateRaw: () => zlib.createInflateRaw(),
  })
  const dictionary = join('hello world')
  expect(deflateEngine()).toBe('native')
  expect(decodeAll(deflate({ dictionary }), zlib.deflateSync(dictionary, { dictionary }))).toEqual([dictionary])
  expect(() => deflate({ dictionary, engine: 'native' })).toThrow('no usable zlib for a dictionary')
})
