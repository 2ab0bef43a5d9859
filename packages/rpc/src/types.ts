import type { ClosesWithScope, Ending } from '@wirestack/connection'
import type { WireError } from '@wirestack/core'

/** An interface of methods, each of which takes its `params` as one argument, or none. */
export type Api<Methods> = { [Name in keyof Methods]: (params: never) => unknown }

/** The methods of a peer whose interface is not given. */
// biome-ignore lint/suspicious/noExplicitAny: without an interface, a handler may declare whatever params it expects
export type AnyApi = Record<string, (params?: any) => unknown>

/** The type of a method's `params`. */
type Params<Method> = Method extends (...args: infer Args) => unknown ? (Args extends [] ? undefined : Args[0]) : never
/** The type of a method's result, once it has been awaited. */
type Result<Method> = Method extends (params: never) => infer Returned ? Awaited<Returned> : never
/** The name of any method of an interface. */
type Name<Methods> = keyof Methods & string

/** A result that is streamed. */
type Streamed = AsyncIterable<unknown> | IterableIterator<unknown>

/** The values of a method that streams. Of a method whose result is not known, they are not known either. */
type Item<Method> =
  Result<Method> extends AsyncIterable<infer Value>
    ? Value
    : Result<Method> extends IterableIterator<infer Value>
      ? Awaited<Value>
      : unknown
type StreamName<Methods> = {
  [Method in Name<Methods>]: unknown extends Result<Methods[Method]>
    ? Method
    : Result<Methods[Method]> extends Streamed
      ? Method
      : never
}[Name<Methods>]

/** All that a plain call gets of a method that streams. Use `stream` to get every value. */
interface FirstPage<Value> {
  /** The first few values, if any were ready. */
  values?: Value[]
  /** Set if more values follow. The stream then stays open at the other end. */
  token?: unknown
}

/**
 * What a plain call gives. While a result is still a type parameter, `Known` is `unknown`. The branch is then `any`, which
 * the compiler leaves out of a constraint, so that generic code can still use the answer as that result.
 */
type CallResult<Method, Given = Result<Method>> = Given extends Streamed & { toJSON?: undefined } & infer Known
  ? unknown extends Known
    ? // biome-ignore lint/suspicious/noExplicitAny: see above
      any
    : FirstPage<Item<() => Given>>
  : Given

/** The values of a call. */
interface Stream<Value> extends AsyncIterableIterator<Value>, ClosesWithScope {
  /** Stops the handler, as leaving a loop or an `await using` does. */
  return(): Promise<IteratorResult<Value>>
}

/** The `params` argument, which may be left out if the method has none. */
type ParamsArgument<Method> = undefined extends Params<Method> ? [params?: Params<Method>] : [params: Params<Method>]

/** The options of one call or batch. */
export interface CallOptions {
  /**
   * How long to wait for the answer, in milliseconds, or `Infinity`. The default is the `timeout` that you gave to
   * `rpc`, or else 30 seconds.
   */
  timeout?: number | undefined
  /**
   * Aborting this signal rejects the call with its reason. The other end is told only if `rpc` has a `dialect`. By
   * default there is none.
   */
  signal?: AbortSignal | undefined
}

/** One member of a batch. With `notify: true` it gets no answer. */
export type BatchItem<Remote> = {
  [Method in Name<Remote>]: { method: Method; notify?: boolean } & (undefined extends Params<Remote[Method]>
    ? { params?: Params<Remote[Method]> }
    : { params: Params<Remote[Method]> })
}[Name<Remote>]

/** The outcome of one member of a batch, in the form that `Promise.allSettled` gives. */
type BatchResult<Remote, Item> = PromiseSettledResult<
  Item extends { notify: true }
    ? undefined
    : Item extends { method: infer Method extends keyof Remote }
      ? CallResult<Remote[Method]>
      : never
>

