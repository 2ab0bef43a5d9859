import { afterEach, expect, test, vi } from 'vitest'

afterEach(() => {
  vi.unstubAllGlobals()
  vi.restoreAllMocks()
  vi.resetModules()
})

function unsupported() {
  throw new Error('not supported in the Edge Runtime')
}

/** A fresh copy, which has not tried anything yet, on a runtime with these globals. */
async function loadWith(globals) {
  vi.resetModules()
  const { afterBurst } = await import('./after-burst.ts')
  for (const [name, value] of Object.entries(globals)) vi.stubGlobal(name, value)
  return afterBurst
}

test.each([
  ['Node', {}, 0],
  ['a browser', { setImmediate: undefined }, 0],
  ['older workerd', { setImmediate: undefined, MessageChannel: undefined }, 1],
  ['Next.js Edge', { setImmediate: unsupported, MessageChannel: unsupported }, 1],
])('calls back after every promise job in %s', async (_runtime, globals, timers) => {
  const afterBurst = await loadWith(globals)
  const timer = vi.spyOn(globalThis, 'setTimeout')
  let jobs = 0
  const seen = new Promise((resolve) => afterBurst(() => resolve(jobs)))
  expect(timer).toHaveBeenCalledTimes(timers)
  for (; jobs < 100; jobs++) await null
  expect(await seen).toBe(100)
})

test('does not try again what has thrown', async () => {
  const setImmediate = vi.fn(unsupported)
  const afterBurst = await loadWith({ setImmediate })
  await new Promise(afterBurst)
  await new Promise(afterBurst)
  expect(setImmediate).toHaveBeenCalledTimes(1)
})
