import { once } from 'node:events'
import { type AddressInfo, createServer, type Socket } from 'node:net'
import { createServer as createTlsServer, type TlsOptions } from 'node:tls'
import { checkArgument, integer, ofType, WireError } from '@wirestack/core'
import { Connection } from '../connection.ts'
import { Deadline } from '../deadline.ts'
import { report } from '../report.ts'
import { settingsOf } from '../settings.ts'
import { checkEndpoint, ENDPOINT_RULES, type EndpointOptions } from './endpoint.ts'
import { type ChannelHandler, serve } from './serve.ts'

/** The options of `listen`. Its `signal` stops the server and drops every connection. */
export interface ListenOptions<T> extends EndpointOptions<T> {
  /** Serves TLS, with the options of `tls.createServer`, such as `key` and `cert`. */
  tls?: TlsOptions
  /** Connections beyond this many are closed at once. Default 10000. */
  maxConnections?: number
  /** Receives each error that ends a connection or its handler. By default they are written to the console. */
  onError?: (error: unknown, socket: Socket | undefined) => void
}

/** A server that is listening. */
export interface Server {
  /** The TCP port, or 0 for a Unix socket. */
  readonly port: number
  /**
   * Stops accepting and reading, lets each connection answer the messages that it has in hand, and closes it.
   * Connections that are still open after `closeTimeout` are dropped.
   */
  close(): Promise<void>
}

/** Accepts TCP, TLS or Unix socket connections, on loopback unless `host` says otherwise, each as a channel. */
export async function listen<T>(options: ListenOptions<T>, onChannel: ChannelHandler<T>): Promise<Server> {
  const rules = { ...ENDPOINT_RULES, tls: ofType('object'), maxConnections: integer(1), onError: ofType('function') }
  const { address, channelOptions } = checkEndpoint('listen', options, rules)
  checkArgument('listen', 'onChannel', onChannel, ofType('function'))
  const { layer, tls, maxConnections = 10_000, onError, signal } = options
  const settings = settingsOf({ ...channelOptions, signal: undefined })
  signal?.throwIfAborted()

  const connections = new Set<Connection<T>>()
  /** Every socket, including those in a TLS handshake and those that are waiting for the peer to close. */
  const sockets = new Set<Socket>()
  let closing: Promise<void> | undefined

  function accept(socket: Socket): void {
    const connection = new Connection(socket, layer, settings)
    connections.add(connection)
    connection.closed.then(() => connections.delete(connection))
    if (closing) connection.close()
    else serve(connection, socket, onChannel, (error) => report(onError, error, socket))
  }

  function dropAll(error: unknown): void {
    for (const connection of connections) connection.destroy(error)
    for (const socket of sockets) socket.destroy()
  }

  function abort(): void {
    dropAll(signal?.reason)
    close()
  }

  function close(): Promise<void> {
    closing ??= new Promise((resolve) => {
      const problem = `the connection was still open after closeTimeout (${settings.closeTimeout} ms)`
      const deadline = new Deadline(settings.closeTimeout, () => dropAll(new WireError('TIMEOUT', 'listen', problem)))
      deadline.restart()
      server.close(() => {
        deadline.stop()
        signal?.removeEventListener('abort', abort)
        resolve()
      })
      for (const connection of connections) connection.windDown()
    })
    return closing
  }

  const server = tls ? createTlsServer(tls, accept) : createServer(accept)
  server.maxConnections = maxConnections
  server.on('connection', (socket: Socket) => {
    sockets.add(socket)
    socket.on('close', () => sockets.delete(socket))
  })
  server.on('tlsClientError', (error, socket: Socket) => {
    socket.destroy()
    report(onError, error, socket)
  })
  server.on('drop', () => {
    report(
      onError,
      new WireError('CLOSED', 'listen', `refused a connection at maxConnections (${maxConnections})`),
      undefined,
    )
  })
  await once(server.listen(address), 'listening')
  server.on('error', (error) => report(onError, error, undefined))
  if (signal?.aborted) abort()
  else signal?.addEventListener('abort', abort)
  return { port: (server.address() as AddressInfo | null)?.port ?? 0, close }
}
