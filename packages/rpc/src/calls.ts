import { describe, WireError } from '@wirestack/core'
import { toRpcError } from './protocol.ts'
import type { Scheduler } from './scheduler.ts'

interface Pending {
  resolve(result: unknown): void
  reject(error: unknown): void
  timer: ReturnType<typeof setTimeout> | undefined
  endWait: (() => void) | undefined
}

/** The calls that we have made and that have no answer yet. */
export class Calls {
  readonly #scheduler: Scheduler
  readonly #pending: Map<unknown, Pending> = new Map()
  #lastId: number = 0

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
      const expire = (): void =>
        this.reject(id, new WireError('TIMEOUT', 'rpc', `no answer to ${describe(method)} within ${timeout} ms`))
      const timer = timeout === Infinity ? undefined : setTimeout(expire, timeout)
      this.#pending.set(id, { resolve, reject, timer, endWait: this.#scheduler.beginWait() })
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
  }

  #take(id: unknown): Pending | undefined {
    const call = this.#pending.get(id)
    this.#pending.delete(id)
    clearTimeout(call?.timer)
    call?.endWait?.()
    return call
  }
}
