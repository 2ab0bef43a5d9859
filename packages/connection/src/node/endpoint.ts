import type { Socket } from 'node:net'
import { checkOptions, integer, noFramer, ofType, type Rules, WireError } from '@wirestack/core'
import { CHANNEL_RULES, type ChannelOptions } from '../settings.ts'
import { type ChannelLayer, stacksOf } from '../stacks.ts'

/** What `listen`, `connect` and `reconnect` have in common: an address, a stack, and the options of each channel. */
export interface EndpointOptions<Stacks> extends Omit<ChannelOptions, 'text'> {
  /** The stack, which must end in a stream, or `{ send, receive }` for one in each direction. */
  layer: Stacks
  /** After how many milliseconds of silence TCP checks that the peer is there. `false` turns it off. Default 60 seconds. */
  keepAlive?: boolean | number | undefined
  /** The TCP port. Give either this or `path`. For `listen`, 0 picks a free port. */
  port?: number | undefined
  /** The host name or address. Default `127.0.0.1`. To listen on every interface, give `0.0.0.0` or `::`. */
  host?: string | undefined
  /** A Unix socket or named pipe, in place of `port` and `host`. */
  path?: string | undefined
}

/** Where a socket listens or connects. */
export type Address = { path: string } | { port: number; host: string }

export const ENDPOINT_RULES: Rules<EndpointOptions<unknown>> = {
  ...CHANNEL_RULES,
  layer: ['a layer', () => true],
  keepAlive: [
    'true, false or milliseconds from 1000',
    (value) => typeof value === 'boolean' || integer(1000, 2 ** 31 - 1)[1](value),
  ],
  port: integer(0, 65535),
  host: ofType('string'),
  path: ofType('string'),
}

/** Checks all that can be checked before a socket exists, and separates the address from the channel's options. */
export function checkEndpoint<Options extends EndpointOptions<ChannelLayer<unknown>>>(
  owner: string,
  options: Options,
  rules: Rules<Options>,
): { address: Address; channelOptions: ChannelOptions } {
  checkOptions(owner, options, rules)
  const { layer, port, host, path } = options
  const { send, receive } = stacksOf(owner, layer)
  for (const stack of [send, receive]) if (stack.below !== 'stream') throw noFramer(stack.name)
  send.encoder().close()
  receive.decoder().close()
  if (path === undefined ? port === undefined : port !== undefined || host !== undefined) {
    throw new WireError('BAD_STACK', owner, 'needs either a port, with or without a host, or a path')
  }
  return {
    address: path === undefined ? { port: port as number, host: host || '127.0.0.1' } : { path },
    channelOptions: Object.fromEntries(Object.entries(options).filter(([name]) => name in CHANNEL_RULES)),
  }
}

export function setKeepAlive(socket: Socket, { keepAlive = true }: EndpointOptions<unknown>): void {
  if (keepAlive !== false) socket.setKeepAlive(true, keepAlive === true ? 60_000 : keepAlive)
}
