import { type Charge, isAbortBy } from '@wirestack/connection'
import { isThenable, WireError } from '@wirestack/core'
import type { Answers } from './answers.ts'
import { captureContext } from './async-context.ts'
import { onAbort } from './on-abort.ts'
import {
  CANCELLED,
  failure,
  type Id,
  INTERNAL_ERROR,
  METHOD_NOT_FOUND,
  type Request,
  type Response,
  success,
} from './protocol.ts'
import type { Responder } from './responder.ts'
import { Refusal, RpcError } from './rpc-error.ts'
import type { Scheduler, Task } from './scheduler.ts'
import { ABORT, isStream, type Streamable } from './streams/enumerable.ts'
import { hasOtherUser } from './streams/iterables.ts'
import type { Producer } from './streams/producer.ts'
import { ReturnedStreams } from './streams/returned-streams.ts'
import type { RpcContext, RpcPeer } from './types.ts'

/** What a handler is given. It shows nothing of the invocation but what is public. */
class Context implements RpcContext {
  readonly id: Id | undefined
  readonly peer: RpcPeer
  readonly reply: (result: unknown) => Promise<void>
  readonly #invocation: Invocation

  constructor(invocation: Invocation, id: Id | undefined, peer: RpcPeer) {
    this.#invocation = invocation
    this.id = id
    this.peer = peer
    this.reply = (result) => invocation.reply(result)
  }

  get signal(): AbortSignal {
    return this.#invocation.signal
  }
}

/** One request or notification, from the queue to its answer. */
export class Invocation implements Task {
  size: number
  readonly charge: Charge
  readonly #responder: Responder
  readonly #scheduler: Scheduler
  readonly #answers: Answers
  readonly #id: Id | undefined
  readonly #method: string
  /** True if a closing server waits for this request, and for its stream. */
  readonly #isAwaited: boolean
  /** Let go of when the handler starts, since a handler may keep its context for ever. */
  #params: unknown
  #controller: AbortController | undefined
  #abortReason: unknown
  #stopListening: (() => void) | undefined
  #isCancelled: boolean = false
  #hasAbortedStream: boolean = false
  /** The stream of which the answer is a page. */
  #producer: Producer | undefined
  #streams: ReturnedStreams | undefined
  #state: 'queued' | 'running' | 'answered' | 'finished' = 'queued'

  constructor(
    responder: Responder,
    scheduler: Scheduler,
    { id, method, params }: Request,
    answers: Answers,
    size: number,
    charge: Charge,
  ) {
    this.size = size
    this.charge = charge
    this.#responder = responder
    this.#scheduler = scheduler
    this.#answers = answers
    this.#id = id
    this.#method = method
    this.#isAwaited = !responder.shutdown.hasBegun
    this.#params = params ?? undefined
    if (responder.dialect && id !== undefined) responder.cancellable.set(id, this)
  }

