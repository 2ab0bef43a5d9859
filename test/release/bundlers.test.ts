// The package inside other people's builds.

import { spawn } from 'node:child_process'
import { copyFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { gzipSync, inflateSync } from 'node:zlib'
import { decode } from 'cbor-x'
import { build } from 'esbuild'
import { expect, onTestFinished, test } from 'vitest'
import { decodeAll, lengthPrefix } from 'wirestack'
import { ROOT, succeed } from '../support/programs.ts'
import { workspace } from './workspace.ts'

const { project, tarball } = workspace()

const SERVICE = `
import { cbor, deflate, deflateEngine, lengthPrefix, stack } from 'wirestack'
import { connect, listen } from 'wirestack/node'
import { rpc } from 'wirestack/rpc'

async function main() {
  const layer = stack(cbor(), lengthPrefix(), deflate())
  const methods = { greet: ({ name }) => 'hello ' + name }
  const server = await listen({ port: 0, host: '127.0.0.1', layer }, (channel) => rpc(channel, { methods }))
  const peer = rpc(await connect({ port: server.port, host: '127.0.0.1', layer }))
  console.log(await peer.call('greet', { name: 'bundle' }), deflateEngine())
  await peer.close()
  await server.close()
}
main()
`

/** What people put above an ES module bundle so that its CommonJS parts can call `require`. */
const BANNER = `import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);`

test('esbuild bundles for Node run on the native engine, with the createRequire banner and without', async () => {
  const cwd = project('esbuild', tarball())
  const bundles = {
    'banner.mjs': { format: 'esm', banner: { js: BANNER } },
    'minified.mjs': { format: 'esm', minify: true },
    'plain.cjs': { format: 'cjs' },
  }
  for (const [file, options] of Object.entries(bundles)) {
    const stdin = { contents: SERVICE, resolveDir: cwd }
    const { warnings } = await build({ stdin, bundle: true, platform: 'node', outfile: `${cwd}/${file}`, ...options })
    expect(warnings).toEqual([])
  }
  rmSync(`${cwd}/node_modules`, { recursive: true })
  for (const file of Object.keys(bundles))
    expect(succeed([process.execPath, file], { cwd }).stdout, file).toBe('hello bundle native\n')
})

test('a Next.js Edge route builds, and runs on fflate', async () => {
  const cwd = project('next', tarball(), 'next@16', 'react@19', 'react-dom@19')
  mkdirSync(`${cwd}/app/double`, { recursive: true })
  copyFileSync(`${ROOT}test/release/edge-route.mjs`, `${cwd}/app/double/route.js`)
  writeFileSync(`${cwd}/next.config.js`, 'export default {}')
  const next = `${cwd}/node_modules/next/dist/bin/next`
  // The second setting stops Next.js from asking the registry about its lock file.
  const env = { NEXT_TELEMETRY_DISABLED: '1', NEXT_IGNORE_INCORRECT_LOCKFILE: '1', NODE_ENV: 'production' }
  const built = succeed([process.execPath, next, 'build'], { cwd, env })
  expect(built.stdout + built.stderr).not.toContain('wirestack/dist')

  const server = spawn(process.execPath, [next, 'start', '--hostname', '127.0.0.1', '--port', '0'], {
    cwd,
    env: { ...process.env, ...env },
    timeout: 120_000,
  })
  onTestFinished(() => void server.kill('SIGKILL'))
  let [log, errors] = ['', '']
  server.stdout.on('data', (text) => (log += text))
  server.stderr.on('data', (text) => (errors += text))
  await expect.poll(() => log, { timeout: 60_000 }).toContain('Ready')

  const numbers = Array.from({ length: 200 }, (_, n) => n)
  const body = gzipSync(numbers.map((n) => `{"n":${n}}\n`).join(''))
  const response = await fetch(`${/http:\/\/127\.0\.0\.1:\d+/.exec(log)[0]}/double`, { method: 'POST', body })
  expect(Object.fromEntries(response.headers), errors).toMatchObject({ engine: 'fflate', runtime: 'edge-runtime' })
  const frames = decodeAll(lengthPrefix(), inflateSync(await response.arrayBuffer()))
  expect(frames.map((frame) => decode(frame))).toEqual(numbers.map((n) => ({ n: 2 * n })))
  expect(errors).toBe('')
})
