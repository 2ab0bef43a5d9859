import { describe, WireError } from '@wirestack/core'
import { toRpcError } from './protocol.ts'
import type { Scheduler } from './scheduler.ts'

interface Pending {
  resolve(result: unknown): void
  reject(error: unknown): void
  method: string
  timeout: number
  dueAt: number
  endWait: (() => void) | undefined
}

/** The calls that we have made and that have no answer yet. */
export class Calls {
  readonly #scheduler: Scheduler
  readonly #pending: Map<unknown, Pending> = new Map()
  #lastId: number = 0
  /** One timer serves all calls, because a timer for each costs as much as encoding it. It may fire early. */
  #timer: ReturnType<typeof setTimeout> | undefined
  #timerAt: number = Infinity

  constructor(scheduler: Scheduler) {
    this.#scheduler = scheduler
  }

  get size(): number {
    return this.#pending.size
  }

  nextId(): number {
    return ++this.#lastId
  }

  /** The answer to the request with this id. */
  expect(id: number, method: string, timeout: number): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const dueAt = performance.now() + timeout
      this.#pending.set(id, { resolve, reject, method, timeout, dueAt, endWait: this.#scheduler.beginWait() })
      if (dueAt < this.#timerAt) this.#setTimer(dueAt)
      else this.#timer?.ref?.()
    })
  }

  /** Settles the call that a response belongs to. False if we never made it. One that has given up is no fault. */
  settle(response: Record<string, unknown>): boolean {
    const { id, error } = response
    const call = this.#take(id)
    // JSON-RPC 1.0 habits live on: some peers send `error: null` beside a result.
    if (error === undefined || error === null) call?.resolve(response.result)
    else call?.reject(toRpcError(error))
    return typeof id === 'number' && id >= 1 && id <= this.#lastId
  }

  reject(id: unknown, error: unknown): void {
    this.#take(id)?.reject(error)
  }

  rejectAll(error: unknown): void {
    for (const id of this.#pending.keys()) this.reject(id, error)
    this.#setTimer(Infinity)
  }

  #setTimer(at: number): void {
    clearTimeout(this.#timer)
    this.#timerAt = at
    this.#timer = at === Infinity ? undefined : setTimeout(() => this.#expire(), Math.ceil(at - performance.now()))
  }

  #expire(): void {
    const now = performance.now()
    let next = Infinity
    for (const [id, { method, timeout, dueAt }] of this.#pending) {
      if (dueAt > now) next = Math.min(next, dueAt)
      else this.reject(id, new WireError('TIMEOUT', 'rpc', `no answer to ${describe(method)} within ${timeout} ms`))
    }
    this.#setTimer(Math.max(next, now + 1))
  }

  #take(id: unknown): Pending | undefined {
    const call = this.#pending.get(id)
    this.#pending.delete(id)
    if (this.#pending.size === 0) this.#timer?.unref?.()
    call?.endWait?.()
    return call
  }
}