  // Made on demand, because an AbortController costs more than the rest of a call.
  get signal(): AbortSignal {
    if (!this.#controller) {
      this.#controller = new AbortController()
      const { signal } = this.#responder.channel
      if (this.#abortReason || signal.aborted) this.#abort(signal.reason)
      else if (!this.#isOver) this.#stopListening = onAbort(signal, () => this.#abort(signal.reason))
    }
    return this.#controller.signal
  }

  /** The peer has given up. A request that has not started never will. */
  cancel(): void {
    this.#isCancelled = true
    this.#abort(new WireError('CLOSED', 'rpc', 'the peer has cancelled the request'))
    this.#producer?.close()
    if (this.#state !== 'queued') return
    this.#params = undefined
    this.#scheduler.cancel(this)
    this.#fail(this.#abortReason)
  }

  reply(result: unknown): Promise<void> {
    if (this.#state !== 'running') throw new TypeError('rpc: this request has already been answered')
    if (isStream(result)) throw new TypeError('rpc: reply() cannot stream; return the iterable from the handler')
    this.#answer(this.#success(result))
    const left = this.#answers.flush()
    // In a batch the answer waits for the other members, which may be queued behind this one.
    const endWait = this.#answers.isGathering ? this.#scheduler.beginWait() : undefined
    if (endWait) left.then(endWait, endWait)
    return left
  }

  run(): Promise<void> | undefined {
    if (this.#state !== 'queued') return undefined
    const { intercept, peer, producers } = this.#responder
    const params = this.#params
    const context = new Context(this, this.#id, peer)
    this.#params = undefined
    this.#state = 'running'
    // A consumer that has left will never ask again, so its stream is freed whatever an interceptor says.
    if (this.#method === ABORT && this.#responder.isAboutStream(ABORT)) this.#hasAbortedStream = producers.abort(params)
    if (this.#answers.isTooLarge && this.#id !== undefined) return this.#finish(failure(this.#id, INTERNAL_ERROR))
    try {
      if (!intercept) return this.#settle(this.#handle(params, context))
      const next = async (changed: unknown = params): Promise<unknown> => {
        const inContext = captureContext()
        const returned = this.#handle(changed, context)
        const result = isThenable(returned) ? await returned : returned
        if (this.#state !== 'answered' && this.#isStream(result)) this.#returned.add(result, inContext)
        this.#cleanUpIfOver()
        return result
      }
      return this.#settle(intercept({ method: this.#method, params, context }, next))
    } catch (error) {
      return this.#fail(error)
    }
  }

  #handle(params: unknown, context: Context): unknown {
    const { methods, producers } = this.#responder
    const method = this.#method
    const handler = Object.hasOwn(methods, method) ? methods[method] : undefined
    if (typeof handler === 'function') return handler.call(methods, params, context)
    if (!this.#responder.isAboutStream(method)) throw new Refusal(METHOD_NOT_FOUND)
    if (method === ABORT) return this.#hasAbortedStream ? undefined : producers.find(params).abort()
    return this.#isWanted ? this.#nextPage(producers.find(params)) : undefined
  }

  #settle(result: unknown): Promise<void> | undefined {
    if (!isThenable(result)) return this.#succeed(result)
    return Promise.resolve(result).then(
      (value) => this.#succeed(value),
      (error) => this.#fail(error),
    )
  }

  /** True while an answer would reach a caller. */
  get #isWanted(): boolean {
    return this.#state === 'running' && this.#id !== undefined && !this.#isCancelled
  }

  #success(result: unknown): Response | undefined {
    return this.#id === undefined ? undefined : success(this.#id, result, this.#responder.dialect?.noResult ?? null)
  }

  #succeed(result: unknown): Promise<void> | undefined {
    try {
      if (this.#state !== 'running') return this.#finish(undefined)
      return this.#isStream(result) ? this.#stream(result) : this.#finish(this.#success(result))
    } catch (error) {
      return this.#fail(error)
    }
  }

  /** Nobody reads a notification's result, so a stream that its handler returns by accident must not be closed. */
  #isStream(result: unknown): result is Streamable {
    return isStream(result) && !(this.#id === undefined && hasOtherUser(result))
  }

  get #returned(): ReturnedStreams {
    this.#streams ??= new ReturnedStreams(this.#responder.producers, {
      weight: this.charge.bytes,
      isAwaited: this.#isAwaited,
      hasAborted: () => this.#controller?.signal.aborted === true,
      abort: (reason) => this.#abort(reason),
      explain: (error, hasConsumer) => this.#explain(error, hasConsumer),
      onStreamEnd: () => this.#cleanUpIfOver(),
    })
    return this.#streams
  }

  #stream(iterable: Streamable): Promise<void> | undefined {
    const producer = this.#returned.open(iterable)
    if (this.#isWanted && this.#responder.producers.canSend) return this.#settle(this.#nextPage(producer))
    producer.close()
    throw new Refusal(CANCELLED)
  }

  #nextPage(producer: Producer): Promise<object> {
    const page = producer.nextPage()
    this.#producer = producer
    return page
  }

  #abort(reason: unknown): void {
    this.#abortReason ??= reason
    this.#controller?.abort(this.#abortReason)
  }

  /** Tells `onError` of an error that the peer will not learn of, and gives what the peer may be told. */
  #explain(error: unknown, hasCaller: boolean): RpcError {
    const { dialect, onError, channel } = this.#responder
    const isForPeer = error instanceof RpcError && Number.isInteger(error.code)
    if (isForPeer && (hasCaller || error instanceof Refusal)) return error
    if (error instanceof RpcError && !isForPeer) {
      const problem = `rpc: the code of an RpcError must be an integer, so the peer got ${INTERNAL_ERROR.code}; put other codes in its data`
      onError(new TypeError(problem, { cause: error }), this.#method)
    } else if (!isAbortBy(this.#abortReason, error) && !isAbortBy(channel.signal.reason, error))
      onError(error, this.#method)
    return error instanceof RpcError ? error : new Refusal((this.#isCancelled && dialect?.cancelled) || INTERNAL_ERROR)
  }

  #fail(error: unknown): undefined {
    const hasCaller = this.#id !== undefined && this.#state === 'running'
    return this.#finish(failure(this.#id ?? null, this.#explain(error, hasCaller)))
  }

  #finish(response: Response | undefined): undefined {
    if (this.#state === 'queued' || this.#state === 'running') this.#answer(response)
    this.#state = 'finished'
    this.#cleanUpIfOver()
  }

  /** A handler's signal lasts as long as its stream. */
  get #isOver(): boolean {
    return this.#state === 'finished' && !this.#streams?.isOpen
  }

  #cleanUpIfOver(): void {
    if (!this.#isOver) return
    this.#stopListening?.()
    this.#streams?.freeAll(this.#abortReason)
  }

  #answer(response: Response | undefined): void {
    const { cancellable, dialect } = this.#responder
    this.#state = 'answered'
    if (dialect && cancellable.get(this.#id) === this) cancellable.delete(this.#id)
    const isUnwanted = this.#id === undefined || (this.#isCancelled && !dialect?.cancelled)
    if (this.#producer && response && !isUnwanted) this.#producer.send(response, this.#answers)
    else this.#answers.add(isUnwanted ? undefined : response)
  }
}
