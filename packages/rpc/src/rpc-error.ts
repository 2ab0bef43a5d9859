/**
 * A JSON-RPC error. Throw one in a handler to answer with an error. When the peer answers with an error, your call
 * rejects with one.
 *
 * @example
 * ```ts
 * import { json, lines, stack } from 'wirestack'
 * import { connect, listen } from 'wirestack/node'
 * import { rpc, RpcError } from 'wirestack/rpc'
 *
 * const layer = stack(json(), lines())
 * function read(): never {
 *   throw new RpcError(404, 'no such sensor')
 * }
 * const server = await listen({ port: 0, layer }, (channel) => rpc(channel, { methods: { read } }))
 *
 * const peer = rpc(await connect({ port: server.port, layer }))
 * await peer.call('read').catch((error: RpcError) => console.log(error.code, error.message)) // => 404 no such sensor
 * await peer.close()
 * await server.close()
 * ```
 */
export class RpcError extends Error {
  /** Always `RpcError`. */
  override readonly name: 'RpcError' = 'RpcError'
  /** An integer that says what went wrong. Those from -32768 to -32000 belong to JSON-RPC. */
  readonly code: number
  /** More about the error, if there is any. */
  readonly data: unknown
  /** The method of the call that this error rejected. */
  declare readonly method?: string

  /** All three arguments reach the peer. */
  constructor(code: number, message: string, data?: unknown) {
    super(message)
    this.code = code
    this.data = data
  }
}

/** Our own answer to a request that cannot be served. It is the peer's business, so it never goes to `onError`. */
export class Refusal extends RpcError {
  constructor({ code, message }: { code: number; message: string }) {
    super(code, message)
  }
}
