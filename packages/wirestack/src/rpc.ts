export {
  type CallOptions,
  type Handlers,
  type RpcContext,
  RpcError,
  type RpcOptions,
  type RpcPeer,
  rpc,
} from '@wirestack/rpc'