/** One end of a JSON-RPC connection. `Remote` is the interface of the other end's methods. */
export interface RpcPeer<Remote = AnyApi> extends ClosesWithScope {
  /**
   * Calls a method, and resolves to its result. It rejects with the peer's {@link RpcError}, or with a `WireError` such
   * as `TIMEOUT` or `CLOSED`. For a method that streams, use `stream`, because this gives only the first few values.
   */
  call<Method extends Name<Remote>>(
    method: Method,
    ...rest: [...ParamsArgument<Remote[Method]>, options?: CallOptions]
  ): Promise<CallResult<Remote[Method]>>
  /**
   * Calls a method whose handler returns an async iterable or an iterator, and gives its values to `for await`.
   *
   * If the handler throws or the connection ends, the loop throws after the last good value. Leaving the loop stops the
   * handler. `timeout` applies only to the first answer.
   */
  stream<Method extends StreamName<Remote>>(
    method: Method,
    ...rest: [...ParamsArgument<Remote[Method]>, options?: CallOptions]
  ): Stream<Item<Remote[Method]>>
  /** Calls a method and wants no answer. It waits and fails as the channel's `send` does. */
  notify<Method extends Name<Remote>>(method: Method, ...rest: ParamsArgument<Remote[Method]>): Promise<void>
  /** Sends several requests as one message, and gives each one's outcome in the same order. */
  batch<const Items extends readonly BatchItem<Remote>[]>(
    items: Items,
    options?: CallOptions,
  ): Promise<{ -readonly [Index in keyof Items]: BatchResult<Remote, Items[Index]> }>
  /** Closes the channel, and so does `await using`. Requests that have not started are dropped. */
  close(): Promise<void>
  /**
   * The channel's `closed`. It resolves to the error that ended the connection or to `undefined`, and never rejects.
   */
  readonly closed: Promise<Ending | undefined>
}

/** What a handler gets beside its params. */
export interface RpcContext<Remote = AnyApi, Answer = unknown> {
  /** The id of the request, or `undefined` for a notification. */
  readonly id: string | number | bigint | null | undefined
  /**
   * Tells the handler to stop. It aborts when the other end has finished or gone, when the channel closes, when a
   * `dialect` cancels the request, or when the caller stops reading the handler's stream.
   */
  readonly signal: AbortSignal
  /** This end of the connection, for calling back. */
  readonly peer: RpcPeer<Remote>
  /** Answers now, and resolves once the answer has left. What the handler returns after that is ignored. */
  reply(result: Answer): Promise<void>
}

/** A handler for each method of the interface `Local`. */
export type Handlers<Local, Remote = AnyApi> = {
  [Method in keyof Local]: (
    params: Params<Local[Method]>,
    context: RpcContext<Remote, Result<Local[Method]>>,
    // biome-ignore lint/suspicious/noConfusingVoidType: a handler that has used `reply` returns nothing
  ) => Result<Local[Method]> | Promise<Result<Local[Method]> | void>
}

/** The options of `rpc`. */
export interface RpcOptions<Remote = AnyApi, Local = AnyApi> {
  /** The methods that the other end may call. Only the object's own properties count. By default there are none. */
  methods?: Handlers<Local, Remote> | undefined
  /** How many handlers run at once. Default 64. */
  concurrency?: number | undefined
  /** The most bytes of requests that may wait for a handler. Default 16 MiB. */
  maxQueuedBytes?: number | undefined
  /** How many streamed results the other end may hold open at once. Default 1,000. */
  maxStreams?: number | undefined
  /**
   * Runs around every request and notification, even for an unknown method. Call `next` to run the handler, with other
   * params if you give them. What this returns or throws is the answer. By default handlers run directly.
   */
  intercept?:
    | ((
        request: { readonly method: string; readonly params: unknown; readonly context: RpcContext<Remote> },
        next: (params?: unknown) => Promise<unknown>,
      ) => unknown)
    | undefined
  /** How long a call waits for its answer unless it says otherwise, in milliseconds. Default 30 seconds. */
  timeout?: number | undefined
  /**
   * Cancels requests, in both directions, as the Language Server Protocol or the Model Context Protocol does. By
   * default the other end is not told when you give up a call.
   */
  dialect?: 'lsp' | 'mcp' | undefined
  /**
   * Receives an error for each message that is not JSON-RPC, such as a log line from a child process, and the message
   * is then ignored. By default such a message is answered with an error, or counted as a bad message.
   */
  onNoise?: ((error: WireError) => void) | undefined
  /**
   * Receives what handlers throw, other than an `RpcError`, and faults that belong to no call. By default they are
   * written to the console.
   */
  onError?: ((error: unknown, method: string | undefined) => void) | undefined
}
