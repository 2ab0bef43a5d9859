import { afterEach, expect, test, vi } from 'vitest'
import { afterBurst } from './after-burst.ts'

afterEach(() => vi.unstubAllGlobals())

test.each(['Node', 'a browser'])('calls back after every promise job in %s', async (runtime) => {
  if (runtime === 'a browser') vi.stubGlobal('setImmediate', undefined)
  let jobs = 0
  const seen = new Promise((resolve) => afterBurst(() => resolve(jobs)))
  for (; jobs < 100; jobs++) await null
  expect(await seen).toBe(100)
})
