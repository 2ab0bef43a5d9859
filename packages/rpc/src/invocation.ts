import { type Channel, isAbortBy, report } from '@wirestack/connection'
import { WireError } from '@wirestack/core'
import type { Answers } from './answers.ts'
import { DIALECTS, type Dialect } from './dialects.ts'
import { failure, type Id, INTERNAL_ERROR, METHOD_NOT_FOUND, type Request, type Response, success } from './protocol.ts'
import { RpcError } from './rpc-error.ts'
import type { Job, Scheduler } from './scheduler.ts'
import type { AnyApi, Handlers, RpcContext, RpcOptions, RpcPeer } from './types.ts'

/** The handlers of one peer, and the invocations of them that can be told to stop. */
export class Responder {
  readonly peer: RpcPeer
  readonly methods: Handlers<AnyApi>
  readonly dialect: Dialect | undefined
  readonly onError: (error: unknown, method?: string) => void
  /** Under a dialect, every open request by its id. */
  readonly cancellable: Map<unknown, Invocation> = new Map()
  /** The running handlers that have asked for their signal. One listener on the channel's signal serves them all. */
  readonly listening: Set<Invocation> = new Set()
  readonly #channel: Channel
  #closing: AbortSignal | undefined

  constructor(channel: Channel, peer: RpcPeer, { methods = {}, dialect, onError }: RpcOptions) {
    this.#channel = channel
    this.peer = peer
    this.methods = methods
    this.dialect = dialect && DIALECTS[dialect]
    this.onError = (error, method) => report(onError, error, method)
  }

  /** Aborts when all handlers should give up. */
  get closing(): AbortSignal {
    const { signal } = this.#channel
    if (!this.#closing) {
      this.#closing = signal
      signal.addEventListener('abort', () => {
        for (const invocation of this.listening) invocation.abort(signal.reason)
        this.listening.clear()
      })
    }
    return signal
  }
}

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
export class Invocation implements Job {
  size: number
  weight: number
  readonly #responder: Responder
  readonly #scheduler: Scheduler
  readonly #answers: Answers
  readonly #id: Id | undefined
  readonly #method: string
  /** Let go of when the handler starts, since a handler may keep its context for ever. */
  #params: unknown
  #controller: AbortController | undefined
  /** Set if the peer has cancelled this request. */
  #cancelled: WireError | undefined
  #state: 'queued' | 'running' | 'answered' | 'finished' = 'queued'

  constructor(
    responder: Responder,
    scheduler: Scheduler,
    { id, method, params }: Request,
    answers: Answers,
    size: number,
    weight: number,
  ) {
    this.size = size
    this.weight = weight
    this.#responder = responder
    this.#scheduler = scheduler
    this.#answers = answers
    this.#id = id
    this.#method = method
    this.#params = params ?? undefined
    if (responder.dialect && id !== undefined) responder.cancellable.set(id, this)
  }

  // Made on demand, because an AbortController costs more than the rest of a call.
  get signal(): AbortSignal {
    if (!this.#controller) {
      this.#controller = new AbortController()
      const { closing } = this.#responder
      if (this.#cancelled || closing.aborted) this.abort(this.#cancelled ?? closing.reason)
      else if (this.#state !== 'finished') this.#responder.listening.add(this)
    }
    return this.#controller.signal
  }

  abort(reason: unknown): void {
    this.#controller?.abort(reason)
  }

  /** The peer has given up. A request that has not started never will. */
  cancel(): void {
    this.#cancelled ??= new WireError('CLOSED', 'rpc', 'the peer has cancelled the request')
    this.abort(this.#cancelled)
    if (this.#state !== 'queued') return
    this.#params = undefined
    this.#scheduler.cancel(this)
    this.#fail(this.#cancelled)
  }

  reply(result: unknown): Promise<void> {
    if (this.#state !== 'running') throw new TypeError('rpc: this request has already been answered')
    this.#answer(this.#success(result))
    const left = this.#answers.flush()
    // In a batch the answer waits for the other members, which may be queued behind this one.
    const endWait = this.#answers.isGathering ? this.#scheduler.beginWait() : undefined
    if (endWait) left.then(endWait, endWait)
    return left
  }

  run(): Promise<void> | undefined {
    if (this.#state !== 'queued') return undefined
    const { methods, peer } = this.#responder
    const params = this.#params
    this.#params = undefined
    this.#state = 'running'
    try {
      const handler = Object.hasOwn(methods, this.#method) ? methods[this.#method] : undefined
      const isPointless = this.#answers.isTooLarge && this.#id !== undefined
      if (typeof handler !== 'function' || isPointless) return this.#finish(failure(this.#id ?? null, METHOD_NOT_FOUND))
      const result = handler.call(methods, params, new Context(this, this.#id, peer)) as
        | PromiseLike<unknown>
        | undefined
      if (typeof result?.then !== 'function') return this.#succeed(result)
      return Promise.resolve(result).then(
        (value) => this.#succeed(value),
        (error) => this.#fail(error),
      )
    } catch (error) {
      return this.#fail(error)
    }
  }

  #success(result: unknown): Response | undefined {
    return this.#id === undefined ? undefined : success(this.#id, result, this.#responder.dialect?.noResult ?? null)
  }

  #succeed(result: unknown): undefined {
    try {
      return this.#finish(this.#state === 'running' ? this.#success(result) : undefined)
    } catch (error) {
      return this.#fail(error)
    }
  }

  #fail(error: unknown): undefined {
    const { dialect, onError } = this.#responder
    const isMeantForPeer = error instanceof RpcError && Number.isInteger(error.code)
    const reachesPeer = isMeantForPeer && this.#id !== undefined && this.#state === 'running'
    if (error instanceof RpcError && !isMeantForPeer) {
      const problem = `rpc: the code of an RpcError must be an integer, so the peer got ${INTERNAL_ERROR.code}; put other codes in its data`
      onError(new TypeError(problem, { cause: error }), this.#method)
    } else if (!reachesPeer && !isAbortBy(this.#cancelled, error) && !isAbortBy(this.#responder.closing.reason, error))
      onError(error, this.#method)
    const otherwise = (this.#cancelled && dialect?.cancelled) || INTERNAL_ERROR
    return this.#finish(failure(this.#id ?? null, error instanceof RpcError ? error : otherwise))
  }

  #finish(response: Response | undefined): undefined {
    if (this.#controller) this.#responder.listening.delete(this)
    if (this.#state === 'queued' || this.#state === 'running') this.#answer(response)
    this.#state = 'finished'
  }

  #answer(response: Response | undefined): void {
    const { cancellable, dialect } = this.#responder
    this.#state = 'answered'
    if (dialect && cancellable.get(this.#id) === this) cancellable.delete(this.#id)
    const isUnwanted = this.#id === undefined || (this.#cancelled && !dialect?.cancelled)
    this.#answers.add(isUnwanted ? undefined : response)
  }
}
