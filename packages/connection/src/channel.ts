import type { Channel } from './channel-types.ts'
import { Connection } from './connection.ts'
import type { ChannelOptions } from './settings.ts'
import type { ChannelLayer } from './stacks.ts'
import type { ChannelTransport, Detached } from './transports/given.ts'

/**
 * Makes a {@link Channel}, which sends and receives values through a stack. The transport is a Node Duplex, a
 * `{ readable, writable }` pair of Node or Web streams, or a WebSocket. To use a different stack in each direction,
 * give `{ send, receive }` as the layer.
 *
 * The channel takes the transport over. If another channel is using the transport, that one is detached first.
 *
 * @example
 * ```ts
 * import { spawn } from 'node:child_process'
 * import { channel, json, lines, stack } from 'wirestack'
 *
 * const echo = spawn(process.execPath, ['-e', 'process.stdin.pipe(process.stdout)'])
 * const child = channel({ readable: echo.stdout, writable: echo.stdin }, stack(json(), lines()))
 *
 * await child.send({ id: 1 })
 * console.log(await child.receive()) // => { id: 1 }
 * await child.close()
 * ```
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
