import type { Outbox } from './outbox.ts'
import {
  failure,
  INTERNAL_ERROR,
  INVALID_REQUEST,
  idOf,
  isRequest,
  METHOD_NOT_FOUND,
  type Request,
  type Response,
  success,
} from './protocol.ts'
import { RpcError } from './rpc-error.ts'
import type { Scheduler } from './scheduler.ts'
import type { AnyApi, Handlers, RpcContext, RpcPeer } from './types.ts'

/** What running a handler needs of its peer. */
export interface Host {
  readonly peer: RpcPeer
  readonly methods: Handlers<AnyApi>
  readonly scheduler: Scheduler
  /** The controllers of the signals that running handlers have asked for. */
  readonly controllers: Set<AbortController>
  /** Set once handlers should give up. */
  aborted: { reason: unknown } | undefined
  onError(error: unknown, method?: string): void
}

/** Answers one message. It returns a promise, which never rejects, unless it has already finished. */
export function respond(host: Host, message: unknown, outbox: Outbox): Promise<void> | undefined {
  if (!isRequest(message)) return outbox.add(failure(idOf(message), INVALID_REQUEST))
  return new Invocation(host, message, outbox).run()
}

/** One run of a handler. It is also that handler's context. */
class Invocation implements RpcContext {
  readonly #host: Host
  readonly #request: Request
  readonly #outbox: Outbox
  #controller: AbortController | undefined
  #isAnswered: boolean = false
  /** Set while the peer is slow to take the answer. The handler keeps its slot until then. */
  #sending: Promise<void> | undefined

  constructor(host: Host, request: Request, outbox: Outbox) {
    this.#host = host
    this.#request = request
    this.#outbox = outbox
  }

  get peer(): RpcPeer {
    return this.#host.peer
  }

  // Made on demand, because an AbortController costs more than the rest of a call.
  get signal(): AbortSignal {
    if (!this.#controller) {
      this.#controller = new AbortController()
      if (this.#host.aborted) this.#controller.abort(this.#host.aborted.reason)
      else this.#host.controllers.add(this.#controller)
    }
    return this.#controller.signal
  }

  readonly reply = (result: unknown): Promise<void> => {
    if (this.#isAnswered) throw new TypeError('rpc: this request has already been answered')
    this.#answer(success(this.#request.id ?? null, result))
    // In a batch the answer waits for the other members, which may be queued behind this one.
    const endWait = this.#outbox.isComplete ? undefined : this.#host.scheduler.beginWait()
    const left = this.#outbox.left()
    if (endWait) left.then(endWait, endWait)
    return left
  }

  run(): Promise<void> | undefined {
    const { methods } = this.#host
    const { method, params, id = null } = this.#request
    try {
      const handler = Object.hasOwn(methods, method) ? methods[method] : undefined
      if (typeof handler !== 'function') return this.#answer(failure(id, METHOD_NOT_FOUND))
      const result = handler.call(methods, params ?? undefined, this) as PromiseLike<unknown> | undefined
      if (typeof result?.then !== 'function') return this.#finish(success(id, result))
      return Promise.resolve(result).then(
        (value) => this.#finish(success(id, value)),
        (error) => this.#fail(error),
      )
    } catch (error) {
      return this.#fail(error)
    }
  }

  #fail(error: unknown): Promise<void> | undefined {
    const { method, id } = this.#request
    const { aborted } = this.#host
    const reachesPeer = error instanceof RpcError && id !== undefined && !this.#isAnswered
    const gaveUpAsAsked =
      aborted && (error === aborted.reason || (error as Error | undefined)?.cause === aborted.reason)
    if (!reachesPeer && !gaveUpAsAsked) this.#host.onError(error, method)
    return this.#finish(failure(id ?? null, error instanceof RpcError ? error : INTERNAL_ERROR))
  }

  #finish(response: Response): Promise<void> | undefined {
    if (this.#controller) this.#host.controllers.delete(this.#controller)
    return this.#isAnswered ? this.#sending : this.#answer(response)
  }

  #answer(response: Response): Promise<void> | undefined {
    this.#isAnswered = true
    this.#sending = this.#outbox.add(this.#request.id === undefined ? undefined : response)
    return this.#sending
  }
}
