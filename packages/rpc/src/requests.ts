import { WireError } from '@wirestack/core'
import type { Answers } from './answers.ts'
import { Batch } from './batch.ts'
import type { Calls } from './calls.ts'
import { Invocation } from './invocation.ts'
import type { Memory } from './memory.ts'
import type { Outbox } from './outbox.ts'
import {
  BUSY,
  CANCELLED,
  CLOSING,
  type ErrorObject,
  failure,
  INVALID_REQUEST,
  idOf,
  isRequest,
  type Request,
} from './protocol.ts'
import type { Responder } from './responder.ts'
import type { Scheduler } from './scheduler.ts'

/** What a request is taken to cost beside its own bytes. */
const REQUEST_COST: number = 256

/** A notification cannot be refused. While we must read on past a full queue, this much of them is kept beyond it. */
const MAX_OVERFLOW_BYTES: number = 32 * 1024 * 1024

/** Requests about our streams have a queue of their own, so that they neither wait for handlers nor keep one waiting. */
interface Schedulers {
  readonly handlers: Scheduler
  readonly streams: Scheduler
}

type OpenCalls = Pick<Calls, 'size' | 'methodOf' | 'settle'>

/** The peer's requests and notifications. It queues each for its handler, or refuses it if the queue is full. */
export class Requests {
  readonly #responder: Responder
  readonly #handlers: Scheduler
  readonly #streams: Scheduler
  readonly #outbox: Outbox
  readonly #memory: Memory
  readonly #calls: OpenCalls
  readonly #maxQueuedBytes: number
  /** The batches that are still gathering answers. */
  readonly #batches: Set<Batch> = new Set()
  #overflowBytes: number = 0
  #hasQuit: boolean = false

  constructor(
    responder: Responder,
    { handlers, streams }: Schedulers,
    outbox: Outbox,
    memory: Memory,
    calls: OpenCalls,
    maxQueuedBytes: number,
  ) {
    this.#responder = responder
    this.#handlers = handlers
    this.#streams = streams
    this.#outbox = outbox
    this.#memory = memory
    this.#calls = calls
    this.#maxQueuedBytes = maxQueuedBytes
  }

  /** A full queue pauses the peer, unless we need its answers or cancellations, which would be stuck behind its requests. */
  get hasRoom(): boolean {
    if (!this.#isFull(this.#handlers) && !this.#isFull(this.#streams)) return true
    const mustReadOn = this.#calls.size > 0 || this.#responder.dialect !== undefined
    return mustReadOn && this.#overflowBytes < MAX_OVERFLOW_BYTES
  }

  /** The heap that requests hold while their handlers may be waiting for the peer. */
  get stuckBytes(): number {
    return this.#handlers.isWaiting ? this.#memory.requestBytes : 0
  }

  get isIdle(): boolean {
    return this.#handlers.isIdle && this.#streams.isIdle
  }

  /** Takes the requests of one message, which has `size` bytes and takes `weight` bytes of heap. */
  add(messages: unknown[], isBatch: boolean, size: number, weight: number): void {
    const areHandlersFull = this.#isFull(this.#handlers)
    const areStreamsFull = this.#isFull(this.#streams)
    const answers = isBatch ? this.#openBatch(messages.length) : this.#outbox
    const sizeEach = Math.ceil(size / messages.length) + REQUEST_COST
    const weightEach = Math.ceil(weight / messages.length) + REQUEST_COST
    if (!areHandlersFull && !areStreamsFull) this.#overflowBytes = 0
    for (const message of messages) {
      if (this.#hasQuit) break
      const isValid = isRequest(message)
      const isAboutStream = isValid && this.#responder.isAboutStream(message.method)
      const scheduler = isAboutStream ? this.#streams : this.#handlers
      const isFull = isAboutStream ? areStreamsFull : areHandlersFull
      if (this.#responder.shutdown.hasCaughtUp && !isAboutStream) this.#turnAway(message, answers)
      else if (isValid && this.#takeCancellation(message)) answers.add(undefined)
      else if (isFull && !(isValid && message.id === undefined)) answers.refuse(failure(idOf(message), BUSY))
      else if (isValid) {
        if (isFull) this.#overflowBytes += weightEach
        this.#checkId(message)
        const charge = this.#memory.chargeRequest(weightEach)
        scheduler.add(new Invocation(this.#responder, scheduler, message, answers, sizeEach, charge))
      } else this.#queueInvalid(message, answers, sizeEach)
    }
  }

  /** Answers a message whose requests, if it holds any, we will not look at. */
  refuseUnread(error: ErrorObject): void {
    this.#outbox.refuse(failure(null, error))
  }

  /** No request for a further page can come, or none could be answered. */
  endStreams(makeReason: () => unknown): void {
    // Not from inside the channel's step, since a generator is the user's code.
    queueMicrotask(() => this.#responder.producers.end(makeReason()))
  }

  /** Drops the requests that have not started, and takes no more. */
  quit(): void {
    this.#hasQuit = true
    this.#handlers.clear()
    this.#streams.clear()
    this.#responder.cancellable.clear()
    for (const batch of this.#batches) batch.finish()
  }

  /** Requests about streams free memory, and may wait for ever, so only those in the queue make it full. */
  #isFull(scheduler: Scheduler): boolean {
    if (scheduler === this.#handlers ? scheduler.isIdle : scheduler.queuedBytes === 0) return false
    // Only reading on frees the values that wait for the peer to ask.
    const spareBytes = this.#memory.spareBytes + this.#responder.producers.weight
    return scheduler.queuedBytes >= this.#maxQueuedBytes || spareBytes < 0
  }

  #openBatch(size: number): Answers {
    const batch: Batch = new Batch(this.#outbox, this.#memory, size, () => this.#batches.delete(batch))
    this.#batches.add(batch)
    return batch
  }

  /** The end of the connection will tell the caller. But while a stream is open, that may be waiting for this very call. */
  #turnAway(message: unknown, answers: Answers): void {
    if (isRequest(message) && message.id !== undefined && this.#responder.shutdown.isStreaming)
      answers.refuse(failure(message.id, CLOSING))
    else answers.add(undefined)
  }

  /** An invalid request waits its turn like any other, so that a flood of them pauses the peer. */
  #queueInvalid(message: unknown, answers: Answers, size: number): void {
    const refusal = failure(idOf(message), INVALID_REQUEST)
    this.#handlers.add({ size, charge: this.#memory.chargeRequest(size), run: () => void answers.add(refusal) })
  }

  /** True if that is all there is to do about the message. */
  #takeCancellation({ id, method, params }: Request): boolean {
    const { dialect, cancellable, methods, intercept } = this.#responder
    if (method !== dialect?.cancel || id !== undefined) return false
    const { [dialect.idKey]: target, reason } = Object(params)
    // The two ends' ids overlap, and the peer's own request comes first.
    if (cancellable.has(target)) cancellable.get(target)?.cancel()
    else if (dialect.subscribe && this.#calls.methodOf(target) === dialect.subscribe) {
      const error = { ...CANCELLED, ...(typeof reason === 'string' && { message: reason }) }
      this.#calls.settle({ id: target, error }, 0)
    }
    return !Object.hasOwn(methods, method) && !intercept
  }

  #checkId({ id, method }: Request): void {
    if (typeof id !== 'number' || Math.abs(id) <= Number.MAX_SAFE_INTEGER) return
    const problem = `got an id near ${id}, which may have been rounded, so the peer may not know its answer; set bigint: true on the JSON layer`
    this.#responder.onError(new WireError('BAD_MESSAGE', 'rpc', problem), method)
  }
}
