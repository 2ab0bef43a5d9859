import { type Channel, DURATION, limit } from '@wirestack/connection'
import { checkOptions, ofType, oneOf } from '@wirestack/core'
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
  channel: Channel<unknown, unknown, unknown>,
  options: NoInfer<RpcOptions<Remote, Local>> = {},
): RpcPeer<Remote> {
  checkOptions('rpc', options, {
    methods: ['an object whose own properties are the handlers (those of a class are not)', hasOwnHandlers],
    concurrency: limit(1),
    maxQueuedBytes: limit(1),
    maxStreams: limit(0),
    timeout: DURATION,
    intercept: ofType('function'),
    dialect: oneOf('lsp', 'mcp'),
    onError: ofType('function'),
    onNoise: ofType('function'),
  })
  return new Peer(channel as Channel, options as unknown as RpcOptions) as unknown as RpcPeer<Remote>
}
