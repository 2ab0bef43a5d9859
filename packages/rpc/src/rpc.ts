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
 * Speaks JSON-RPC 2.0 in both directions, over a channel of JSON or CBOR values. It becomes the channel's reader, so do
 * not read the channel yourself.
 *
 * `Remote` is the interface of the other end's methods, and `Local` is that of your own. Both are optional.
 *
 * @example
 * ```ts
 * import { json, lines, stack } from 'wirestack'
 * import { connect, listen } from 'wirestack/node'
 * import { rpc } from 'wirestack/rpc'
 *
 * interface Calculator {
 *   add(terms: [number, number]): number
 * }
 *
 * const layer = stack(json(), lines())
 * const methods: Calculator = { add: ([a, b]) => a + b }
 * const server = await listen({ port: 0, layer }, (channel) => rpc<object, Calculator>(channel, { methods }))
 *
 * const calculator = rpc<Calculator>(await connect({ port: server.port, layer }))
 * console.log(await calculator.call('add', [2, 3])) // => 5
 * await calculator.close()
 * await server.close()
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
