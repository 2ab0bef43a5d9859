import { connect as connectSocket, isIP, type Socket } from 'node:net'
import { type ConnectionOptions, connect as connectTls } from 'node:tls'
import { type Layer, type Rules, WireError } from '@wirestack/core'
import { Budget } from '../budget.ts'
import type { Channel } from '../channel-types.ts'
import { Connection } from '../connection.ts'
import { Deadline } from '../deadline.ts'
import { HOSTS } from '../host.ts'
import { DURATION } from '../settings.ts'
import type { ChannelLayer } from '../stacks.ts'
import { type Address, checkEndpoint, ENDPOINT_RULES, type EndpointOptions, setKeepAlive } from './endpoint.ts'

/** The options of `connect`. Its `signal` covers both connecting and the channel. */
export interface ConnectOptions<T, Stacks = Layer<T>> extends EndpointOptions<Stacks> {
  /** Connects with TLS. Give `true`, or the options of `tls.connect`, such as `ca`. Default false. */
  tls?: boolean | ConnectionOptions | undefined
  /** How long connecting may take, in milliseconds, a TLS handshake included. Default 10 seconds. */
  timeout?: number | undefined
}

export type AnyConnectOptions = ConnectOptions<unknown, ChannelLayer<unknown>>

export const CONNECT_RULES: Rules<AnyConnectOptions> = {
  ...ENDPOINT_RULES,
  tls: ['true, false or an object', (value) => typeof value === 'boolean' || Object(value) === value],
  timeout: DURATION,
}

/**
 * Opens a TCP, TLS or Unix socket connection, and resolves to its channel. If it cannot connect, it rejects with Node's
 * own error, or with `TIMEOUT`.
 *
 * @example
 * ```ts
 * import { json, lines, stack } from 'wirestack'
 * import { connect, listen } from 'wirestack/node'
 *
 * const layer = stack(json(), lines())
 * const server = await listen({ port: 0, layer }, (client) => client.send('welcome'))
 *
 * const connection = await connect({ port: server.port, layer })
 * console.log(await connection.receive()) // => welcome
 * await connection.close()
 * await server.close()
 * ```
 */
export function connect<Receive, Send = Receive>(
  options: ConnectOptions<Receive, ChannelLayer<Receive, Send>>,
): Promise<Channel<Receive, Send, Socket>>
export async function connect(options: AnyConnectOptions): Promise<Channel> {
  const { address, channelOptions } = checkEndpoint('connect', options, CONNECT_RULES)
  const socket = await dial(address, options, options.signal)
  HOSTS.set(socket, { budget: Budget.ofProcess, hasDialled: true, isHandlerRunning: false })
  return new Connection(socket, options.layer, channelOptions)
}

/** A socket that is ready to carry data. */
export function dial(address: Address, options: AnyConnectOptions, signal?: AbortSignal): Promise<Socket> {
  const { tls, timeout = 10_000 } = options
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted()
    const name = 'path' in address ? address.path : `${address.host}:${address.port}`
    // tls.connect, unlike https, does not name the server unless it is told to.
    const servername = 'host' in address && !isIP(address.host) ? address.host : undefined
    const socket = tls ? connectTls({ ...address, servername, ...Object(tls) }) : connectSocket(address)
    const deadline = new Deadline(() =>
      fail(new WireError('TIMEOUT', 'connect', `no connection to ${name} within ${timeout} ms`)),
    )
    const abort = (): void => fail(signal?.reason)

    function stopWaiting(): void {
      deadline.stop()
      signal?.removeEventListener('abort', abort)
    }

    function fail(error: unknown): void {
      stopWaiting()
      socket.destroy()
      reject(error)
    }

    deadline.restart(timeout)
    signal?.addEventListener('abort', abort)
    socket.once('error', fail)
    socket.once(tls ? 'secureConnect' : 'connect', () => {
      stopWaiting()
      socket.off('error', fail)
      setKeepAlive(socket, options)
      resolve(socket)
    })
  })
}
