export { rpc } from './rpc.ts'
export { RpcError } from './rpc-error.ts'
export type { CallOptions, Handlers, RpcContext, RpcOptions, RpcPeer } from './types.ts'
