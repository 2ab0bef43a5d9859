import { Deadline, ignore, type Port } from '@wirestack/connection'
import { describe, WireError } from '@wirestack/core'
import { onAbort } from './on-abort.ts'
import { type Request, toRpcError } from './protocol.ts'
import type { Scheduler } from './scheduler.ts'
import { Settlements, type Settlers, type Wait } from './settlements.ts'
import { TimeoutStarter } from './timeout-starter.ts'

/** Is given a result as it arrives, with the heap that it takes. It gets the result even if the call has given up. */
export type Observer = (result: unknown, weight: number) => void

/** How long a call waits, and who else hears of its result. */
export interface Terms {
  readonly timeout: number
  readonly signal?: AbortSignal | undefined
  /** Set for the calls of a stream. */
  readonly observer?: Observer | undefined
  /** Set for a request that no limit on the send queue may refuse, and that must not wait for the end of the burst. */
  readonly isUrgent?: boolean
}

interface Pending extends Settlers {
  readonly method: string
  readonly timeout: number
  readonly madeAt: number
  readonly stopListening: (() => void) | undefined
  readonly endWait: (() => void) | undefined
  deadline: Deadline | undefined
}

/**
 * How often the map of calls is replaced by a copy. V8 links each table of a Map to its successor, so once one is in the
 * old generation, every later call survives each minor collection. That took a fifth of our time.
 */
const RENEWAL_CALLS: number = 256

/** Sends our calls, and keeps those that have no answer yet. */
export class Calls {
  readonly #port: Pick<Port, 'sender' | 'resume'>
  readonly #scheduler: Pick<Scheduler, 'beginWait' | 'isIdle'>
  readonly #onGiveUp: (id: number, method: string, error: unknown) => void
  #pending: Map<unknown, Pending> = new Map()
  readonly #observers: Map<unknown, Observer> = new Map()
  readonly #settlements: Settlements = new Settlements()
  readonly #starter: TimeoutStarter = new TimeoutStarter(() => this.#startTimeouts())
  #lastTimedId: number = 0
  #lastId: number = 0
  /** Each makes the error that says why calls cannot be answered any more: any call, or any but a stream's. */
  #closure: (() => WireError) | undefined
  #plainClosure: (() => WireError) | undefined
  #hasLostAny: boolean = false

  /** `onGiveUp` hears of each call that times out or is aborted. */
  constructor(
    port: Pick<Port, 'sender' | 'resume'>,
    scheduler: Pick<Scheduler, 'beginWait' | 'isIdle'>,
    onGiveUp: (id: number, method: string, error: unknown) => void,
  ) {
    this.#port = port
    this.#scheduler = scheduler
    this.#onGiveUp = onGiveUp
  }

  get size(): number {
    return this.#pending.size
  }

  /** True once a call has failed because the connection had ended. */
  get hasLostAny(): boolean {
    return this.#hasLostAny
  }

  nextId(): number {
    return ++this.#lastId
  }

  /** True if we have made a call with this id, though it may have given up since. */
  knows(id: unknown): boolean {
    return typeof id === 'number' && id >= 1 && id <= this.#lastId
  }

  /** The method of the open call with this id, if there is one. */
  methodOf(id: unknown): string | undefined {
    return this.#pending.get(id)?.method
  }

  /** Sends a request and gives its answer, or throws. Errors name it `method`. */
  call(request: Request, method: string, terms: Terms): Promise<unknown> {
    const id = request.id as number
    const isCorked = this.#begin(terms)
    // The call is open before it is sent, because a transport in memory may answer inside the write.
    const answer = this.#open(id, method, terms)
    try {
      this.#port.sender.send(request, terms.isUrgent)
      return answer
    } catch (error) {
      this.forget(id)
      // A `toJSON` that closed the channel before it threw has had the call rejected already.
      answer.catch(ignore)
      throw error
    } finally {
      if (isCorked) this.#sendNow()
    }
  }

