/**
 * JSON-RPC 2.0 over a channel.
 *
 * @module wirestack/rpc
 */

export {
  type CallOptions,
  type Handlers,
  type RpcContext,
  RpcError,
  type RpcOptions,
  type RpcPeer,
  rpc,
} from '@wirestack/rpc'
