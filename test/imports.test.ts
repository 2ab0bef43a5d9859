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
  cli: ['core', 'codecs', 'compression', 'framing', 'wirestack', 'commander', 'tinybench'],
}

const PACKAGES = readdirSync(`${ROOT}packages`)

/** What each source file of a package imports or re-exports, for its values or its types. */
function importsOf(name) {
  const source = `${ROOT}packages/${name}/src`
  const files = readdirSync(source, { recursive: true }).filter((file) => /(?<!\.test|\.test-d)\.ts$/.test(file))
  const withoutExamples = (text) => text.replace(/^ *\* ```ts$.*?```$/gms, '')
  const targetsIn = (text) =>
    Array.from(
      withoutExamples(text).matchAll(/(?:from|^import) '([^']+)'$|import\('(\.[^']+)'\)/gm),
      (m) => m[1] ?? m[2],
    )
  return new Map(files.map((file) => [file, targetsIn(readFileSync(join(source, file), 'utf8'))]))
}

/** The files of the first circle of imports, if there is one. */
function findCircle(imports) {
  const cleared = new Set()
  function visit(file, path) {
    if (path.includes(file)) return [...path.slice(path.indexOf(file)), file]
    if (cleared.has(file)) return undefined
    for (const target of imports.get(file) ?? []) {
      const circle = target.startsWith('.') && visit(join(dirname(file), target), [...path, file])
      if (circle) return circle
    }
    cleared.add(file)
  }
  return [...imports.keys()].map((file) => visit(file, [])).find(Boolean)
}

test.each(PACKAGES)('%s imports only what it may', (name) => {
  const imports = importsOf(name)
  expect(imports.size).toBeGreaterThan(0)
  for (const [file, targets] of imports) {
    const isNodeOnly = name === 'cli' || /^node[/.\\]/.test(file)
    for (const target of targets) {
      const place = `${name}/${file} imports ${target}`
      if (/^node:|\/node(\/|$)/.test(target)) expect(isNodeOnly, place).toBe(true)
      if (target.startsWith('.')) expect(join(dirname(file), target), place).not.toMatch(/^\.\./)
      else if (!target.startsWith('node:'))
        expect(ALLOWED[name], place).toContain(target.replace('@wirestack/', '').split('/')[0])
    }
  }
})

test.each(PACKAGES)('no import in %s leads back to its importer', (name) => {
  expect(findCircle(importsOf(name))).toBeUndefined()
})

test('a circle through a folder is found', () => {
  const inner = join('x', 'b.ts')
  const imports = new Map(Object.entries({ 'a.ts': ['./x/b.ts'], [inner]: ['../c.ts'], 'c.ts': ['./a.ts'] }))
  expect(findCircle(imports)).toEqual(['a.ts', inner, 'c.ts', 'a.ts'])
})
