import { WireError } from '@wirestack/core'
import type { Answers } from './answers.ts'
import type { Dialect } from './dialects.ts'
import { failure, type Id, INTERNAL_ERROR, METHOD_NOT_FOUND, type Request, type Response, success } from './protocol.ts'
import { RpcError } from './rpc-error.ts'
import type { Job, Scheduler } from './scheduler.ts'
import type { AnyApi, Handlers, RpcContext, RpcPeer } from './types.ts'

/** What running a handler needs of its peer. */
export interface Host {
  readonly peer: RpcPeer
  readonly methods: Handlers<AnyApi>
  readonly dialect: Dialect | undefined
  readonly scheduler: Scheduler
  /** The running handlers that have asked for their signal, and under a dialect every open request by its id. */
  readonly listening: Set<Invocation>
  readonly cancellable: Map<unknown, Invocation>
  /** Set once all handlers should give up. */
  aborted: { reason: unknown } | undefined
  onError(error: unknown, method?: string): void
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
  readonly #host: Host
  readonly #answers: Answers
  readonly #id: Id | undefined
  readonly #method: string
  /** Let go of when the handler starts, since a handler may keep its context for ever. */
  #params: unknown
  #controller: AbortController | undefined
  /** Set if the peer has cancelled this request. */
  #cancelled: { reason: unknown } | undefined
  #state: 'queued' | 'running' | 'answered' | 'finished' = 'queued'

  constructor(host: Host, { id, method, params }: Request, answers: Answers, size: number, weight: number) {
    this.size = size
    this.weight = weight
    this.#host = host
    this.#answers = answers
    this.#id = id
    this.#method = method
    this.#params = params ?? undefined
    if (host.dialect && id !== undefined) host.cancellable.set(id, this)
  }

  // Made on demand, because an AbortController costs more than the rest of a call.
  get signal(): AbortSignal {
    if (!this.#controller) {
      this.#controller = new AbortController()
      const aborted = this.#cancelled ?? this.#host.aborted
      if (aborted) this.abort(aborted.reason)
      else if (this.#state !== 'finished') this.#host.listening.add(this)
    }
    return this.#controller.signal
  }

  abort(reason: unknown): void {
    this.#controller?.abort(reason)
  }

  /** The peer has given up. A request that has not started never will. */
  cancel(): void {
    this.#cancelled ??= { reason: new WireError('CLOSED', 'rpc', 'the peer has cancelled the request') }
    this.abort(this.#cancelled.reason)
    if (this.#state !== 'queued') return
    this.#params = undefined
    this.#host.scheduler.hollow(this)
    this.#fail(this.#cancelled.reason)
  }

  reply(result: unknown): Promise<void> {
    if (this.#state !== 'running') throw new TypeError('rpc: this request has already been answered')
    this.#answer(this.#success(result))
    const left = this.#answers.left()
    // In a batch the answer waits for the other members, which may be queued behind this one.
    const endWait = this.#answers.isGathering ? this.#host.scheduler.beginWait(Infinity) : undefined
    if (endWait) left.then(endWait, endWait)
    return left
  }

  run(): Promise<void> | undefined {
    if (this.#state !== 'queued') return undefined
    const { methods, peer } = this.#host
    const params = this.#params
    this.#params = undefined
    this.#state = 'running'
    try {
      const handler = Object.hasOwn(methods, this.#method) ? methods[this.#method] : undefined
      const isPointless = this.#answers.isSpoilt && this.#id !== undefined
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
    return this.#id === undefined ? undefined : success(this.#id, result, this.#host.dialect?.noResult ?? null)
  }

  #succeed(result: unknown): undefined {
    try {
      return this.#finish(this.#state === 'running' ? this.#success(result) : undefined)
    } catch (error) {
      return this.#fail(error)
    }
  }

  #fail(error: unknown): undefined {
    const { aborted, dialect, onError } = this.#host
    const isFor = (cause: { reason: unknown } | undefined): boolean =>
      cause !== undefined && (error === cause.reason || (error as Error | undefined)?.cause === cause.reason)
    const isMeantForPeer = error instanceof RpcError && Number.isInteger(error.code)
    const reachesPeer = isMeantForPeer && this.#id !== undefined && this.#state === 'running'
    if (error instanceof RpcError && !isMeantForPeer) {
      const problem = `rpc: the code of an RpcError must be an integer, so the peer got ${INTERNAL_ERROR.code}; put other codes in its data`
      onError(new TypeError(problem, { cause: error }), this.#method)
    } else if (!reachesPeer && !isFor(aborted) && !isFor(this.#cancelled)) onError(error, this.#method)
    const otherwise = (this.#cancelled && dialect?.cancelled) || INTERNAL_ERROR
    return this.#finish(failure(this.#id ?? null, error instanceof RpcError ? error : otherwise))
  }

  #finish(response: Response | undefined): undefined {
    if (this.#controller) this.#host.listening.delete(this)
    if (this.#state === 'queued' || this.#state === 'running') this.#answer(response)
    this.#state = 'finished'
  }

  #answer(response: Response | undefined): void {
    const { cancellable, dialect } = this.#host
    this.#state = 'answered'
    if (dialect && cancellable.get(this.#id) === this) cancellable.delete(this.#id)
    const isUnwanted = this.#id === undefined || (this.#cancelled && !dialect?.cancelled)
    this.#answers.add(isUnwanted ? undefined : response)
  }
}
