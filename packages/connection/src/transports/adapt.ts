import { describe, WireError } from '@wirestack/core'
import type { ChannelTransport, NodeReadable, NodeWritable, WebSocketLike } from './given.ts'
import { nodeTransport } from './node-streams.ts'
import type { Transport } from './transport.ts'
import { webTransport } from './web-streams.ts'
import { webSocketTransport } from './websocket.ts'

function has<T>(value: unknown, ...methods: (keyof T)[]): value is T {
  return methods.every((method) => typeof (value as T | undefined)?.[method] === 'function')
}

/** The objects that a transport is read from and written to. */
export function partsOf(given: ChannelTransport): [readable: object, writable: object] {
  const { readable, writable } = Object(given)
  return Object(readable) === readable && Object(writable) === writable
    ? [readable, writable]
    : [Object(given), Object(given)]
}

/** Finds out which kind of transport a caller has given. */
export function adapt(given: ChannelTransport): Transport {
  const [readable, writable] = partsOf(given)
  if (has<NodeReadable>(readable, 'read', 'on') && has<NodeWritable>(writable, 'write', 'on'))
    return nodeTransport(given, readable, writable)
  if (has<WebSocketLike>(given, 'send', 'close', 'addEventListener') && typeof given.readyState === 'number')
    return webSocketTransport(given)
  if (has<ReadableStream>(readable, 'getReader') && has<WritableStream>(writable, 'getWriter'))
    return webTransport({ readable, writable })
  const expected = 'a Node Duplex, a { readable, writable } pair or a WebSocket'
  throw new WireError(
    'BAD_STACK',
    'channel',
    `the transport must be ${expected}, not ${describe(given)}${adviceOn(Object(given))}`,
  )
}

function adviceOn(given: object): string {
  if ('stdout' in given) return '; for a child, give { readable: child.stdout, writable: child.stdin }'
  if ('then' in given) return '; await it first'
  if (!('send' in given || 'postMessage' in given)) return ''
  return '; for datagrams and other whole messages, use encodeAll() and decodeAll() with a stack that has no framer'
}
