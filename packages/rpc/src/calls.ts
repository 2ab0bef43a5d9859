import { Deadline } from '@wirestack/connection'
import { describe, WireError } from '@wirestack/core'
import { onAbort } from './on-abort.ts'
import { toRpcError } from './protocol.ts'
import type { Scheduler } from './scheduler.ts'

/** Is given a result as it arrives, with the heap that it takes. */
type Observer = (result: unknown, weight: number) => void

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

/** The calls that we have made and that have no answer yet. */
export class Calls {
  /** True once a call has failed because the connection had ended. */
  hasLostAny: boolean = false
  readonly #scheduler: Scheduler
  readonly #onGiveUp: (id: number, method: string, error: unknown) => void
  #pending: Map<unknown, Pending> = new Map()
  readonly #observers: Map<unknown, Observer> = new Map()
  /** Timeouts start late, by up to a hundredth of their length. By then a call has been sent, and a quick one needs no timer. */
  readonly #starter: Deadline = new Deadline(() => this.#startTimeouts())
  #starterDelay: number = Infinity
  #lastTimedId: number = 0
  #lastId: number = 0

  /** `onGiveUp` hears of each call that times out or is aborted. */
  constructor(scheduler: Scheduler, onGiveUp: (id: number, method: string, error: unknown) => void) {
    this.#scheduler = scheduler
    this.#onGiveUp = onGiveUp
  }

  get size(): number {
    return this.#pending.size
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

  /** The answer to the request with this id. */
  expect(id: number, method: string, timeout: number, signal: AbortSignal | undefined): Promise<unknown> {
    if (id % RENEWAL_CALLS === 0 && this.size <= RENEWAL_CALLS) this.#pending = new Map(this.#pending)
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

  /** The observer gets the result of this call even if the call has given up by then. */
  observe(id: number, observer: Observer): void {
    this.#observers.set(id, observer)
  }

  /** Settles the call that a response belongs to, unless that has given up. True if the response is a result. */
  settle({ id, result, error }: Record<string, unknown>, weight: number): boolean {
    // JSON-RPC 1.0 habits live on: some peers send `error: null` beside a result.
    const isResult = error === undefined || error === null
    if (isResult) this.#take(id)?.resolve(result)
    else fail(this.#take(id), (method) => toRpcError(error, method))
    const observer = this.#observers.size > 0 ? this.#observers.get(id) : undefined
    if (observer && this.#observers.delete(id) && isResult) observer(result, weight)
    return isResult
  }

  rejectAll(makeError: () => unknown): void {
    this.hasLostAny ||= this.size > 0
    this.#starter.stop()
    this.#observers.clear()
    for (const id of this.#pending.keys()) fail(this.#take(id), makeError)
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
