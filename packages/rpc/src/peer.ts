import { type Connection, DURATION, report, SIGNAL } from '@wirestack/connection'
import { checkOptions, describe, reason, WireError } from '@wirestack/core'
import { Calls } from './calls.ts'
import { Outbox } from './outbox.ts'
import {
  BUSY,
  failure,
  idOf,
  isRequest,
  isResponse,
  PARSE_ERROR,
  type Request,
  request,
  toRpcError,
} from './protocol.ts'
import { type Host, respond } from './responder.ts'
import { Scheduler } from './scheduler.ts'
import type { CallOptions, RpcOptions, RpcPeer } from './types.ts'

/** What a waiting request is taken to cost beside its bytes. */
const REQUEST_COST: number = 256

/** The answers of a batch are all held until the last is ready, so its size has a limit. */
const MAX_BATCH: number = 10_000

/** Reads the channel, and passes each message to the call that it answers or the handler that it asks for. */
export class Peer {
  readonly #connection: Connection<unknown>
  readonly #host: Host
  readonly #calls: Calls
  readonly #timeout: number
  readonly #maxQueuedBytes: number
  /** Wakes the reading loop, if it is waiting for handlers. */
  #wake: (() => void) | undefined
  /** Why no call can be answered any more. */
  #closure: WireError | undefined
  /** If the two ends have different stacks, this is all that says why the peer hung up. */
  #lastBadMessage: WireError | undefined

