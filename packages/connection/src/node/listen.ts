import { once } from 'node:events'
import { type AddressInfo, createServer, type Socket } from 'node:net'
import { createServer as createTlsServer, type TlsOptions } from 'node:tls'
import { checkArgument, type Layer, ofType, WireError } from '@wirestack/core'
import { Budget } from '../budget.ts'
import { HOLDERS } from '../connection.ts'
import { Deadline } from '../deadline.ts'
import { ASYNC_DISPOSE, type ClosesWithScope } from '../disposal.ts'
import { report } from '../report.ts'
import { limit, settingsOf } from '../settings.ts'
import type { ChannelLayer } from '../stacks.ts'
import { reset } from '../transports/tcp.ts'
import { checkEndpoint, ENDPOINT_RULES, type EndpointOptions, setKeepAlive } from './endpoint.ts'
import { type ChannelHandler, serve } from './serve.ts'

/** The options of `listen`. Its `signal` stops the server and drops every connection. */
export interface ListenOptions<T, Stacks = Layer<T>> extends EndpointOptions<Stacks> {
  /** Serves TLS, with the options of `tls.createServer`, such as `key` and `cert`. By default there is no TLS. */
  tls?: TlsOptions | undefined
  /** Connections beyond this many are closed at once. Default 10000. */
  maxConnections?: number | undefined
  /**
   * Gives this server a memory budget of its own, in bytes. It covers input, running handlers and bytes that wait to be
   * sent. By default all channels in the process share one budget: a third of the heap limit, and a quarter of all
   * memory for sending.
   */
  maxMemoryBytes?: number | undefined
  /** Receives each error that ends a connection or its handler. By default they are written to the console. */
  onError?: ((error: unknown, socket: Socket | undefined) => void) | undefined
}

/** A server that is listening. `await using` closes it. */
export interface Server extends ClosesWithScope {
  /** The TCP port, or 0 for a Unix socket. */
  readonly port: number
  /**
   * Stops accepting, lets each connection answer the messages that have arrived, and closes it.
   * Connections that are still open after `closeTimeout` are reset.
   */
  close(): Promise<void>
}

/**
 * Starts a TCP, TLS or Unix socket server, and calls `onChannel` with a channel for each client. Only this machine can
 * connect unless you set `host`.
 *
 * @example
 * ```ts
 * import { json, lengthPrefix, stack } from 'wirestack'
 * import { connect, listen } from 'wirestack/node'
 *
 * const layer = stack(json<number>(), lengthPrefix())
 * const server = await listen({ port: 0, layer }, async (channel) => {
 *   for await (const number of channel) await channel.send(number * 2)
 * })
 *
 * const client = await connect({ port: server.port, layer })
 * await client.send(21)
 * console.log(await client.receive()) // => 42
 * await client.close()
 * await server.close()
 * ```
 */
export function listen<Receive, Send = Receive>(
  options: ListenOptions<Receive, ChannelLayer<Receive, Send>>,
  onChannel: ChannelHandler<Receive, Send>,
): Promise<Server>
export async function listen(
  options: ListenOptions<unknown, ChannelLayer<unknown>>,
  onChannel: ChannelHandler<unknown>,
): Promise<Server> {
  const rules = {
    ...ENDPOINT_RULES,
    tls: ofType('object'),
    maxConnections: limit(1),
    maxMemoryBytes: limit(1),
    onError: ofType('function'),
  }
  const { address, channelOptions } = checkEndpoint('listen', options, rules)
  checkArgument('listen', 'onChannel', onChannel, ofType('function'))
  const { layer, tls, maxConnections = 10_000, maxMemoryBytes, onError, signal } = options
  const settings = settingsOf({ ...channelOptions, signal: undefined })
  signal?.throwIfAborted()

  const budget = maxMemoryBytes === undefined ? Budget.ofProcess : new Budget(maxMemoryBytes)
  /** Every socket, including those in a TLS handshake, detached ones, and those that are waiting for the peer to close. */
  const sockets = new Set<Socket>()
  let closing: Promise<void> | undefined

  function track(socket: Socket): void {
    sockets.add(socket)
    socket.on('close', () => sockets.delete(socket))
  }

  function accept(socket: Socket): void {
    if (tls) track(socket)
    setKeepAlive(socket, options)
    // Node keeps the address once it has been asked for, and `onError` may want it when the socket has closed.
    void socket.remoteAddress
    const handler: ChannelHandler<unknown> = closing ? (channel) => void channel.close() : onChannel
    serve(socket, { layer, settings, budget, handler, onError: (error) => report(onError, error, socket) })
  }

  function dropAll(error: unknown): void {
    for (const socket of sockets) HOLDERS.get(socket)?.onHostEvent('drop', error)
    for (const socket of sockets) reset(socket)
  }

  function abort(): void {
    dropAll(signal?.reason)
    close()
  }

  function close(): Promise<void> {
    closing ??= new Promise((resolve) => {
      const problem = `the connection was still open after closeTimeout (${settings.closeTimeout} ms)`
      const deadline = new Deadline(() => dropAll(new WireError('TIMEOUT', 'listen', problem)))
      deadline.restart(settings.closeTimeout)
      server.close(() => {
        deadline.stop()
        signal?.removeEventListener('abort', abort)
        resolve()
      })
      for (const socket of sockets) HOLDERS.get(socket)?.onHostEvent('windDown')
    })
    return closing
  }

  const server = tls ? createTlsServer(tls, accept) : createServer(accept)
  server.maxConnections = maxConnections
  server.prependListener('connection', track)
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
  return { port: (server.address() as AddressInfo | null)?.port ?? 0, close, [ASYNC_DISPOSE]: close }
}
