// Cloudflare's runtime. `workerd test` opens no socket, and the worker's network allows no address.

import { copyFileSync, readdirSync, writeFileSync } from 'node:fs'
import { buildSync } from 'esbuild'
import { expect, test } from 'vitest'
import { ROOT, succeed } from '../support/programs.ts'
import { runtime } from '../support/runtimes.ts'
import { workspace } from './workspace.ts'

const { project, tarball } = workspace()

const configOf = (flags) => `using Workerd = import "/workerd/workerd.capnp";
const config :Workerd.Config = (services = [
  (name = "main", worker = (
    modules = [(name = "main.mjs", esModule = embed "bundle.mjs")],
    compatibilityDate = "2026-01-01",
    compatibilityFlags = ${JSON.stringify(flags)},
    globalOutbound = "nowhere")),
  (name = "nowhere", network = (allow = [])),
]);`

/** All that workerd prints for a worker, but for its two lines about the test itself. */
function logOf(name, source, flags) {
  const cwd = project(name, tarball())
  for (const folder of ['golden', 'release'].map((name) => `${ROOT}test/${name}`))
    for (const file of readdirSync(folder).filter((file) => /\.(json|mjs)$/.test(file)))
      copyFileSync(`${folder}/${file}`, `${cwd}/${file}`)
  const stdin = { contents: source, resolveDir: cwd }
  buildSync({ stdin, bundle: true, format: 'esm', external: ['node:*'], outfile: `${cwd}/bundle.mjs` })
  writeFileSync(`${cwd}/config.capnp`, configOf(flags))
  const { stdout, stderr } = succeed([runtime('workerd'), 'test', 'config.capnp'], {
    cwd,
    env: { PWD: cwd },
    timeout: 100_000,
  })
  expect(stderr).toContain('[ PASS ] main')
  return `${stdout}${stderr}`.split('\n').filter((line) => line && !/\[ (TEST|PASS) \] main/.test(line))
}

const WORKER = `export { default } from './worker.mjs'`

test("with Node's modules, workerd runs all three compressors as the other runtimes do", () => {
  const source = `export default { async test() { await import('./compression.mjs') } }`
  expect(logOf('compressors', source, ['nodejs_compat'])).toEqual(['zstd alone', 'Brotli'])
})

test.each([
  [['nodejs_compat'], ['native']],
  [[], ['fflate', 'zstd: this runtime has no zstd', 'brotli: this runtime has no Brotli']],
])('with the flags %j, stored streams are read, damage is reported, and nothing else is logged', (flags, log) => {
  expect(logOf(`worker ${flags}`, WORKER, flags)).toEqual(log)
})
