import { Deadline, type Port } from '@wirestack/connection'
import { afterBurst, describe, WireError } from '@wirestack/core'
import { onAbort } from './on-abort.ts'
import { type Request, toRpcError } from './protocol.ts'
import type { Scheduler } from './scheduler.ts'

/** Is given a result as it arrives, with the heap that it takes. It gets the result even if the call has given up. */
export type Observer = (result: unknown, weight: number) => void

/** How long a call waits, and who else hears of its result. */
export interface Terms {
  readonly timeout: number
  readonly signal?: AbortSignal | undefined
  readonly observer?: Observer | undefined
  /** Set for a request that no limit on the send queue may refuse, and that must not wait for the end of the burst. */
  readonly isUrgent?: boolean
}

interface Pending {
  resolve(result: unknown): void
  readonly method: string
  readonly timeout: number
  readonly stopListening: (() => void) | undefined
  readonly endWait: (() => void) | undefined
  deadline: Deadline | undefined
}

/**
 * How often the map of calls is replaced by a copy. V8 links each table of a Map to its successor, so once one is in the
 * old generation, every later call survives each minor collection. That took a fifth of our time.
 */
const RENEWAL_CALLS: number = 256

const MAX_START_DELAY_MS: number = 100

const afterJob = (callback: () => void): void => queueMicrotask(callback)

/**
 * Rejects a call with an error whose stack shows who awaits it. The engine finds that by following the promises that wait
 * for the job in which the error is made, so it is made in such a job, and a call that succeeds pays nothing.
 */
function fail(call: Pending | undefined, makeError: (method: string) => unknown): void {
  call?.resolve(
    (async () => {
      // The call's promise takes one job to begin waiting for this one.
      await await undefined
      throw makeError(call.method)
    })(),
  )
}

/** Sends our calls, and keeps those that have no answer yet. */
export class Calls {
  readonly #port: Pick<Port, 'sender' | 'resume'>
  readonly #scheduler: Pick<Scheduler, 'beginWait' | 'isIdle'>
  readonly #onGiveUp: (id: number, method: string, error: unknown) => void
  #pending: Map<unknown, Pending> = new Map()
  readonly #observers: Map<unknown, Observer> = new Map()
  /** Timeouts start late, by up to a hundredth of their length. By then a call has been sent, and a quick one needs no timer. */
  readonly #starter: Deadline = new Deadline(() => this.#startTimeouts())
  #starterDelay: number = Infinity
  #lastTimedId: number = 0
  #lastId: number = 0
  /** Set once no call can be answered any more. It makes the error that says why. */
  #closure: (() => WireError) | undefined
  #hasLostAny: boolean = false
  #afterCallers: ((action: () => void) => void) | undefined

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
    const { sender } = this.#port
    const isAtOnce = this.#begin(terms)
    try {
      sender.send(request, terms.isUrgent)
      return this.#expect(request.id as number, method, terms)
    } finally {
      if (isAtOnce) this.#sendNow()
    }
  }

  /** Sends a batch, or throws. For each call it gives the answer, and for each notification what `send` gave. */
  callAll(requests: Request[], terms: Terms): unknown[] {
    const isAtOnce = this.#begin(terms)
    try {
      const sent = this.#port.sender.send(requests)
      return requests.map(({ id, method }) => (id === undefined ? sent : this.#expect(id as number, method, terms)))
    } finally {
      if (isAtOnce) this.#sendNow()
    }
  }

  /** Settles the call that a response belongs to, unless that has given up. */
  settle({ id, result, error }: Record<string, unknown>, weight: number): void {
    // JSON-RPC 1.0 habits live on: some peers send `error: null` beside a result.
    const isResult = error === undefined || error === null
    if (isResult) this.#take(id)?.resolve(result)
    else fail(this.#take(id), (method) => toRpcError(error, method))
    // A rejection takes several jobs to reach its caller.
    this.#afterCallers = isResult ? (this.#afterCallers ?? afterJob) : afterBurst
    const observer = this.#observers.size > 0 ? this.#observers.get(id) : undefined
    if (observer && this.#observers.delete(id) && isResult) observer(result, weight)
  }

  /** If any call has been answered since this was last asked, it gives the way to wait until its caller has run. */
  takeWaitForCallers(): ((action: () => void) => void) | undefined {
    const wait = this.#afterCallers
    this.#afterCallers = undefined
    return wait
  }

  /** No call can be answered any more. Open calls and later ones fail with what `makeError` gives. */
  close(makeError: () => WireError): void {
    this.#closure ??= makeError
    this.#hasLostAny ||= this.size > 0
    this.#starter.stop()
    this.#observers.clear()
    for (const id of this.#pending.keys()) fail(this.#take(id), this.#closure)
  }

  /** Throws if nothing may be sent. True if it has corked the sender, so that `sendNow` must follow. */
  #begin({ signal, isUrgent }: Terms): boolean {
    signal?.throwIfAborted()
    this.#hasLostAny ||= this.#closure !== undefined
    if (this.#closure) throw this.#closure()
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

  #expect(id: number, method: string, { timeout, signal, observer }: Terms): Promise<unknown> {
    if (id % RENEWAL_CALLS === 0 && this.size <= RENEWAL_CALLS) this.#pending = new Map(this.#pending)
    if (observer) this.#observers.set(id, observer)
    const delay = Math.min(MAX_START_DELAY_MS, Math.ceil(timeout / 100))
    if (delay < this.#starterDelay) {
      this.#starterDelay = delay
      this.#starter.restart(delay)
    }
    return new Promise((resolve) => {
      const endWait = this.#scheduler.beginWait()
      const stopListening = signal && onAbort(signal, () => this.#giveUp(id, () => signal.reason))
      this.#pending.set(id, { resolve, method, timeout, stopListening, endWait, deadline: undefined })
    })
  }

  #startTimeouts(): void {
    this.#starterDelay = Infinity
    while (this.#lastTimedId < this.#lastId) {
      const id = ++this.#lastTimedId
      const call = this.#pending.get(id)
      if (!call) continue
      const timedOut = (): WireError =>
        new WireError('TIMEOUT', 'rpc', `no answer to ${describe(call.method)} within ${call.timeout} ms`)
      call.deadline = new Deadline(() => this.#giveUp(id, timedOut))
      call.deadline.restart(call.timeout)
    }
  }

  #giveUp(id: number, makeError: () => unknown): void {
    const call = this.#take(id) as Pending
    fail(call, makeError)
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
