// Installs the package as users do, and runs it where they do. These tests need the npm registry.

import { copyFileSync, writeFileSync } from 'node:fs'
import { beforeAll, describe, expect, test } from 'vitest'
import { ROOT, succeed } from '../support/programs.ts'
import { runtime } from '../support/runtimes.ts'
import { workspace } from './workspace.ts'

/** The arguments that each runtime needs before a file. */
const RUNTIMES = {
  'oldest node': [],
  node: [],
  bun: [],
  deno: ['run', '--allow-read', '--allow-env', '--allow-net=127.0.0.1'],
}

const CONSUMER = `
import { pipeline } from 'node:stream/promises'
import { decodeAll, deflate, encodeAll, json, lengthPrefix, stack } from 'wirestack'
import { connect, createEncodeStream } from 'wirestack/node'
import { rpc } from 'wirestack/rpc'
import { checkLayer } from 'wirestack/testing'

const layer = stack(json<{ id: number }>(), lengthPrefix(), deflate())
const [{ id }] = decodeAll(layer, encodeAll(layer, [{ id: 7 }]))
console.log(id.toFixed(1))
checkLayer(lengthPrefix(), { runs: 5 })

export async function onlyCompiled(): Promise<number> {
  // @ts-expect-error a codec below a framer
  stack(lengthPrefix(), json())
  await pipeline([{ id }], createEncodeStream(layer), process.stdout)
  return rpc<{ count(): number }>(await connect({ port: 1, layer })).call('count')
}
`

const { project, tarball } = workspace()

describe.each(['npm pack', 'a git URL'])('from %s', (source) => {
  let cwd = ''
  beforeAll(() => {
    cwd = project(source, source === 'npm pack' ? tarball() : `git+file://${ROOT}`, 'typescript@5.9', '@types/node@20')
  })

  test('import and require give the same library', () => {
    const program = `const ours = require('wirestack'); require('wirestack/node'); import('wirestack').then(({ json }) => console.log(json === ours.json))`
    expect(succeed(['node', '--input-type=commonjs', '-e', program], { cwd }).stdout).toBe('true\n')
  })

  test('a strict TypeScript consumer compiles and runs, with no DOM types', () => {
    writeFileSync(`${cwd}/main.ts`, CONSUMER)
    succeed(['npx', 'tsc', '--strict', '--module', 'nodenext', '--target', 'es2022', '--lib', 'es2022', 'main.ts'], {
      cwd,
    })
    expect(succeed(['node', 'main.js'], { cwd }).stdout).toBe('7.0\n')
  })

  test('the command line works, and has its sample', () => {
    expect(succeed(['npx', 'wirestack', 'encode', 'json,netstring'], { cwd, input: '{}' }).stdout).toBe('2:{},')
    expect(succeed(['npx', 'wirestack', 'bench', '--stack', 'json,lines'], { cwd }).stdout).toContain('USGS')
  })
})

test.each(Object.keys(RUNTIMES))('the fixed cases and a socket round trip pass on %s, on its own zlib', (name) => {
  const cwd = project(name, tarball())
  copyFileSync(`${ROOT}test/release/any-runtime.mjs`, `${cwd}/main.mjs`)
  copyFileSync(`${ROOT}test/golden/format-1.json`, `${cwd}/format-1.json`)
  writeFileSync(`${cwd}/main.cjs`, `console.log(require('wirestack').deflateEngine())`)
  for (const file of ['main.mjs', 'main.cjs']) {
    expect(
      succeed([runtime(name), ...RUNTIMES[name], file], {
        cwd,
        env: { DENO_NO_UPDATE_CHECK: '1' },
        timeout: 200_000,
      }).stdout,
    ).toBe('native\n')
  }
})

test('publint and Are the Types Wrong pass', () => {
  expect(succeed(['npx', 'publint', 'run', tarball(), '--strict']).stdout).toContain('All good')
  expect(succeed(['npx', 'attw', tarball(), '--profile', 'esm-only']).stdout).toContain('wirestack/node')
})
