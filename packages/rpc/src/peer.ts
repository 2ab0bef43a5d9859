import { ASYNC_DISPOSE, type Channel, DURATION, type Ending, ignore, refusal, SIGNAL } from '@wirestack/connection'
import { checkOptions, WireError } from '@wirestack/core'
import { Inbox } from './inbox.ts'
import { MAX_BATCH, type Request, request } from './protocol.ts'
import { Consumer } from './streams/consumer.ts'
import { ABORT, NEXT } from './streams/enumerable.ts'
import type { CallOptions, RpcOptions, RpcPeer } from './types.ts'

/** What every `RpcPeer` is at run time: the calling side. Its inbox is the other. */
export class Peer {
  readonly #channel: Channel
  readonly #inbox: Inbox
  readonly #timeout: number

  constructor(channel: Channel, options: RpcOptions) {
    this.#channel = channel
    this.#inbox = new Inbox(channel, this as RpcPeer, options)
    this.#timeout = options.timeout ?? 30_000
  }

  get closed(): Promise<Ending | undefined> {
    return this.#channel.closed
  }

  close(): Promise<void> {
    return this.#channel.close()
  }

  /** A call that has failed with the connection has already told of the loss. */
  [ASYNC_DISPOSE](): Promise<void> {
    const closed = this.#channel[ASYNC_DISPOSE]()
    return this.#inbox.calls.hasLostAny ? closed.catch(ignore) : closed
  }

  call(method: string, params?: unknown, options?: CallOptions): Promise<unknown> {
    try {
      return this.#call(request(method, params, this.#inbox.calls.nextId()), options)
    } catch (error) {
      return Promise.reject(error)
    }
  }

  stream(method: string, params?: unknown, options?: CallOptions): Consumer {
    const inbox = this.#inbox
    const { calls, port } = inbox
    inbox.consumers++
    return new Consumer(
      method,
      {
        ask: (token, onResult) => {
          const id = calls.nextId()
          const answer =
            token === undefined ? this.#call(request(method, params, id), options) : this.#askNext(id, method, token)
          calls.observe(id, onResult)
          return answer
        },
        abort: (token) => inbox.tell(ABORT, { token }),
        hold: (bytes) => port.hold('request', bytes),
        onEnd: () => inbox.consumers--,
      },
      options?.signal,
    )
  }

  notify(method: string, params?: unknown): Promise<void> {
    try {
      return this.#channel.send(request(method, params))
    } catch (error) {
      return refusal(
        error,
        (isSeen) => isSeen || this.#inbox.onError(error, typeof method === 'string' ? method : undefined),
      )
    }
  }

  async batch(
    items: readonly { method: string; params?: unknown; notify?: boolean }[],
    options?: CallOptions,
  ): Promise<PromiseSettledResult<unknown>[]> {
    if (items.length > MAX_BATCH)
      throw new WireError('TOO_LARGE', 'rpc', `a batch may hold ${MAX_BATCH} items; split it`)
    const { calls } = this.#inbox
    const messages = items.map(({ method, params, notify }) =>
      request(method, params, notify ? undefined : calls.nextId()),
    )
    const expectAll = (sent: Promise<void> | undefined): unknown[] =>
      messages.map((message) => (message.id === undefined ? sent : this.#expect(message, options)))
    return messages.length === 0 ? [] : Promise.allSettled(this.#send(messages, options, expectAll))
  }

  #call(message: Request, options: CallOptions | undefined): Promise<unknown> {
    return this.#send(message, options, () => this.#expect(message, options))
  }

  /** It leaves at once, so that the producer works while we read. A stream has only one open, so no queue refuses it. */
  #askNext(id: number, method: string, token: unknown): Promise<unknown> {
    const { port, calls } = this.#inbox
    this.#checkOpen()
    port.sender.asBurst(() => port.sender.send(request(NEXT, { token }, id), true))
    this.#readOn()
    return calls.expect(id, method, Infinity, undefined)
  }

  /** Sends a message, and has `expect` open its calls before any answer can come. */
  #send<Outcome>(
    message: unknown,
    options: CallOptions | undefined,
    expect: (sent: Promise<void> | undefined) => Outcome,
  ): Outcome {
    const { port, calls } = this.#inbox
    if (options !== undefined) checkOptions('rpc', options, { timeout: DURATION, signal: SIGNAL })
    options?.signal?.throwIfAborted()
    this.#checkOpen()
    if (calls.size > 0) return expect(port.sender.send(message))
    // The only open call is usually awaited at once, so nothing is gained by holding it for a burst.
    let outcome!: Outcome
    port.sender.asBurst(() => {
      outcome = expect(port.sender.send(message))
    })
    this.#readOn()
    return outcome
  }

  #expect({ id, method }: Request, options: CallOptions | undefined): Promise<unknown> {
    return this.#inbox.calls.expect(id as number, method, options?.timeout ?? this.#timeout, options?.signal)
  }

  #checkOpen(): void {
    const { calls, closure } = this.#inbox
    if (!closure) return
    calls.hasLostAny = true
    throw closure()
  }

  /** We now need an answer, which may lie behind a full queue. */
  #readOn(): void {
    if (!this.#inbox.scheduler.isIdle) queueMicrotask(() => this.#inbox.port.resume())
  }
}
