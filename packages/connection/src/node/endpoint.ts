import { checkOptions, integer, type Layer, noFramer, ofType, type Rules, stackOf, WireError } from '@wirestack/core'
import { CHANNEL_RULES, type ChannelOptions } from '../settings.ts'

/** What `listen`, `connect` and `reconnect` have in common: an address, a stack, and the options of each channel. */
export interface EndpointOptions<T> extends ChannelOptions {
  /** The stack, which must end in a stream. */
  layer: Layer<T>
  /** The TCP port. For `listen`, 0 picks a free one. */
  port?: number
  /** Default `127.0.0.1`. To listen on every interface, give `0.0.0.0` or `::`. */
  host?: string
  /** A Unix socket or named pipe, in place of `port` and `host`. */
  path?: string
}

/** Where a socket listens or connects. */
export type Address = { path: string } | { port: number; host: string }

export const ENDPOINT_RULES: Rules<EndpointOptions<unknown>> = {
  ...CHANNEL_RULES,
  layer: ['a layer', () => true],
  port: integer(0, 65535),
  host: ofType('string'),
  path: ofType('string'),
}

/** Checks all that can be checked before a socket exists, and separates the address from the channel's options. */
export function checkEndpoint<Options extends EndpointOptions<unknown>>(
  owner: string,
  options: Options,
  rules: Rules<Options>,
): { address: Address; channelOptions: ChannelOptions } {
  checkOptions(owner, options, rules)
  const { layer, port, host, path } = options
  const stack = stackOf(owner, layer)
  if (stack.below !== 'stream') throw noFramer(stack.name)
  stack.encoder().close()
  if (path === undefined ? port === undefined : port !== undefined || host !== undefined) {
    throw new WireError('BAD_STACK', owner, 'needs either a port, with or without a host, or a path')
  }
  return {
    address: path === undefined ? { port: port as number, host: host || '127.0.0.1' } : { path },
    channelOptions: Object.fromEntries(Object.entries(options).filter(([name]) => name in CHANNEL_RULES)),
  }
}
