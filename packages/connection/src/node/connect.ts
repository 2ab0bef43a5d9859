import { connect as connectSocket, isIP, type Socket } from 'node:net'
import { type ConnectionOptions, connect as connectTls } from 'node:tls'
import { type Rules, WireError } from '@wirestack/core'
import type { Channel } from '../channel.ts'
import { Connection } from '../connection.ts'
import { Deadline } from '../deadline.ts'
import { DURATION } from '../settings.ts'
import { type Address, checkEndpoint, ENDPOINT_RULES, type EndpointOptions } from './endpoint.ts'

/** The options of `connect`. Its `signal` covers both connecting and the channel. */
export interface ConnectOptions<T> extends EndpointOptions<T> {
  /** Uses TLS: `true`, or the options of `tls.connect`, such as `ca`. */
  tls?: boolean | ConnectionOptions
  /** How long connecting may take, in milliseconds, a TLS handshake included. Default 10 seconds. */
  timeout?: number
}

export const CONNECT_RULES: Rules<ConnectOptions<unknown>> = {
  ...ENDPOINT_RULES,
  tls: ['true, false or an object', (value) => typeof value === 'boolean' || Object(value) === value],
  timeout: DURATION,
}

/** Opens a TCP, TLS or Unix socket connection as a channel. It rejects with Node's own error, or with `TIMEOUT`. */
export async function connect<T>(options: ConnectOptions<T>): Promise<Channel<T>> {
  const { address, channelOptions } = checkEndpoint('connect', options, CONNECT_RULES)
  return new Connection(await dial(address, options, options.signal), options.layer, channelOptions)
}

/** A socket that is ready to carry data. */
export function dial(
  address: Address,
  { tls, timeout = 10_000 }: ConnectOptions<unknown>,
  signal?: AbortSignal,
): Promise<Socket> {
  return new Promise((resolve, reject) => {
    signal?.throwIfAborted()
    const name = 'path' in address ? address.path : `${address.host}:${address.port}`
    // tls.connect, unlike https, does not name the server unless it is told to.
    const servername = 'host' in address && !isIP(address.host) ? address.host : undefined
    const socket = tls ? connectTls({ ...address, servername, ...Object(tls) }) : connectSocket(address)
    const deadline = new Deadline(timeout, () =>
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

    deadline.restart()
    signal?.addEventListener('abort', abort)
    socket.once('error', fail)
    socket.once(tls ? 'secureConnect' : 'connect', () => {
      stopWaiting()
      socket.off('error', fail)
      resolve(socket)
    })
  })
}
