// What users' bundlers make of the built package.

import { readFileSync } from 'node:fs'
import { basename } from 'node:path'
import { gzipSync } from 'node:zlib'
import { build } from 'esbuild'
import { expect, test } from 'vitest'
import { ROOT } from '../support/programs.ts'

const SMALLEST = 'stack, json, lengthPrefix, DecodeStream, EncodeStream'

/** A browser bundle that exports `names`: its code and size, its warnings, and the files that have code in it. */
async function bundle(names, from = './dist/index.js') {
  const { metafile, warnings, outputFiles } = await build({
    stdin: { contents: `export ${names === '*' ? names : `{ ${names} }`} from '${from}'`, resolveDir: ROOT },
    bundle: true,
    minify: true,
    format: 'esm',
    write: false,
    metafile: true,
    logLevel: 'silent',
  })
  const [{ bytes, inputs }] = Object.values(metafile.outputs)
  const files = Object.keys(inputs).filter((path) => inputs[path].bytesInOutput > 0)
  const [{ text }] = outputFiles
  return { bytes, text, warnings, sources: files, files: files.map((path) => basename(path, '.js')).sort() }
}

test.each([
  [SMALLEST, ['codecs', 'core', 'framing', 'streams']],
  ['lines', ['core', 'framing']],
  ['deflate', ['compression', 'core']],
  ['guarded', ['core', 'guards']],
  ['channel', ['connection', 'core']],
])('a bundle of %s holds only %j', async (names, files) => {
  expect((await bundle(names)).files).toEqual(files)
})

// These are today's sizes, rounded up. Lower them whenever a change allows it.
test.each([
  ['decode, stack, json, lines', 12_800],
  ['decode, sse, json', 14_500],
  ['deflate, encodeAll, decodeAll', 29_600],
])('a bundle of %s is at most %i bytes, gzipped', async (names, most) => {
  expect(gzipSync((await bundle(names)).text, { level: 9 }).length).toBeLessThanOrEqual(most)
})

test('only a channel carries the heap estimates, and no reader carries threads', async () => {
  const sourcesOf = async (names) => (await bundle(names, './packages/wirestack/src/index.ts')).sources.join('\n')
  expect(await sourcesOf('channel')).toContain('/heap/')
  expect(await sourcesOf('decode, DecodeStream, json, jsonItems, cbor, text, lines')).not.toMatch(/\/(heap|threads)\//)
})

// A bundler drops an unused source file whole, but from a built file only what it can see to be free of side effects.
// If this fails, look for a top-level call or `new` that lacks `/* @__PURE__ */`.
test('joining the source files into a few adds almost nothing to a bundle', async () => {
  const [built, source] = [await bundle(SMALLEST), await bundle(SMALLEST, './packages/wirestack/src/index.ts')]
  expect(built.bytes / source.bytes).toBeLessThan(1.03)
})

test.each(['index', 'rpc', 'testing'])('all of %s bundles for a browser with no warning', async (entry) => {
  expect((await bundle('*', `./dist/${entry}.js`)).warnings).toEqual([])
})

test.each([
  ['cbor-x', 'cbor'],
  ['fflate', 'deflate'],
])('%s is built in, and its licence ships with it and with a bundle of %s', async (name, layer) => {
  const licence = readFileSync(`${ROOT}dist/licenses/${name}.txt`, 'utf8').trim()
  const { inlinedDependencies } = JSON.parse(readFileSync(`${ROOT}package.json`, 'utf8'))
  const { text } = await bundle(layer)
  expect(licence).toContain('Permission is hereby granted')
  expect(text).toContain(`includes ${name} ${inlinedDependencies[name]}.`)
  for (const line of licence.split(/\r?\n/)) expect(text).toContain(line)
})
