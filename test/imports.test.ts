import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { ROOT } from './support/programs.ts'

const LAYERS = ['codecs', 'compression', 'framing', 'guards']

/** What each package may import. docs/architecture.md draws the same. */
const ALLOWED = {
  core: [],
  framing: ['core'],
  guards: ['core'],
  compression: ['core', 'fflate'],
  codecs: ['core', 'cbor-x'],
  streams: ['core'],
  connection: ['core'],
  rpc: ['core', 'connection'],
  testing: ['core', 'fast-check'],
  wirestack: ['core', ...LAYERS, 'streams', 'connection', 'rpc', 'testing'],
  cli: ['core', 'codecs', 'framing', 'wirestack', 'commander', 'tinybench'],
}

test.each(readdirSync(`${ROOT}packages`))('%s imports only what it may', (name) => {
  const source = `${ROOT}packages/${name}/src`
  const files = readdirSync(source, { recursive: true }).filter((file) => /(?<!\.test|\.test-d)\.ts$/.test(file))
  expect(files.length).toBeGreaterThan(0)
  for (const file of files) {
    const isNodeOnly = name === 'cli' || /^node[/.]/.test(file)
    for (const [, target] of readFileSync(join(source, file), 'utf8').matchAll(/(?:from|^import) '([^']+)'$/gm)) {
      const place = `${name}/${file} imports ${target}`
      if (/^node:|\/node(\/|$)/.test(target)) expect(isNodeOnly, place).toBe(true)
      if (target.startsWith('.')) expect(join(source, dirname(file), target), place).toContain(source)
      else if (!target.startsWith('node:'))
        expect(ALLOWED[name], place).toContain(target.replace('@wirestack/', '').split('/')[0])
    }
  }
})
