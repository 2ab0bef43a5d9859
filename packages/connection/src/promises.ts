import { afterBurst } from '@wirestack/core'
import { ignore } from './transports/transport.ts'

/** A promise with its settling functions. */
export interface Deferred<T = void> {
  readonly promise: Promise<T>
  resolve(value: T): void
  reject(error: unknown): void
}

export function deferred<T = void>(): Deferred<T> {
  let resolve!: (value: T) => void
  let reject!: (error: unknown) => void
  const promise = new Promise<T>((...settlers) => {
    ;[resolve, reject] = settlers
  })
  return { promise, resolve, reject }
}

/** The same promise, safe to leave unawaited: a peer that goes away must not crash the process. */
export function unawaitable<T>(promise: Promise<T>): Promise<T> {
  promise.catch(ignore)
  return promise
}

class WatchedPromise extends Promise<void> {
  isWatched: boolean = false

  // biome-ignore lint/suspicious/noThenProperty: it is a promise, and `await`, `catch` and `Promise.all` all come here
  override then<A = void, B = never>(
    onFulfilled?: ((value: undefined) => A | PromiseLike<A>) | null,
    onRejected?: ((reason: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    this.isWatched = true
    return super.then(onFulfilled as () => A, onRejected)
  }
}

/** A rejected promise that calls `onIgnored`, in place of crashing the process, if nobody looks at it in this burst. */
export function refusal(error: unknown, onIgnored: () => void): Promise<void> {
  const promise = new WatchedPromise((_resolve, reject) => reject(error))
  Promise.prototype.then.call(promise, undefined, ignore)
  afterBurst(() => promise.isWatched || onIgnored())
  return promise
}
