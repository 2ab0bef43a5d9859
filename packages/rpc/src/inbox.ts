import { type Channel, openPort, type Port, type Protocol, report } from '@wirestack/connection'
import { describe, reason, WireError } from '@wirestack/core'
import { type Answers, Batch, Outbox } from './answers.ts'
import { Calls } from './calls.ts'
import { DIALECTS } from './dialects.ts'
import { type Host, Invocation } from './invocation.ts'
import {
  BUSY,
  failure,
  type Id,
  INVALID_REQUEST,
  idOf,
  isJsonRpc,
  isRequest,
  isResponse,
  MAX_BATCH,
  PARSE_ERROR,
  type Request,
  request,
  toRpcError,
} from './protocol.ts'
import { type Job, Scheduler } from './scheduler.ts'
import type { RpcOptions, RpcPeer } from './types.ts'

/** What a request is taken to cost beside its own bytes. */
const REQUEST_COST: number = 256

/** A notification cannot be refused. While we must read on past a full queue, this much of them is kept beyond it. */
const OVERDRAFT_BYTES: number = 32 * 1024 * 1024

/** An invalid request waits its turn like any other, so that a flood of them pauses the peer. */
function invalid(id: Id, answers: Answers, size: number): Job {
  return { size, weight: size, run: () => void answers.add(failure(id, INVALID_REQUEST)) }
}

/** Reads the channel, and passes each message to the call that it answers or the handler that it asks for. */
export class Inbox implements Protocol {
  readonly port: Port
  readonly calls: Calls
  readonly host: Host
  readonly lookAheadBytes: number
  /** Why no call can be answered any more. */
  closure: WireError | undefined

  readonly #outbox: Outbox
  readonly #maxQueuedBytes: number
  readonly #onNoise: RpcOptions['onNoise']
  #overdraft: number = 0
  /** Code that awaits a call must run before the handler of a later message, which therefore waits for a moment. */
  #order: 'free' | 'answered' | 'waiting' = 'free'
  #isAbandoned: boolean = false
  /** If the two ends have different stacks, this is all that says why the peer hung up. */
  #lastBadMessage: string | undefined

  constructor(channel: Channel, peer: RpcPeer, options: RpcOptions) {
    const port = openPort('rpc', channel, this)
    const scheduler = new Scheduler(port, options.concurrency ?? 64)
    const dialect = options.dialect && DIALECTS[options.dialect]
    const onError = (error: unknown, method?: string): void => report(options.onError, error, method)
    const methods = options.methods ?? {}
    this.port = port
    this.host = {
      peer,
      methods,
      dialect,
      scheduler,
      listening: new Set(),
      cancellable: new Map(),
      aborted: undefined,
      onError,
    }
    this.calls = new Calls(port, scheduler, (id, method, error) => {
      const params = dialect?.giveUp(id, method, error)
      if (dialect && params) this.#outbox.insist(request(dialect.cancel, params), true)
    })
    this.#outbox = new Outbox(port, onError)
    this.#maxQueuedBytes = this.lookAheadBytes = options.maxQueuedBytes ?? 16 * 1024 * 1024
    this.#onNoise = options.onNoise
  }

