import type { Socket } from 'node:net'
import { setTimeout as sleep } from 'node:timers/promises'
import { checkArgument, integer, type Layer, ofType } from '@wirestack/core'
import { Budget } from '../budget.ts'
import type { Channel } from '../channel-types.ts'
import { HOLDERS } from '../connection.ts'
import { ASYNC_DISPOSE, type ClosesWithScope } from '../disposal.ts'
import { closedError } from '../life-cycle.ts'
import { ignore, suppressUnhandledRejection } from '../promises.ts'
import { report } from '../report.ts'
import { settingsOf } from '../settings.ts'
import type { ChannelLayer } from '../stacks.ts'
import { CONNECT_RULES, type ConnectOptions, dial } from './connect.ts'
import { checkEndpoint } from './endpoint.ts'
import { type ChannelHandler, serve } from './serve.ts'

/** The options of `reconnect`. Its `signal` drops the connection and stops the attempts. */
export interface ReconnectOptions<T, Stacks = Layer<T>> extends ConnectOptions<T, Stacks> {
  /** The wait before the first retry, in milliseconds. It doubles each time. Default 100. */
  minDelay?: number | undefined
  /** The longest wait between attempts, in milliseconds. Default 30 seconds. */
  maxDelay?: number | undefined
  /**
   * Receives each failure to connect, and each error that ends a connection or its handler. By default they are written
   * to the console.
   */
  onError?: ((error: unknown) => void) | undefined
}

/** A client that keeps itself connected. `await using` closes it. */
export interface Client<Receive, Send = Receive> extends ClosesWithScope {
  /** The channel of the current connection, or `undefined` between connections. */
  readonly channel: Channel<Receive, Send> | undefined
  /** Stops the attempts, and closes the current channel. */
  close(): Promise<void>
}

/** A connection that has lasted this long was a good one, however it ended. */
const STABLE_MS: number = 5000

/**
 * Connects, and connects again whenever the connection ends. It calls `onChannel` with a new channel for each
 * connection, so that is the place to log in or subscribe. Compression starts afresh each time, and no value is queued
 * or sent again for you.
 *
 * @example
 * ```ts
 * import { json, lines, stack } from 'wirestack'
 * import { listen, reconnect } from 'wirestack/node'
 *
 * const layer = stack(json(), lines())
 * let visits = 0
 * const server = await listen({ port: 0, layer }, async (channel) => {
 *   await channel.send(++visits)
 *   await channel.close()
 * })
 *
 * await new Promise((done) => {
 *   const client = reconnect({ port: server.port, layer }, async (channel) => {
 *     const visit = await channel.receive()
 *     console.log('visit', visit)
 *     if (visit === 2) done(client.close())
 *   })
 * })
 * // => visit 1
 * // => visit 2
 * await server.close()
 * ```
 */
export function reconnect<Receive, Send = Receive>(
  options: ReconnectOptions<Receive, ChannelLayer<Receive, Send>>,
  onChannel: ChannelHandler<Receive, Send>,
): Client<Receive, Send>
export function reconnect(
  options: ReconnectOptions<unknown, ChannelLayer<unknown>>,
  onChannel: ChannelHandler<unknown>,
): Client<unknown> {
  const delay = integer(1, 2 ** 31 - 1)
  const rules = { ...CONNECT_RULES, minDelay: delay, maxDelay: delay, onError: ofType('function') }
  const { address, channelOptions } = checkEndpoint('reconnect', options, rules)
  checkArgument('reconnect', 'onChannel', onChannel, ofType('function'))
  const { layer, minDelay = 100, maxDelay = 30_000, onError } = options
  const settings = settingsOf(channelOptions)
  const closer = new AbortController()
  const stopped = options.signal ? AbortSignal.any([closer.signal, options.signal]) : closer.signal
  const givenUp = closedError('the server has ended, and reconnect has dialled again')
  const fail = (error: unknown): void => void (error === givenUp || report(onError, error))
  let current: Socket | undefined
  /** Old connections whose handlers are still answering. */
  const answering = new Set<Socket>()

  /** Serves one connection, and says whether it went well enough to come back quickly. */
  async function serveOnce(socket: Socket): Promise<boolean> {
    const connectedAt = performance.now()
    const handler: ChannelHandler<unknown> = stopped.aborted ? (channel) => void channel.close() : onChannel
    current = socket
    const fault = await serve(socket, {
      layer,
      settings,
      budget: Budget.ofProcess,
      hasDialled: true,
      handler,
      onError: fail,
    })
    current = undefined
    // A server that accepts, and then fails or hangs up with nothing said, is still a server to back off from.
    const lasted = performance.now() - connectedAt
    return lasted > STABLE_MS || (lasted > minDelay && fault === undefined && socket.bytesRead > 0)
  }

  async function run(): Promise<void> {
    for (let wait = minDelay; !stopped.aborted; wait *= 2) {
      const socket = await dial(address, options, stopped).catch((error) => void (stopped.aborted || fail(error)))
      wait = Math.min(socket && (await serveOnce(socket)) ? minDelay : wait, maxDelay)
      // The jitter keeps the clients of a server that has restarted from all coming back together.
      await sleep(wait * (0.5 + Math.random() / 2), undefined, { signal: stopped }).catch(ignore)
      if (socket) retire(socket)
    }
  }

  /** The handler may still be keeping the old connection open. That is allowed only for an answer that it owes. */
  function retire(socket: Socket): void {
    const old = HOLDERS.get(socket)
    if (old?.owesAnswer) answering.add(socket.once('close', () => answering.delete(socket)))
    else old?.giveUp(givenUp)
  }

  /** A clean end would say that no answer was due, so one that has not begun ends in a failure. */
  function closeOld(): Promise<unknown> {
    const channels = [...answering].map((socket) => HOLDERS.get(socket))
    return Promise.allSettled(channels.map((old) => (old?.owesAnswer ? old.abort(givenUp) : old?.close())))
  }

  async function stop(): Promise<void> {
    closer.abort()
    const channel = current && HOLDERS.get(current)
    // A socket that was detached has no channel to close it.
    if (!channel) current?.destroy()
    await Promise.all([channel?.close(), closeOld(), running.then(closeOld)])
  }

  const running = run()
  const close = (): Promise<void> => suppressUnhandledRejection(stop())
  return {
    get channel() {
      return current && HOLDERS.get(current)
    },
    close,
    [ASYNC_DISPOSE]: close,
  }
}
