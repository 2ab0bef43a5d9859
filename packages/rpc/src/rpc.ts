import { type Channel, Connection, DURATION } from '@wirestack/connection'
import { checkArgument, checkOptions, integer, ofType } from '@wirestack/core'
import { Peer } from './peer.ts'
import type { AnyApi, Api, RpcOptions, RpcPeer } from './types.ts'

function hasOwnHandlers(methods: unknown): boolean {
  if (typeof methods !== 'object' || methods === null) return false
  const isPlain = Object.getPrototypeOf(Object.getPrototypeOf(methods) ?? methods) === null
  return isPlain || Object.values(methods).some((value) => typeof value === 'function')
}

/**
 * Speaks JSON-RPC 2.0 in both directions over a channel of values, JSON or CBOR. It becomes the channel's reader.
 * `Remote` and `Local` are interfaces of the other end's methods and of ours.
 *
 * ```ts
 * const hub = rpc<HubApi, LoggerApi>(channel, { methods: { read: () => sensor.read() } })
 * await hub.call('register', { id: 'logger-7' })
 * ```
 */
export function rpc<Remote extends Api<Remote> = AnyApi, Local extends Api<Local> = AnyApi>(
  channel: Channel,
  options: NoInfer<RpcOptions<Remote, Local>> = {},
): RpcPeer<Remote> {
  checkArgument('rpc', 'the channel', channel, [
    'what channel(), listen() or an awaited connect() gives, with no other rpc() on it',
    () => channel instanceof Connection && !channel.onInputEnd,
  ])
  checkOptions('rpc', options, {
    methods: ['an object whose own properties are the handlers (those of a class are not)', hasOwnHandlers],
    concurrency: integer(1),
    maxQueuedBytes: integer(1),
    timeout: DURATION,
    onError: ofType('function'),
  })
  return new Peer(channel as Connection<unknown>, options as unknown as RpcOptions) as unknown as RpcPeer<Remote>
}
