// Each runtime has its own streams. test/fuzz/chains.test.ts tries more chains on the source, and shrinks a failure.

import { writeFileSync } from 'node:fs'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { chainCases } from '../support/chains/cases.ts'
import { builtRelease } from '../support/history.ts'
import { ROOT, succeed, temporaryFolder } from '../support/programs.ts'
import { runs, SEED } from '../support/property.ts'
import { runtime } from '../support/runtimes.ts'

// Not every runtime has zstd, or a zlib that takes a dictionary.
const CASES = fc
  .sample(chainCases, { seed: SEED, numRuns: runs(1000) })
  .filter(({ specs }) => !/zstd|dictionary=\w+:engine=native/.test(specs))
const FILE = `${temporaryFolder()}/cases.json`
writeFileSync(FILE, JSON.stringify(CASES))

function failuresOn(command, folder) {
  const options = { env: { DENO_NO_UPDATE_CHECK: '1' } }
  return JSON.parse(succeed([...command, `${ROOT}test/release/chains.mjs`, folder, FILE], options).stdout)
}

test.each([
  ['oldest node', []],
  ['node', []],
  ['bun', []],
  ['deno', ['run', '--allow-read', '--no-config']],
])('chains obey their law on %s', (name, flags) => {
  // Deno's Brotli is refused, as compression.test.ts shows.
  const isRefused = ({ problem }) => name === 'deno' && problem.startsWith('brotli: the Brotli of this runtime')
  const failures = failuresOn([runtime(name), ...flags], ROOT).filter((failure) => !isRefused(failure))
  expect(failures.slice(0, 3)).toEqual([])
})

test('the same check finds that the chains of 0.3.0 gave wrong values in both directions', () => {
  const wrong = failuresOn([runtime('node')], builtRelease('0.3.0')).filter(({ problem }) =>
    /other values/.test(problem),
  )
  expect(new Set(wrong.map(({ direction }) => direction))).toEqual(new Set(['encode', 'decode']))
})
