// What users' bundlers make of the built package.

import { readFileSync } from 'node:fs'
import { basename } from 'node:path'
import { build } from 'esbuild'
import { expect, test } from 'vitest'
import { ROOT, succeed } from '../support/programs.ts'

const SMALLEST = 'stack, json, lengthPrefix, DecodeStream, EncodeStream'

/** A browser bundle that exports `names`: its size, its warnings, and the files that have code in it. */
async function bundle(names, from = './dist/index.js') {
  const { metafile, warnings } = await build({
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
  return { bytes, warnings, files: files.map((path) => basename(path, '.js')).sort() }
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

// A bundler drops an unused source file whole, but from a built file only what it can see to be free of side effects.
// If this fails, look for a top-level call or `new` that lacks `/* @__PURE__ */`.
test('joining the source files into a few adds almost nothing to a bundle', async () => {
  const [built, source] = [await bundle(SMALLEST), await bundle(SMALLEST, './packages/wirestack/src/index.ts')]
  expect(built.bytes / source.bytes).toBeLessThan(1.03)
})

test.each(['index', 'rpc', 'testing'])('all of %s bundles for a browser with no warning', async (entry) => {
  expect((await bundle('*', `./dist/${entry}.js`)).warnings).toEqual([])
})

test.each(['cbor-x', 'fflate'])('%s is built in, and its licence ships with it', (name) => {
  expect(readFileSync(`${ROOT}dist/licenses/${name}.txt`, 'utf8')).toContain('Permission is hereby granted')
})

test('every entry point shares one copy of the library, by import and by require', () => {
  const program = `
    const { json, WireError } = require('wirestack')
    const { createDecodeStream } = require('wirestack/node')
    import('wirestack').then((imported) =>
      createDecodeStream(imported.jsonValues())
        .on('error', (error) => console.log(imported.json === json, error instanceof WireError))
        .end('}')
        .resume())`
  expect(succeed([process.execPath, '--input-type=commonjs', '-e', program]).stdout).toBe('true true\n')
})