  constructor(connection: Connection<unknown>, options: RpcOptions) {
    const scheduler = new Scheduler(options.concurrency ?? 64, () => this.#wake?.())
    this.#connection = connection
    this.#calls = new Calls(scheduler)
    this.#timeout = options.timeout ?? 30_000
    this.#maxQueuedBytes = options.maxQueuedBytes ?? 16 * 1024 * 1024
    this.#host = {
      peer: this as RpcPeer,
      methods: options.methods ?? {},
      scheduler,
      controllers: new Set(),
      aborted: undefined,
      onError: (error, method) => report(options.onError, error, method),
    }
    const messages = connection[Symbol.asyncIterator]()
    connection.onInputEnd = (): void => this.#abortHandlers()
    connection.receiver.answerBadMessage = (error): boolean => {
      this.#lastBadMessage = error
      if (error.code === 'BAD_MESSAGE') this.#outbox().add(failure(null, PARSE_ERROR), false)
      return error.code === 'BAD_MESSAGE'
    }
    // Not before the caller has the peer, which its handlers may use.
    const release = connection.hold('protocol')
    queueMicrotask(() => this.#run({ [Symbol.asyncIterator]: () => messages }).then(release))
  }

  get closed(): Promise<unknown> {
    return this.#connection.closed
  }

  close(): Promise<void> {
    return this.#connection.close()
  }

  call(method: string, params?: unknown, options?: CallOptions): Promise<unknown> {
    try {
      const message = request(method, params, this.#calls.nextId())
      return this.#send(message, [message], options)[0]
    } catch (error) {
      return Promise.reject(error)
    }
  }

  notify(method: string, params?: unknown): Promise<void> {
    try {
      return this.#connection.send(request(method, params))
    } catch (error) {
      return Promise.reject(error)
    }
  }

  async batch(
    items: readonly { method: string; params?: unknown; notify?: boolean }[],
    options?: CallOptions,
  ): Promise<PromiseSettledResult<unknown>[]> {
    if (items.length > MAX_BATCH)
      throw new WireError('TOO_LARGE', 'rpc', `a batch may hold ${MAX_BATCH} items; split it`)
    const messages = items.map(({ method, params, notify }) =>
      request(method, params, notify ? undefined : this.#calls.nextId()),
    )
    return messages.length === 0 ? [] : Promise.allSettled(this.#send(messages, messages, options))
  }

  /** Sends a message, and gives the outcome of each request in it. */
  #send(message: unknown, requests: Request[], options: CallOptions | undefined): Promise<unknown>[] {
    if (options !== undefined) checkOptions('rpc', options, { timeout: DURATION, signal: SIGNAL })
    const { timeout = this.#timeout, signal } = options ?? {}
    signal?.throwIfAborted()
    if (this.#closure) throw this.#closure
    const sent = this.#connection.sendNow(message)
    const outcomes = requests.map(({ id, method }) =>
      id === undefined ? Promise.resolve(sent) : this.#calls.expect(id as number, method, timeout),
    )
    if (signal) {
      const abort = (): void => {
        for (const { id } of requests) this.#calls.reject(id, signal.reason)
      }
      signal.addEventListener('abort', abort)
      Promise.allSettled(outcomes).then(() => signal.removeEventListener('abort', abort))
    }
    this.#wake?.()
    return outcomes
  }

  async #run(messages: AsyncIterable<unknown>): Promise<void> {
    const { scheduler } = this.#host
    const { receiver } = this.#connection
    const { decoder } = receiver
    let cause: unknown
    try {
      let readBytes = decoder.messageBytes
      for await (const message of messages) {
        this.#dispatch(message, decoder.messageBytes - readBytes)
        readBytes = decoder.messageBytes
        // A full queue pauses the peer, unless we need its answers, which would be stuck behind its requests.
        while (this.#isFull && this.#calls.size === 0 && !receiver.outcome) await this.#progress()
      }
    } catch (error) {
      cause = error
      receiver.stop({ error })
    }
    const hint = this.#lastBadMessage ? `, after a bad message: ${this.#lastBadMessage.message}` : ''
    const problem = `the connection has closed${cause === undefined ? hint : `: ${reason(cause)}`}`
    this.#closure = new WireError('CLOSED', 'rpc', problem, { cause })
    this.#calls.rejectAll(this.#closure)
    while (!scheduler.isIdle) await this.#progress()
  }

  get #isFull(): boolean {
    return this.#host.scheduler.queuedBytes >= this.#maxQueuedBytes
  }

  #progress(): Promise<void> {
    return new Promise((resolve) => {
      this.#wake = (): void => {
        this.#wake = undefined
        resolve()
      }
    })
  }

  #dispatch(message: unknown, size: number): void {
    if (!Array.isArray(message) || message.length === 0) {
      if (!this.#takeResponse(message)) this.#enqueue(message, size, this.#outbox(), this.#isFull)
      return
    }
    if (message.length > MAX_BATCH) {
      this.#outbox().add(failure(null, BUSY), false)
      return
    }
    const requests = message.filter((member) => !this.#takeResponse(member))
    const outbox = this.#outbox(requests.length)
    const isRefused = this.#isFull
    for (const member of requests) this.#enqueue(member, Math.ceil(size / requests.length), outbox, isRefused)
  }

  #takeResponse(message: unknown): boolean {
    if (!isResponse(message)) return false
    if (this.#calls.settle(message)) return true
    const stray = new WireError(
      'BAD_MESSAGE',
      'rpc',
      `got an answer with the id ${describe(message.id)}, which no call has`,
    )
    this.#connection.receiver.countBadMessage(stray)
    this.#host.onError(message.error ? toRpcError(message.error) : stray)
    return true
  }

  #enqueue(message: unknown, size: number, outbox: Outbox, isRefused: boolean): void {
    if (!isRefused) this.#host.scheduler.add(() => respond(this.#host, message, outbox), size + REQUEST_COST)
    else if (isRequest(message) && message.id === undefined) {
      const problem = `dropped a notification: the queue is at maxQueuedBytes (${this.#maxQueuedBytes})`
      this.#host.onError(new WireError('TOO_LARGE', 'rpc', problem), message.method)
      outbox.add(undefined, false)
    } else outbox.add(failure(idOf(message), BUSY), false)
  }

  #outbox(batchSize?: number): Outbox {
    return new Outbox(this.#connection, this.#host.onError, batchSize)
  }

  #abortHandlers(): void {
    const host = this.#host
    host.aborted ??= { reason: new WireError('CLOSED', 'rpc', 'the connection is closing') }
    for (const controller of host.controllers) controller.abort(host.aborted.reason)
    host.controllers.clear()
    this.#wake?.()
  }
}
