import zlib from 'node:zlib'
import { afterEach, expect, test, vi } from 'vitest'
import { builtin } from './builtin.ts'

afterEach(() => vi.unstubAllGlobals())

test("gives Node's own module", () => expect(builtin('zlib')).toBe(zlib))

test.each([
  ['no process', undefined],
  ['no getBuiltinModule', {}],
  ['a getBuiltinModule that throws', { getBuiltinModule: () => expect.unreachable() }],
])('gives nothing on a runtime with %s', (_what, fake) => {
  vi.stubGlobal('process', fake)
  const found = builtin('zlib')
  vi.unstubAllGlobals()
  expect(found).toBeUndefined()
})
