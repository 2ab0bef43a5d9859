import { type Channel, type Fault, Port, type Protocol, report } from '@wirestack/connection'
import { afterBurst, describe, reason, WireError } from '@wirestack/core'
import { type Answers, Batch, Outbox } from './answers.ts'
import { Calls } from './calls.ts'
import { Invocation } from './invocation.ts'
import {
  BUSY,
  CANCELLED,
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
import { Responder } from './responder.ts'
import { type Job, Scheduler } from './scheduler.ts'
import { Producers } from './streams/producers.ts'
import type { RpcOptions, RpcPeer } from './types.ts'

/** What a request is taken to cost beside its own bytes. */
const REQUEST_COST: number = 256

/** A notification cannot be refused. While we must read on past a full queue, this much of them is kept beyond it. */
const MAX_OVERFLOW_BYTES: number = 32 * 1024 * 1024

const afterJob = (callback: () => void): void => queueMicrotask(callback)

/** An invalid request waits its turn like any other, so that a flood of them pauses the peer. */
function invalid(id: Id, answers: Answers, size: number): Job {
  return { size, weight: size, run: () => void answers.add(failure(id, INVALID_REQUEST)) }
}

/** Reads the channel, and passes each message to the call that it answers or the handler that it asks for. */
export class Inbox implements Protocol {
  readonly port: Port
  readonly calls: Calls
  readonly scheduler: Scheduler
  readonly onError: (error: unknown, method?: string) => void
  /** Set once no call can be answered any more. It makes the error that says why. */
  closure: (() => WireError) | undefined
  /** How many of the peer's streams we may still ask for values. */
  consumers: number = 0

  /** Requests about our streams have a queue of their own, so that they neither wait for handlers nor keep one waiting. */
  readonly #streamScheduler: Scheduler
  readonly #responder: Responder
  readonly #outbox: Outbox
  readonly #maxQueuedBytes: number
  readonly #onNoise: RpcOptions['onNoise']
  #overflowBytes: number = 0
  /** Code that awaits a call must run before the handler of a later message, which this holds back for long enough. */
  #afterCaller: ((handle: () => void) => void) | undefined
  #isHoldingBack: boolean = false
  #hasQuit: boolean = false
  /** The newest stream that a closing server waits for. */
  #lastAwaitedToken: number | undefined
  /** If the two ends have different stacks, this is all that says why the peer hung up. */
  #lastBadMessage: string | undefined

  constructor(channel: Channel, peer: RpcPeer, options: RpcOptions) {
    const { maxQueuedBytes = 16 * 1024 * 1024, concurrency = 64 } = options
    this.port = new Port('rpc', channel, this, maxQueuedBytes)
    this.#responder = new Responder(this.port, peer, options)
    const { dialect, onError, producers } = this.#responder
    this.#maxQueuedBytes = maxQueuedBytes
    this.#onNoise = options.onNoise
    this.onError = onError
    this.scheduler = new Scheduler(this.port, concurrency)
    this.#streamScheduler = new Scheduler(this.port, producers.limit + concurrency)
    this.#outbox = new Outbox(this.port, onError, dialect?.omitsNullId === true)
    this.calls = new Calls(this.scheduler, (id, method, error) => {
      const params = dialect?.giveUp(id, method, error)
      if (dialect && params) this.tell(dialect.cancel, params)
    })
  }

  /** Sends a notification that the peer must not miss. */
  tell(method: string, params: object): void {
    this.#outbox.sendOrAbort(request(method, params), true)
  }

  /** A full queue pauses the peer, unless we need its answers or cancellations, which would be stuck behind its requests. */
  get wantsMore(): boolean {
    if (this.#isHoldingBack) return false
    return (
      !(this.#isFull(this.scheduler) || this.#isFull(this.#streamScheduler)) ||
      ((this.calls.size > 0 || this.#responder.dialect !== undefined) && this.#overflowBytes < MAX_OVERFLOW_BYTES)
    )
  }

  get isAtWork(): boolean {
    return !this.closure || this.#isHoldingBack || !this.scheduler.isIdle || !this.#streamScheduler.isIdle
  }

  /**
   * A stream is an answer that needs further requests, and a handler may be reading one of its caller's.
   * What begins once the server is waiting does not count, or a busy peer would keep it waiting for ever.
   */
  holdsUpClose(): boolean {
    const lastToken = this.#lastAwaitedToken ?? Producers.lastToken
    const isHeld =
      this.#responder.producers.oldestToken <= lastToken || (this.consumers > 0 && this.scheduler.hasMarkedWork)
    if (isHeld && this.#lastAwaitedToken === undefined) {
      this.#lastAwaitedToken = lastToken
      this.scheduler.mark()
    }
    return isHeld
  }

  onMessage(message: unknown, size: number, weight: number): void {
    if (this.#onNoise && !this.#isForUs(message)) {
      const noise = new WireError('BAD_MESSAGE', 'rpc', `got ${describe(message)}, which is not JSON-RPC`, {
        cause: message,
      })
      report(this.#onNoise, noise)
    } else if (Array.isArray(message) && message.length > MAX_BATCH) this.#outbox.refuse(failure(null, BUSY))
    else if (Array.isArray(message) && message.length > 0) {
      const requests = message.filter((member) => !this.#takeResponse(member, Math.ceil(weight / message.length)))
      if (requests.length > 0) this.#inOrder(requests, true, size, weight)
    } else if (!this.#takeResponse(message, weight)) this.#inOrder([message], false, size, weight)
  }

  onBadMessage(error: WireError): 'noise' | 'answered' | undefined {
    this.#lastBadMessage = error.message
    if (error.code !== 'BAD_MESSAGE') return undefined
    if (this.#onNoise) report(this.#onNoise, error)
    else this.#outbox.refuse(failure(null, PARSE_ERROR))
    return this.#onNoise ? 'noise' : 'answered'
  }

  onEnd(fault: Fault | undefined): void {
    const hint = this.#lastBadMessage ? `, after a bad message: ${this.#lastBadMessage}` : ''
    const problem = `the connection has closed${hint}${fault ? `: ${reason(fault.error)}` : ''}`
    this.closure ??= () => new WireError('CLOSED', 'rpc', problem, { cause: fault?.error })
    const { closure } = this
    this.calls.rejectAll(closure)
    this.#endStreams(closure)
  }

  onLoss(error: unknown): void {
    this.#endStreams(() => error)
  }

  onQuit(): void {
    this.#hasQuit = true
    this.scheduler.clear()
    this.#streamScheduler.clear()
    this.#responder.cancellable.clear()
    for (const batch of this.#outbox.gathering) batch.finish()
  }

  /** Not from inside the channel's step, since a generator is the user's code. */
  #endStreams(makeReason: () => unknown): void {
    queueMicrotask(() => this.#responder.producers.end(makeReason()))
  }

  /** Requests about streams free memory, and may wait for ever, so only those in the queue make it full. */
  #isFull(scheduler: Scheduler): boolean {
    if (scheduler === this.scheduler ? scheduler.isIdle : scheduler.queuedBytes === 0) return false
    // Only reading on frees the values that wait for the peer to ask.
    return scheduler.queuedBytes >= this.#maxQueuedBytes || this.port.spareBytes + this.#responder.producers.weight < 0
  }

  #isForUs(message: unknown): boolean {
    const isOurs = (member: unknown): boolean =>
      isJsonRpc(member) || (isResponse(member) && this.calls.knows(member.id))
    return Array.isArray(message) ? message.some(isOurs) : isOurs(message)
  }

  #takeResponse(message: unknown, weight: number = 0): boolean {
    if (!isResponse(message)) return false
    if (this.calls.knows(message.id)) {
      // A rejection takes several jobs to reach its caller.
      if (this.calls.settle(message, weight)) this.#afterCaller ??= afterJob
      else this.#afterCaller = afterBurst
      return true
    }
    const stray = new WireError(
      'BAD_MESSAGE',
      'rpc',
      `got an answer with the id ${describe(message.id)}, which no call has`,
    )
    this.port.countBadMessage(stray)
    this.onError(message.error ? toRpcError(message.error) : stray)
    return true
  }

  #inOrder(messages: unknown[], isBatch: boolean, size: number, weight: number): void {
    if (!this.#afterCaller) {
      this.#dispatch(messages, isBatch, size, weight)
      return
    }
    this.#isHoldingBack = true
    this.#afterCaller(() => {
      this.#afterCaller = undefined
      this.#isHoldingBack = false
      this.#dispatch(messages, isBatch, size, weight)
      this.port.resume()
    })
  }

  #dispatch(messages: unknown[], isBatch: boolean, size: number, weight: number): void {
    const areHandlersFull = this.#isFull(this.scheduler)
    const areStreamsFull = this.#isFull(this.#streamScheduler)
    const answers: Answers = isBatch ? new Batch(this.#outbox, messages.length) : this.#outbox
    const share = (total: number): number => Math.ceil(total / messages.length) + REQUEST_COST
    if (!areHandlersFull && !areStreamsFull) this.#overflowBytes = 0
    for (const message of messages) {
      if (this.#hasQuit) break
      const isValid = isRequest(message)
      const isAboutStream = isValid && this.#responder.isAboutStream(message.method)
      const scheduler = isAboutStream ? this.#streamScheduler : this.scheduler
      const isFull = isAboutStream ? areStreamsFull : areHandlersFull
      if (isValid && this.#takeCancellation(message)) answers.add(undefined)
      else if (isFull && !(isValid && message.id === undefined)) answers.refuse(failure(idOf(message), BUSY))
      else {
        if (isFull) this.#overflowBytes += share(weight)
        if (isValid) this.#checkId(message)
        const job = isValid
          ? new Invocation(this.#responder, scheduler, message, answers, share(size), share(weight))
          : invalid(idOf(message), answers, share(size))
        scheduler.add(job)
      }
    }
  }

  /** True if that is all there is to do about the message. */
  #takeCancellation({ id, method, params }: Request): boolean {
    const { dialect, cancellable, methods, intercept } = this.#responder
    if (method !== dialect?.cancel || id !== undefined) return false
    const { [dialect.idKey]: target, reason } = Object(params)
    // The two ends' ids overlap, and the peer's own request comes first.
    if (cancellable.has(target)) cancellable.get(target)?.cancel()
    else if (dialect.subscribe && this.calls.methodOf(target) === dialect.subscribe)
      this.#takeResponse({
        id: target,
        error: { ...CANCELLED, ...(typeof reason === 'string' && { message: reason }) },
      })
    return !Object.hasOwn(methods, method) && !intercept
  }

  #checkId({ id, method }: Request): void {
    if (typeof id !== 'number' || Math.abs(id) <= Number.MAX_SAFE_INTEGER) return
    const problem = `got an id near ${id}, which may have been rounded, so the peer may not know its answer; set bigint: true on the JSON layer`
    this.onError(new WireError('BAD_MESSAGE', 'rpc', problem), method)
  }
}
