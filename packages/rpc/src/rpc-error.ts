/** A JSON-RPC error. Throw one in a handler to answer with it. A call that the peer answers with one rejects with it. */
export class RpcError extends Error {
  override readonly name: 'RpcError' = 'RpcError'
  /** An integer. Those from -32768 to -32000 belong to JSON-RPC. */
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
