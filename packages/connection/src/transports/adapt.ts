import { describe, WireError } from '@wirestack/core'
import { type NodeReadable, type NodeWritable, nodeTransport } from './node-streams.ts'
import type { Transport } from './transport.ts'
import { type WebStreams, webTransport } from './web-streams.ts'
import { type WebSocketLike, webSocketTransport } from './websocket.ts'

/** What a channel runs over: a Node Duplex, a `{ readable, writable }` pair of Node or Web streams, or a WebSocket. */
export type ChannelTransport =
  | (NodeReadable & NodeWritable)
  | { readonly readable: NodeReadable; readonly writable: NodeWritable }
  | WebStreams
  | WebSocketLike

function has<T>(value: unknown, method: keyof T): value is T {
  return typeof (value as T | undefined)?.[method] === 'function'
}

/** Finds out which kind of transport a caller has given. */
export function adapt(transport: ChannelTransport): Transport {
  if (has<WebSocketLike>(transport, 'send')) return webSocketTransport(transport)
  const isDuplex = has<NodeReadable>(transport, 'read') && has<NodeReadable>(transport, 'on')
  const { readable, writable } = isDuplex ? { readable: transport, writable: transport } : Object(transport)
  if (has<NodeReadable>(readable, 'read') && has<NodeWritable>(writable, 'write'))
    return nodeTransport(readable, writable)
  if (has<ReadableStream>(readable, 'getReader') && has<WritableStream>(writable, 'getWriter'))
    return webTransport({ readable, writable })
  const expected = 'a Node Duplex, a { readable, writable } pair or a WebSocket'
  throw new WireError('BAD_STACK', 'channel', `the transport must be ${expected}, not ${describe(transport)}`)
}
