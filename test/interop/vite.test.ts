// The guide for browsers, in Chromium, behind Vite's own server.

import { copyFileSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { buffer } from 'node:stream/consumers'
import { gunzipSync, gzipSync } from 'node:zlib'
import { build, createServer } from 'vite'
import { expect, onTestFinished, test } from 'vitest'
import { ROOT, temporaryFolder } from '../support/programs.ts'
import { startChromium } from './chromium.ts'
import { recipeFile, tablesOf } from './recipes.ts'

const root = temporaryFolder()
mkdirSync(`${root}/public`)
mkdirSync(`${root}/node_modules`)
symlinkSync(ROOT, `${root}/node_modules/wirestack`)
const CONFIG = { root, configFile: false, logLevel: 'error' }

test('a .jsonl.gz file is read whether or not fetch has inflated it, and an upload is gzip', async () => {
  const rows = Array.from({ length: 20_000 }, (_, id) => ({ id, place: 'Zürich' }))
  const text = rows.map((row) => `${JSON.stringify(row)}\n`).join('')
  for (const name of ['rows.jsonl.gz', 'rows.bin']) writeFileSync(`${root}/public/${name}`, gzipSync(text))
  writeFileSync(`${root}/index.html`, '<!doctype html><title>Rows</title>')
  copyFileSync(recipeFile('Fetch a compressed file, and compress an upload'), `${root}/rows.js`)

  const uploads = []
  async function receive(request, response) {
    uploads.push([request.headers['content-encoding'], String(gunzipSync(await buffer(request))) === text])
    response.end()
  }
  const plugins = [{ name: 'upload', configureServer: (server) => void server.middlewares.use('/upload', receive) }]
  const server = await createServer({
    ...CONFIG,
    plugins,
    server: { host: '127.0.0.1', port: 0, hmr: false, watch: null },
  })
  onTestFinished(() => server.close())
  await server.listen()
  const page = await (await startChromium()).newPage()
  await page.goto(server.resolvedUrls.local[0])

  // As text, so that the test runner leaves the import alone.
  const results = await page.evaluate(`import('/rows.js').then(async ({ download, upload }) => {
    const results = []
    for (const isSafari of [false, true]) {
      if (isSafari) delete ReadableStream.prototype[Symbol.asyncIterator]
      for (const url of ['/rows.jsonl.gz', '/rows.bin']) {
        const [first] = new Uint8Array(await (await fetch(url)).arrayBuffer())
        const rows = await Array.fromAsync(download(url))
        results.push([first, rows.length, (await upload('/upload', rows)).status])
      }
    }
    return results
  })`)
  expect(results).toEqual([0x7b, 0x1f, 0x7b, 0x1f].map((first) => [first, rows.length, 200]))
  expect(uploads).toEqual(Array(4).fill(['gzip', true]))
})

test.each(tablesOf('What it adds to your bundle')[0])('a bundle of %s is %s', async (imports, size) => {
  const names = imports.replaceAll('`', '')
  const input = `${root}/${names.replace(/\W/g, '')}.js`
  writeFileSync(input, `import { ${names} } from 'wirestack'\nglobalThis.used = [${names}]`)
  const { output } = await build({ ...CONFIG, build: { write: false, rollupOptions: { input } } })
  const kilobytes = gzipSync(output[0].code).length / 1000
  expect(Math.abs(kilobytes - Number.parseInt(size, 10)), `it is ${kilobytes} KB`).toBeLessThan(1)
})
