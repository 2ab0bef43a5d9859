import { once } from 'node:events'
import { connect, createServer } from 'node:net'
import { contextsInUse } from '@wirestack/compression'
import { beforeEach, expect, onTestFinished, vi } from 'vitest'
import { channel, deflate, json, lengthPrefix, stack } from 'wirestack'
import { listen } from 'wirestack/node'

export const PLAIN = stack(json(), lengthPrefix())
export const MODES = {
  'per-message mode': stack(json(), deflate(), lengthPrefix()),
  'stream mode': stack(json(), lengthPrefix(), deflate()),
}
export const STREAMED = MODES['stream mode']

export const until = (check) => vi.waitFor(check, { timeout: 10_000, interval: 5 })

/** A loopback server that lasts until the end of the test. */
export async function rawServer(onSocket, options = {}, port = 0) {
  const sockets = []
  const server = createServer(options, (socket) => {
    sockets.push(socket.on('error', () => {}))
    onSocket(socket)
  })
  await once(server.listen(port, '127.0.0.1'), 'listening')
  onTestFinished(() => {
    server.close()
    for (const socket of sockets) socket.destroy()
  })
  return server.address().port
}

export async function rawClient(port, options = {}) {
  const socket = connect({ port, host: '127.0.0.1', ...options }).on('error', () => {})
  onTestFinished(() => void socket.destroy())
  await once(socket, 'connect')
  return socket
}

/** Both ends of a loopback TCP connection. */
export async function socketPair(options) {
  let accept: (socket: unknown) => void
  const accepted = new Promise((resolve) => {
    accept = resolve
  })
  return [await rawClient(await rawServer(accept, options), options), await accepted]
}

export async function channelPair(layer, options, farOptions) {
  const [near, far] = await socketPair()
  return [channel(near, layer, options), channel(far, layer, farOptions)]
}

export async function echo(channel) {
  for await (const value of channel) await channel.send(value)
}

/** A server that echoes unless it is given another handler, and lasts until the end of the test. */
export async function startServer(options = {}, handler = echo) {
  const errors = []
  const server = await listen(
    { ...(options.path ? {} : { port: 0 }), layer: STREAMED, onError: (error) => errors.push(error), ...options },
    handler,
  )
  onTestFinished(() => server.close())
  return { server, errors, port: server.port }
}

/** All that a channel gives, and the error that ends it. */
export async function readAll(source) {
  const values = []
  try {
    for await (const value of source) values.push(value)
  } catch (error) {
    return { values, error }
  }
  return { values }
}

export async function first(source) {
  for await (const value of source) return value
}

/** Fails each test that leaves a zlib context on loan. Registered first, the check runs after all other cleaning up. */
export function expectNoLeaks() {
  beforeEach(() => onTestFinished(() => until(() => expect(contextsInUse()).toBe(0))))
}
