import { copyFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { ROOT, succeed } from '../support/programs.ts'
import { runtime } from '../support/runtimes.ts'
import { workspace } from './workspace.ts'

const { project, tarball } = workspace()

test.each([
  ['oldest node', [], 'no zstd'],
  ['node 22', [], 'zstd with dictionaries'],
  ['node', [], 'zstd with dictionaries'],
  ['bun', [], 'zstd with dictionaries'],
  ['deno', ['run'], 'zstd alone'],
])('deflate works on %s, and zstd and Brotli as far as the manual says', (name, flags, found) => {
  const cwd = project(name, tarball())
  copyFileSync(`${ROOT}test/release/compression.mjs`, `${cwd}/main.mjs`)
  const { stdout } = succeed([runtime(name), ...flags, 'main.mjs'], { cwd, env: { DENO_NO_UPDATE_CHECK: '1' } })
  const brotli = name === 'deno' ? 'brotli: the Brotli of this runtime does not report damaged data' : 'Brotli'
  expect(stdout).toBe(`${found}\n${brotli}\n`)
})