  /** A full queue pauses the peer, unless we need its answers or cancellations, which would be stuck behind its requests. */
  get wantsMore(): boolean {
    if (this.#order === 'waiting') return false
    return (
      !this.#isFull || ((this.calls.size > 0 || this.host.dialect !== undefined) && this.#overdraft < OVERDRAFT_BYTES)
    )
  }

  get isAtWork(): boolean {
    return !this.closure || !this.host.scheduler.isIdle
  }

  onMessage(message: unknown, size: number, weight: number): void {
    if (this.#onNoise && !this.#isForUs(message)) {
      const noise = new WireError('BAD_MESSAGE', 'rpc', `got ${describe(message)}, which is not JSON-RPC`, {
        cause: message,
      })
      report(this.#onNoise, noise)
    } else if (Array.isArray(message) && message.length > MAX_BATCH) this.#outbox.refuse(failure(null, BUSY))
    else if (Array.isArray(message) && message.length > 0) {
      const requests = message.filter((member) => !this.#takeResponse(member))
      if (requests.length > 0) this.#inOrder(requests, true, size, weight)
    } else if (!this.#takeResponse(message)) this.#inOrder([message], false, size, weight)
  }

  onBadMessage(error: WireError): 'noise' | 'answered' | undefined {
    this.#lastBadMessage = error.message
    if (error.code !== 'BAD_MESSAGE') return undefined
    if (this.#onNoise) report(this.#onNoise, error)
    else this.#outbox.refuse(failure(null, PARSE_ERROR))
    return this.#onNoise ? 'noise' : 'answered'
  }

  onClosing(): void {
    const { host } = this
    host.aborted ??= { reason: new WireError('CLOSED', 'rpc', 'the connection is closing') }
    for (const invocation of host.listening) invocation.abort(host.aborted.reason)
    host.listening.clear()
  }

  onEnd(fault: { error: unknown } | undefined): void {
    const hint = this.#lastBadMessage ? `, after a bad message: ${this.#lastBadMessage}` : ''
    const problem = `the connection has closed${hint}${fault ? `: ${reason(fault.error)}` : ''}`
    this.closure ??= new WireError('CLOSED', 'rpc', problem, { cause: fault?.error })
    this.calls.rejectAll(this.closure)
  }

  onAbandoned(): void {
    this.#isAbandoned = true
    this.host.scheduler.clear()
    this.host.cancellable.clear()
    for (const batch of this.#outbox.gathering) batch.finish()
  }

  get #isFull(): boolean {
    const { scheduler } = this.host
    return !scheduler.isIdle && (scheduler.queuedBytes >= this.#maxQueuedBytes || this.port.isCrowded)
  }

  #isForUs(message: unknown): boolean {
    const isOurs = (member: unknown): boolean =>
      isJsonRpc(member) || (isResponse(member) && this.calls.knows(member.id))
    return Array.isArray(message) ? message.some(isOurs) : isOurs(message)
  }

  #takeResponse(message: unknown): boolean {
    if (!isResponse(message)) return false
    if (this.calls.knows(message.id)) {
      this.calls.settle(message)
      this.#order = 'answered'
      return true
    }
    const stray = new WireError(
      'BAD_MESSAGE',
      'rpc',
      `got an answer with the id ${describe(message.id)}, which no call has`,
    )
    this.port.countBadMessage(stray)
    this.host.onError(message.error ? toRpcError(message.error) : stray)
    return true
  }

  #inOrder(messages: unknown[], isBatch: boolean, size: number, weight: number): void {
    if (this.#order === 'free') {
      this.#dispatch(messages, isBatch, size, weight)
      return
    }
    this.#order = 'waiting'
    queueMicrotask(() => {
      this.#order = 'free'
      this.#dispatch(messages, isBatch, size, weight)
      this.port.resume()
    })
  }

  #dispatch(messages: unknown[], isBatch: boolean, size: number, weight: number): void {
    const isFull = this.#isFull
    const answers: Answers = isBatch ? new Batch(this.#outbox, messages.length) : this.#outbox
    const share = (total: number): number => Math.ceil(total / messages.length) + REQUEST_COST
    if (!isFull) this.#overdraft = 0
    for (const message of messages) {
      if (this.#isAbandoned) break
      const isValid = isRequest(message)
      if (isValid && this.#takeCancellation(message)) answers.add(undefined)
      else if (isFull && !(isValid && message.id === undefined)) answers.refuse(failure(idOf(message), BUSY))
      else {
        if (isFull) this.#overdraft += share(weight)
        if (isValid) this.#checkId(message)
        const job = isValid
          ? new Invocation(this.host, message, answers, share(size), share(weight))
          : invalid(idOf(message), answers, share(size))
        this.host.scheduler.add(job)
      }
    }
  }

  /** True if that is all there is to do about the message. */
  #takeCancellation({ id, method, params }: Request): boolean {
    const { dialect, cancellable, methods } = this.host
    if (method !== dialect?.cancel || id !== undefined) return false
    cancellable.get(Object(params)[dialect.idKey])?.cancel()
    return !Object.hasOwn(methods, method)
  }

  #checkId({ id, method }: Request): void {
    if (typeof id !== 'number' || Math.abs(id) <= Number.MAX_SAFE_INTEGER) return
    const problem = `got an id near ${id}, which may have been rounded, so the peer may not know its answer; set bigint: true on the JSON layer`
    this.host.onError(new WireError('BAD_MESSAGE', 'rpc', problem), method)
  }
}
