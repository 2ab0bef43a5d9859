import { setTimeout as sleep } from 'node:timers/promises'
import { checkArgument, integer, ofType } from '@wirestack/core'
import type { Channel } from '../channel.ts'
import { Connection } from '../connection.ts'
import { report } from '../report.ts'
import { ignore } from '../transports/transport.ts'
import { CONNECT_RULES, type ConnectOptions, dial } from './connect.ts'
import { checkEndpoint } from './endpoint.ts'
import { type ChannelHandler, serve } from './serve.ts'

/** The options of `reconnect`. Its `signal` drops the connection and stops the attempts. */
export interface ReconnectOptions<T> extends ConnectOptions<T> {
  /** The wait before the first retry, in milliseconds. It doubles each time. Default 100. */
  minDelay?: number
  /** The longest wait between attempts, in milliseconds. Default 30 seconds. */
  maxDelay?: number
  /** Receives each failure to connect, and each error that ends a connection or its handler. Default: the console. */
  onError?: (error: unknown) => void
}

/** A client that keeps itself connected. */
export interface Client<T> {
  /** The channel of the current connection, or `undefined` between connections. */
  readonly channel: Channel<T> | undefined
  /** Stops the attempts, and closes the current channel. */
  close(): Promise<void>
}

/**
 * Connects, and connects again whenever the connection ends. Each connection is a new channel with fresh compression
 * state, and `onChannel` runs for each, which is the place to register. Nothing is queued or sent again for you.
 */
export function reconnect<T>(options: ReconnectOptions<T>, onChannel: ChannelHandler<T>): Client<T> {
  const delay = integer(1, 2 ** 31 - 1)
  const rules = { ...CONNECT_RULES, minDelay: delay, maxDelay: delay, onError: ofType('function') }
  const { address, channelOptions } = checkEndpoint('reconnect', options, rules)
  checkArgument('reconnect', 'onChannel', onChannel, ofType('function'))
  const { layer, minDelay = 100, maxDelay = 30_000, onError } = options
  const closer = new AbortController()
  const stopped = options.signal ? AbortSignal.any([closer.signal, options.signal]) : closer.signal
  const fail = (error: unknown): void => report(onError, error)
  let current: Connection<T> | undefined

  async function run(): Promise<void> {
    for (let wait = minDelay; !stopped.aborted; wait *= 2) {
      const socket = await dial(address, options, stopped).catch((error) => void (stopped.aborted || fail(error)))
      if (socket) {
        const connectedAt = performance.now()
        current = new Connection(socket, layer, channelOptions)
        if (stopped.aborted) current.close()
        else serve(current, socket, onChannel, fail)
        await current.closed
        current = undefined
        // A server that accepts and hangs up at once is still a server to back off from.
        if (performance.now() - connectedAt > wait) wait = minDelay
      }
      wait = Math.min(wait, maxDelay)
      // The jitter keeps the clients of a server that has restarted from all coming back together.
      await sleep(wait * (0.5 + Math.random() / 2), undefined, { signal: stopped }).catch(ignore)
    }
  }

  const running = run()
  return {
    get channel() {
      return current
    },
    async close() {
      closer.abort()
      await Promise.all([current?.close(), running])
    },
  }
}
