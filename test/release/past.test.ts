// A program that worked on 0.2.0 with default options must get at least as much from this build, and as soon.

import fc from 'fast-check'
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest'
import { builtRelease } from '../support/history.ts'
import { ROOT } from '../support/programs.ts'
import { forAllAsync } from '../support/property.ts'
import { ADAPTERS } from './past/adapters.ts'
import { LIMITS, STALLS, TIMINGS } from './past/edges.ts'
import { isSound, program } from './past/programs.ts'
import { run } from './past/run.ts'
import { scriptOf } from './past/script.ts'
import { shortfall } from './past/shortfall.ts'
import { CHAINS, TRANSFORMS } from './past/transforms.ts'

const EVERY_ADAPTER = { ...ADAPTERS, ...TRANSFORMS, ...CHAINS }
const builds = {}

async function load(folder) {
  return { ...(await import(`${folder}/dist/index.js`)), ...(await import(`${folder}/dist/node.js`)) }
}

beforeAll(async () => {
  builds.past = await load(builtRelease('0.2.0'))
  builds.today = await load(ROOT)
  // A Transform polls with timers after a fault. With real ones, the turn of its error would depend on the load.
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
})
afterAll(() => vi.useRealTimers())

/** Runs the program on both builds, and fails if today's gives less. */
async function compare(name, direction, program) {
  const script = scriptOf(builds.past, direction, program)
  const past = await run(EVERY_ADAPTER[name], builds.past, builds.past, script)
  const today = await run(EVERY_ADAPTER[name], builds.today, builds.past, script)
  // Otherwise a broken driver would pass, by giving nothing on both builds.
  if (isSound(program))
    expect(past.trace.at(-1), `${name}, on 0.2.0`).toMatchObject({
      right: past.total,
      wrong: 0,
      readerOutcome: 'clean',
    })
  const worse = shortfall(past.trace, today.trace)
  if (worse) expect.fail(`${name}: ${worse}`)
  return [past.trace, today.trace]
}

describe.each(['encode', 'decode'])('to %s', (direction) => {
  test.for([
    ...Object.keys(ADAPTERS).map((name) => [name, [name], 50]),
    ['one Transform', Object.keys(TRANSFORMS), 150],
    ['a chain of Transforms', Object.keys(CHAINS), 150],
  ])('any program gets as much from %s', ([, names, count]) =>
    forAllAsync(
      [fc.constantFrom(...names), program],
      async (name, program) => void (await compare(name, direction, program)),
      count,
    ),
  )

  test.for(Object.entries(TIMINGS))('%s, and gets as much from every adapter', async ([, program]) => {
    for (const name of Object.keys(EVERY_ADAPTER)) await compare(name, direction, program)
  })

  // More is not better here: what an adapter takes while nobody reads stays in memory.
  test.for(Object.entries(STALLS))('with no reader, %s takes as much input, and little more', async ([, program]) => {
    for (const name of ['async iterables', 'Web streams', ...Object.keys({ ...TRANSFORMS, ...CHAINS })]) {
      const [past, today] = await compare(name, direction, program)
      const stalled = program.steps.filter((step) => step === 'turn').length - 1
      const most = past[stalled].writesAccepted * 1.5 + 1
      expect(most, `${name} must hold its writer back`).toBeLessThan(past.at(-1).writesAccepted)
      expect(today[stalled].writesAccepted, name).toBeLessThanOrEqual(most)
    }
  })

  test.for(Object.entries(LIMITS))('%s is within the default limits', async ([, programOf]) => {
    await compare('all at once', direction, programOf())
  })
})
