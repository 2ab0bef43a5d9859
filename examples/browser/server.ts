import { readFileSync } from 'node:fs'
import { createServer, type Server } from 'node:http'
import type { AddressInfo } from 'node:net'
import { pipeline } from 'node:stream/promises'
import { fileURLToPath } from 'node:url'
import { buildSync } from 'esbuild'
import { cbor, channel, deflate, encode, lengthPrefix, stack } from 'wirestack'
import { WebSocketServer } from 'ws'

/** With no tsconfig, "wirestack" is the built package, as it is for any user. */
const script: string = buildSync({
  entryPoints: [fileURLToPath(new URL('page.ts', import.meta.url))],
  tsconfigRaw: {},
  bundle: true,
  format: 'esm',
  write: false,
  logLevel: 'error',
}).outputFiles[0].text

/** A million readings, about 40 MB, that never exist in memory at once. */
function* readings(): Generator<Uint8Array> {
  for (let sensor = 0; sensor < 1000; sensor++) {
    const values = Array.from({ length: 1000 }, (_, i) => ({ time: 1.7e12 + i * 1000, celsius: 20 + (i % 5) }))
    yield Buffer.from((sensor === 0 ? '{"results":[' : ',') + JSON.stringify({ sensor, values }))
  }
  yield Buffer.from(']}')
}

const server: Server = createServer(({ url }, response) => {
  const as = (type: string): typeof response =>
    response.writeHead(200, { 'content-type': type, 'content-security-policy': "default-src 'self'" })
  if (url === '/') as('text/html').end(readFileSync(new URL('index.html', import.meta.url)))
  else if (url === '/page.js') as('text/javascript').end(script)
  else if (url === '/readings.json.gz') {
    pipeline(encode(deflate({ format: 'gzip' }), readings()), as('application/gzip')).catch(console.error)
  } else response.writeHead(url === '/favicon.ico' ? 204 : 404).end()
})

new WebSocketServer({ server }).on('connection', async (socket) => {
  const page = channel(socket, stack(cbor<{ text: string }>(), lengthPrefix(), deflate()))
  try {
    for await (const { text } of page) await page.send({ text: text.toUpperCase() })
  } catch (error) {
    console.error(error)
    page.abort(error)
  }
})

server.listen(Number(process.env.PORT ?? 8080), '127.0.0.1', () => {
  console.log(JSON.stringify({ port: (server.address() as AddressInfo).port }))
})
