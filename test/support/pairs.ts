// Both ends of each real transport. An end is a transport in this process, or a function that runs a role elsewhere.

import { spawn } from 'node:child_process'
import { once } from 'node:events'
import http from 'node:http'
import http2 from 'node:http2'
import net from 'node:net'
import { createInterface } from 'node:readline'
import tls from 'node:tls'
import { onTestFinished } from 'vitest'
import { WebSocket, WebSocketServer } from 'ws'
import { selfSigned } from './certificate.ts'
import { ROOT } from './programs.ts'

async function listening(server, address = { port: 0, host: '127.0.0.1' }) {
  server.on('connection', (socket) => stops.push(() => socket.destroy()))
  const stops = [() => server.close()]
  onTestFinished(() => {
    for (const stop of stops) stop()
  })
  await once(server.listen(address), 'listening')
  return server.address().port
}

export async function sockets(path) {
  const server = net.createServer()
  const port = await listening(server, path ? { path } : undefined)
  const client = net.connect(path ? { path } : { port, host: '127.0.0.1' })
  return [client, (await Promise.all([once(server, 'connection'), once(client, 'connect')]))[0][0]]
}

export async function tlsSockets() {
  const { key, cert } = selfSigned('localhost')
  const server = tls.createServer({ key, cert })
  const client = tls.connect({ port: await listening(server), host: '127.0.0.1', servername: 'localhost', ca: cert })
  return [client, (await Promise.all([once(server, 'secureConnection'), once(client, 'secureConnect')]))[0][0]]
}

export async function http1Exchange(agent = new http.Agent({ keepAlive: true })) {
  const server = http.createServer()
  const request = http.request({ port: await listening(server), host: '127.0.0.1', method: 'POST', agent })
  request.flushHeaders()
  const [incoming, outgoing] = await once(server, 'request')
  outgoing.flushHeaders()
  const [response] = await once(request, 'response')
  return [
    { readable: response, writable: request },
    { readable: incoming, writable: outgoing },
  ]
}

export async function http2Streams(responseOptions) {
  const server = http2.createServer()
  const session = http2.connect(`http://127.0.0.1:${await listening(server)}`).on('error', () => {})
  const request = session.request({ ':method': 'POST' })
  const [stream] = await once(server, 'stream')
  stream.respond({ ':status': 200 }, responseOptions)
  return [request, stream]
}

export function webStreams() {
  const [there, back] = [new TransformStream(), new TransformStream()]
  return [
    { readable: back.readable, writable: there.writable },
    { readable: there.readable, writable: back.writable },
  ]
}

/** A loopback WebSocket server that lasts until the end of the test. It gives its port. */
export function serveWebSockets(onSocket) {
  const server = http.createServer()
  new WebSocketServer({ server }).on('connection', onSocket)
  return listening(server)
}

async function webSocketServer() {
  const server = http.createServer()
  const accepted = once(new WebSocketServer({ server }), 'connection').then(([socket]) => {
    socket.pause()
    return socket
  })
  return { url: `ws://127.0.0.1:${await listening(server)}`, accepted }
}

export async function wsSockets() {
  const { url, accepted } = await webSocketServer()
  return [new WebSocket(url), await accepted]
}

/** Starts the far end of a case, and gives its process and its report. It must exit by itself. */
async function farEnd([command, ...args], role) {
  const child = spawn(command, [...args, `${ROOT}test/system/transports/far-end.mjs`, JSON.stringify(role)], {
    env: { ...process.env, DENO_NO_UPDATE_CHECK: '1', NODE_NO_WARNINGS: '1' },
  })
  onTestFinished(() => void child.kill('SIGKILL'))
  const lines = []
  const output = createInterface(child.stderr).on('line', (line) => lines.push(line))
  const report = Promise.all([once(output, 'close'), once(child, 'exit')]).then(() =>
    JSON.parse(lines.slice(1).join('\n')),
  )
  await once(output, 'line')
  return { child, report }
}

export async function childStdio(role) {
  const { child, report } = await farEnd([process.execPath], role)
  return [{ readable: child.stdout, writable: child.stdin }, () => report]
}

export async function builtInWebSocket(runtime, role) {
  const { url, accepted } = await webSocketServer()
  const { report } = await farEnd(runtime, { ...role, url })
  return [await accepted, () => report]
}
