import type { Deadline, Port } from '@wirestack/connection'
import { describe, WireError } from '@wirestack/core'
import { toRpcError } from './protocol.ts'
import type { Scheduler } from './scheduler.ts'

interface Pending {
  resolve(result: unknown): void
  reject(error: unknown): void
  readonly method: string
  readonly deadline: Deadline
  readonly signal: AbortSignal | undefined
  readonly endWait: () => void
}

/**
 * How often the map of calls is replaced by a copy. V8 links each table of a Map to its successor, so once one is in the
 * old generation, every later call survives each minor collection. That took a fifth of our time.
 */
const RENEWAL_CALLS: number = 256

/** The calls that we have made and that have no answer yet. */
export class Calls {
  /** True once a call has failed because the connection had ended. */
  hasLostAny: boolean = false
  readonly #port: Port
  readonly #scheduler: Scheduler
  readonly #onGiveUp: (id: number, method: string, error: unknown) => void
  #pending: Map<unknown, Pending> = new Map()
  /** One listener serves all the calls on a signal, because adding one takes longer the more there are. */
  readonly #bySignal: Map<AbortSignal, { ids: Set<number>; abort(): void }> = new Map()
  #lastId: number = 0

  /** `onGiveUp` hears of each call that times out or is aborted. */
  constructor(port: Port, scheduler: Scheduler, onGiveUp: (id: number, method: string, error: unknown) => void) {
    this.#port = port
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

  /** The answer to the request with this id. */
  expect(id: number, method: string, timeout: number, signal: AbortSignal | undefined): Promise<unknown> {
    if (id % RENEWAL_CALLS === 0 && this.size <= RENEWAL_CALLS) this.#pending = new Map(this.#pending)
    return new Promise((resolve, reject) => {
      const deadline = this.#port.deadline(() =>
        this.#giveUp(id, new WireError('TIMEOUT', 'rpc', `no answer to ${describe(method)} within ${timeout} ms`)),
      )
      deadline.restart(timeout)
      this.#pending.set(id, { resolve, reject, method, deadline, signal, endWait: this.#scheduler.beginWait(timeout) })
      if (signal) this.#watch(signal).add(id)
    })
  }

  /** Settles the call that a response belongs to, unless that has given up. */
  settle(response: Record<string, unknown>): void {
    const { id, error } = response
    const call = this.#take(id)
    // JSON-RPC 1.0 habits live on: some peers send `error: null` beside a result.
    if (error === undefined || error === null) call?.resolve(response.result)
    else call?.reject(toRpcError(error))
  }

  rejectAll(error: unknown): void {
    this.hasLostAny ||= this.size > 0
    for (const id of this.#pending.keys()) this.#take(id)?.reject(error)
  }

  #giveUp(id: number, error: unknown): void {
    const call = this.#take(id) as Pending
    call.reject(error)
    this.#onGiveUp(id, call.method, error)
  }

  #watch(signal: AbortSignal): Set<number> {
    const known = this.#bySignal.get(signal)
    if (known) return known.ids
    const ids = new Set<number>()
    const abort = (): void => {
      for (const id of ids) this.#giveUp(id, signal.reason)
    }
    signal.addEventListener('abort', abort)
    this.#bySignal.set(signal, { ids, abort })
    return ids
  }

  #take(id: unknown): Pending | undefined {
    const call = this.#pending.get(id)
    if (!call) return undefined
    this.#pending.delete(id)
    call.deadline.stop()
    call.endWait()
    const { signal } = call
    const watch = signal && this.#bySignal.get(signal)
    if (watch?.ids.delete(id as number) && watch.ids.size === 0) {
      signal?.removeEventListener('abort', watch.abort)
      this.#bySignal.delete(signal as AbortSignal)
    }
    return call
  }
}
