import type { Channel } from './channel-types.ts'
import { Connection } from './connection.ts'
import type { ChannelOptions } from './settings.ts'
import type { ChannelLayer } from './stacks.ts'
import type { ChannelTransport, Detached } from './transports/given.ts'

/**
 * Sends and receives values through a stack, over a Node Duplex, a `{ readable, writable }` pair or a WebSocket.
 * Give `{ send, receive }` for a stack in each direction. The channel takes the transport over, and if another channel
 * holds it, detaches that one first.
 */
export function channel<Receive, Send = Receive, Transport extends ChannelTransport = ChannelTransport>(
  transport: Transport,
  layer: ChannelLayer<Receive, Send>,
  options: ChannelOptions = {},
): Channel<Receive, Send, Detached<Transport>> {
  return new Connection(transport, layer as ChannelLayer<unknown>, options) as Channel<
    unknown,
    unknown,
    unknown
  > as never
}
