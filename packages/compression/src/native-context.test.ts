// The self-tests, on runtimes that are made by spoiling Node's zlib. test/release runs them on real ones.

import zlib from 'node:zlib'
import { afterEach, test, vi } from 'vitest'
import { hex, refuses } from '../../../test/support/cases.ts'

afterEach(() => vi.restoreAllMocks())

/** A fresh copy of the library, on a runtime in which `spoil` has had every decompressor's handle. */
function loadWith(spoil) {
  vi.resetModules()
  const spoilt = (name) => (options) => {
    const stream = zlib[name](options)
    spoil(stream._handle, stream._handle.onerror)
    return stream
  }
  const names = ['createInflateRaw', 'createBrotliDecompress']
  const fake = spoil && { ...zlib, ...Object.fromEntries(names.map((name) => [name, spoilt(name)])) }
  const real = process.getBuiltinModule
  vi.spyOn(process, 'getBuiltinModule').mockImplementation((name) => (name === 'zlib' ? fake : real(name)))
  return import('wirestack')
}

const fixOnError = (handle, onerror) => Object.defineProperty(handle, 'onerror', { get: () => onerror, set() {} })

test.each([
  ['says nothing', (handle) => fixOnError(handle, () => {})],
  ['tells only its stream object', fixOnError],
])('a handle that %s of damage is not used, and the reason is given', async (_name, spoil) => {
  const { brotli, decodeOne, deflate } = await loadWith(spoil)
  refuses(() => deflate({ engine: 'native' }), 'BAD_STACK', 'node:zlib does not report damaged data')
  refuses(() => decodeOne(deflate(), hex('789c07')), 'BAD_COMPRESSION')
  refuses(brotli, 'BAD_STACK', 'the Brotli of this runtime does not report damaged data')
})

test('a handle that takes an error handler, as that of workerd does, is used', async () => {
  const { brotli, decodeOne, deflate } = await loadWith((handle) => {
    handle.setErrorHandler = (handler) => fixOnError(handle, (message, errno, code) => handler(errno, code, message))
  })
  refuses(() => decodeOne(deflate({ engine: 'native' }), hex('789c07')), 'BAD_COMPRESSION', 'invalid block type')
  refuses(() => decodeOne(brotli(), hex('fe')), 'BAD_COMPRESSION', 'PADDING')
})

test.each([
  [undefined, 'this runtime has no Brotli'],
  [(handle) => Object.assign(handle, { reset() {} }), 'does not read what it wrote'],
  [(handle) => Object.assign(handle, { reset: undefined }), 'fails: '],
])('Brotli is refused for its true reason, case %#', async (spoil, reason) =>
  refuses((await loadWith(spoil)).brotli, 'BAD_STACK', reason),
)
