import {
  ASYNC_DISPOSE,
  type Channel,
  Connection,
  DURATION,
  type Ending,
  ignore,
  refusal,
  report,
  SIGNAL,
} from '@wirestack/connection'
import { checkOptions, WireError } from '@wirestack/core'
import { Calls, type Terms } from './calls.ts'
import { DIALECTS } from './dialects.ts'
import { Inbox } from './inbox.ts'
import { Memory } from './memory.ts'
import { Outbox } from './outbox.ts'
import { checkedRequest } from './params.ts'
import { MAX_BATCH } from './protocol.ts'
import { Requests } from './requests.ts'
import { Responder } from './responder.ts'
import { Scheduler } from './scheduler.ts'
import { Shutdown } from './shutdown.ts'
import type { Consumer } from './streams/consumer.ts'
import { Consumers } from './streams/consumers.ts'
import { Producers } from './streams/producers.ts'
import type { CallOptions, RpcOptions, RpcPeer } from './types.ts'

/** What every `RpcPeer` is at run time. It builds the parts, and checks what its user gives. */
export class Peer {
  readonly #channel: Channel
  readonly #calls: Calls
  readonly #consumers: Consumers
  readonly #onError: (error: unknown, method?: string) => void
  /** Those of a call that has no options. */
  readonly #terms: Terms

  constructor(channel: Channel, options: RpcOptions) {
    const { concurrency = 64, maxQueuedBytes = 16 * 1024 * 1024, maxStreams = 1000, timeout = 30_000 } = options
    const { onError: hook, onNoise } = options
    const port = Connection.portOf('rpc', channel)
    const dialect = options.dialect && DIALECTS[options.dialect]
    const onError = (error: unknown, method?: string): void => report(hook, error, method)
    const memory = new Memory(port.account)
    const outbox = new Outbox(channel, port.sender, onError, dialect?.omitsNullId === true)

    // Our calls
    const handlers = new Scheduler(port, concurrency)
    const calls = new Calls(port, handlers, (id, method, error) => {
      const params = dialect?.giveUp(id, method, error)
      if (dialect && params) outbox.tell(dialect.cancel, params)
    })
    const consumers = new Consumers(calls, outbox, memory, dialect)

    // The peer's calls
    const producers = new Producers(port, memory, maxStreams)
    const shutdown = new Shutdown({ handlers, consumers, producers })
    const responder = new Responder(channel, this as RpcPeer, producers, shutdown, dialect, onError, options)
    const schedulers = { handlers, streams: new Scheduler(port, maxStreams + concurrency) }
    const requests = new Requests(responder, schedulers, outbox, memory, calls, maxQueuedBytes)

    this.#channel = channel
    this.#calls = calls
    this.#consumers = consumers
    this.#onError = onError
    this.#terms = { timeout }
    port.attach(new Inbox(port, calls, consumers, requests, shutdown, { onError, onNoise }), maxQueuedBytes)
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
    return this.#calls.hasLostAny ? closed.catch(ignore) : closed
  }

  call(method: string, params?: unknown, options?: CallOptions): Promise<unknown> {
    try {
      return this.#calls.call(checkedRequest(method, params, this.#calls.nextId()), method, this.#termsOf(options))
    } catch (error) {
      return Promise.reject(error)
    }
  }

  stream(method: string, params?: unknown, options?: CallOptions): Consumer {
    return this.#consumers.open(method, params, () => this.#termsOf(options), options?.signal)
  }

  notify(method: string, params?: unknown): Promise<void> {
    try {
      return this.#channel.send(checkedRequest(method, params))
    } catch (error) {
      return refusal(error, (isSeen) => isSeen || this.#onError(error, typeof method === 'string' ? method : undefined))
    }
  }

  async batch(
    items: readonly { method: string; params?: unknown; notify?: boolean }[],
    options?: CallOptions,
  ): Promise<PromiseSettledResult<unknown>[]> {
    if (items.length > MAX_BATCH)
      throw new WireError('TOO_LARGE', 'rpc', `a batch may hold ${MAX_BATCH} items; split it`)
    const requests = items.map(({ method, params, notify }) =>
      checkedRequest(method, params, notify ? undefined : this.#calls.nextId()),
    )
    return requests.length === 0 ? [] : Promise.allSettled(this.#calls.callAll(requests, this.#termsOf(options)))
  }

  #termsOf(options: CallOptions | undefined): Terms {
    if (options === undefined) return this.#terms
    checkOptions('rpc', options, { timeout: DURATION, signal: SIGNAL })
    return { timeout: options.timeout ?? this.#terms.timeout, signal: options.signal }
  }
}