  /** Sends a batch, or throws. For each call it gives the answer, and for each notification what `send` gave. */
  callAll(requests: Request[], terms: Terms): unknown[] {
    const isCorked = this.#begin(terms)
    const answers = requests.map(({ id, method }) => (id ? this.#open(id as number, method, terms) : undefined))
    try {
      const sent = this.#port.sender.send(requests)
      return answers.map((answer) => answer ?? sent)
    } catch (error) {
      for (const { id } of requests) this.forget(id)
      for (const answer of answers) answer?.catch(ignore)
      throw error
    } finally {
      if (isCorked) this.#sendNow()
    }
  }

  /** Drops a call that nobody waits for. Its promise never settles. */
  forget(id: unknown): void {
    this.#take(id)
    this.#observers.delete(id)
  }

  /** Settles the call that a response belongs to, unless that has given up. */
  settle({ id, result, error }: Record<string, unknown>, weight: number): void {
    // JSON-RPC 1.0 habits live on: some peers send `error: null` beside a result.
    const isResult = error === undefined || error === null
    const call = this.#take(id)
    if (call && isResult) this.#settlements.resolve(call, result)
    else if (call) this.#settlements.refuse(call, () => toRpcError(error, call.method))
    const observer = this.#observers.size > 0 ? this.#observers.get(id) : undefined
    if (observer && this.#observers.delete(id) && isResult) observer(result, weight)
  }

  /** If any call has been answered since this was last asked, it gives the way to wait until its caller has run. */
  takeWaitForCallers(): Wait | undefined {
    return this.#settlements.takeWait()
  }

  /** Open calls fail with what `makeError` gives, and so do later ones, except those of a stream. */
  closeToPlainCalls(makeError: () => WireError): void {
    this.#plainClosure ??= makeError
    this.#hasLostAny ||= this.size > 0
    this.#starter.stop()
    this.#observers.clear()
    for (const id of this.#pending.keys()) this.#settlements.reject(this.#take(id) as Pending, makeError)
  }

  /** The same, with no exception. */
  close(makeError: () => WireError): void {
    this.#closure ??= makeError
    this.closeToPlainCalls(this.#closure)
  }

  /** Throws if the call may not be sent. True if it has corked the sender, so that `sendNow` must follow. */
  #begin({ signal, observer, isUrgent }: Terms): boolean {
    signal?.throwIfAborted()
    const closure = observer ? this.#closure : this.#plainClosure
    this.#hasLostAny ||= closure !== undefined
    if (closure) throw closure()
    // The only open call is usually awaited at once, so nothing is gained by holding it for a burst.
    if (this.size > 0 && !isUrgent) return false
    this.#port.sender.cork()
    return true
  }

  #sendNow(): void {
    this.#port.sender.uncork()
    // We now need an answer, which may lie behind a full queue.
    if (!this.#scheduler.isIdle) queueMicrotask(this.#port.resume)
  }

  #open(id: number, method: string, { timeout, signal, observer }: Terms): Promise<unknown> {
    if (id % RENEWAL_CALLS === 0 && this.size <= RENEWAL_CALLS) this.#pending = new Map(this.#pending)
    if (observer) this.#observers.set(id, observer)
    const madeAt = timeout === Infinity ? 0 : this.#starter.cover(timeout)
    return new Promise((resolve, reject) => {
      const endWait = this.#scheduler.beginWait()
      const stopListening = signal && onAbort(signal, () => this.#giveUp(id, () => signal.reason))
      this.#pending.set(id, { resolve, reject, method, timeout, madeAt, stopListening, endWait, deadline: undefined })
    })
  }

  #startTimeouts(): void {
    while (this.#lastTimedId < this.#lastId) {
      const id = ++this.#lastTimedId
      const call = this.#pending.get(id)
      if (!call) continue
      const timedOut = (): WireError =>
        new WireError('TIMEOUT', 'rpc', `no answer to ${describe(call.method)} within ${call.timeout} ms`)
      call.deadline = new Deadline(() => this.#giveUp(id, timedOut))
      call.deadline.restart(this.#starter.timeLeft(call.timeout, call.madeAt))
    }
  }

  #giveUp(id: number, makeError: () => unknown): void {
    const call = this.#take(id) as Pending
    this.#settlements.reject(call, makeError)
    this.#onGiveUp(id, call.method, makeError())
  }

  #take(id: unknown): Pending | undefined {
    const call = this.#pending.get(id)
    if (!call) return undefined
    this.#pending.delete(id)
    call.deadline?.stop()
    call.endWait?.()
    call.stopListening?.()
    return call
  }
}
