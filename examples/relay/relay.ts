// Relays downloads from one upstream API, gzipped, in flat memory: relay.ts UPSTREAM_ORIGIN

import { createServer, get, type IncomingMessage, type Server, type ServerResponse } from 'node:http'
import { get as getSecurely } from 'node:https'
import type { AddressInfo } from 'node:net'
import { pipeline } from 'node:stream/promises'
import { deflate, type Layer } from 'wirestack'
import { createEncodeStream } from 'wirestack/node'

const upstream: URL = new URL(process.argv[2])
const gzip: Layer<Uint8Array> = deflate({ format: 'gzip', level: 1 })

/** Content-Length is not among them, and ETag is weakened, because both describe the bytes before compression. */
const FORWARDED: string[] = [
  'content-type',
  'content-disposition',
  'content-encoding',
  'cache-control',
  'last-modified',
]

function acceptsGzip({ headers }: IncomingMessage): boolean {
  return /\bgzip\b(?!\s*;\s*q=0(\.0*)?\s*(,|$))/i.test(String(headers['accept-encoding']))
}

async function relay(request: IncomingMessage, response: ServerResponse): Promise<void> {
  const source = await new Promise<IncomingMessage>((resolve, reject) => {
    // Only the path is the client's, so it cannot choose another host.
    const fetching = (upstream.protocol === 'https:' ? getSecurely : get)(upstream, { path: request.url }, resolve)
    fetching.on('error', reject)
    response.on('close', () => fetching.destroy())
  })
  const { headers, statusCode = 502 } = source
  response.statusCode = statusCode
  response.setHeader('vary', 'accept-encoding')
  for (const name of FORWARDED) if (headers[name]) response.setHeader(name, headers[name])
  if (headers.etag) response.setHeader('etag', headers.etag.replace(/^"/, 'W/"'))
  if (statusCode !== 200 || headers['content-encoding'] || !acceptsGzip(request)) return pipeline(source, response)
  response.setHeader('content-encoding', 'gzip')
  // If the upstream breaks off, so does the response, with no gzip trailer: the client cannot take it for whole.
  await pipeline(source, createEncodeStream(gzip), response)
}

const server: Server = createServer((request, response) => {
  if (request.method !== 'GET') response.writeHead(405, { allow: 'GET' }).end()
  else relay(request, response).catch(() => response.headersSent || response.writeHead(502).end())
})
server.listen(Number(process.env.PORT ?? 8080), '127.0.0.1', () => {
  console.log(JSON.stringify({ port: (server.address() as AddressInfo).port }))
})
