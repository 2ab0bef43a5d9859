/**
 * Servers and clients for TCP, TLS and Unix sockets, and Node's Transform streams.
 *
 * @module wirestack/node
 */

export {
  type ChannelHandler,
  type Client,
  type ConnectOptions,
  connect,
  type ListenOptions,
  listen,
  type ReconnectOptions,
  reconnect,
  type Server,
} from '@wirestack/connection/node'
export {
  createDecodeStream,
  createEncodeStream,
  type DecodeTransform,
  type EncodeTransform,
  NULL,
  type TransformOptions,
} from '@wirestack/streams/node'
