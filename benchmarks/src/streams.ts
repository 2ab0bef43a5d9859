import { once } from 'node:events'
import { type AddressInfo, connect, createServer, type Socket } from 'node:net'
import type { Duplex, Readable, Writable } from 'node:stream'
import type { Receive } from './contest.ts'
import { countWireBytes } from './wire-bytes.ts'

/** Writes as fast as backpressure allows, and then ends. */
export async function writeAll(stream: Writable, items: Iterable<unknown>): Promise<void> {
  for (const item of items) if (!stream.write(item)) await once(stream, 'drain')
  stream.end()
}

export function readAll(stream: Readable, receive: Receive): Promise<unknown> {
  return once(stream.on('data', receive), 'end')
}

export function through(transform: Duplex, chunks: Buffer[], receive: Receive): Promise<unknown> {
  return Promise.all([readAll(transform, receive), writeAll(transform, chunks)])
}

/** Lends both ends of a new loopback TCP connection, with Nagle's algorithm off. */
export async function overTcp(use: (client: Socket, server: Socket) => Promise<unknown>): Promise<void> {
  const listener = createServer({ noDelay: true })
  await once(listener.listen(0, '127.0.0.1'), 'listening')
  const client = connect({ port: (listener.address() as AddressInfo).port, host: '127.0.0.1', noDelay: true })
  const [[server]] = await Promise.all([once(listener, 'connection'), once(client, 'connect')])
  listener.close()
  try {
    await use(client, server)
    countWireBytes(client.bytesWritten + server.bytesWritten)
  } finally {
    client.destroy()
    server.destroy()
  }
}
