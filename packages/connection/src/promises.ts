import { afterBurst } from '@wirestack/core'

/** A handler for failures that are reported elsewhere, or that come too late to matter. */
export function ignore(): void {}

/** What an iterator gives at its end. */
export const DONE: IteratorReturnResult<undefined> = /* @__PURE__ */ Object.freeze({ done: true, value: undefined })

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
export function suppressUnhandledRejection<T>(promise: Promise<T>): Promise<T> {
  Promise.prototype.then.call(promise, undefined, ignore)
  return promise
}

class WatchedPromise<T> extends Promise<T> {
  onThen: (() => void) | undefined

  // biome-ignore lint/suspicious/noThenProperty: it is a promise, and `await`, `catch` and `Promise.all` all come here
  override then<A = T, B = never>(
    onFulfilled?: ((value: T) => A | PromiseLike<A>) | null,
    onRejected?: ((reason: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    this.onThen?.()
    return super.then(onFulfilled, onRejected)
  }
}

/** A promise that is safe to leave unawaited, and that tells when someone does look at it. */
export function watched<T>(promise: Promise<T>, onThen: () => void): Promise<T> {
  const watching = new WatchedPromise<T>((resolve, reject) => void promise.then(resolve, reject))
  return Object.assign(suppressUnhandledRejection(watching), { onThen })
}

/** A rejected promise that never crashes the process. `onVerdict` hears, once, whether anyone looked at it in this burst. */
export function refusal(error: unknown, onVerdict: (isSeen: boolean) => void): Promise<void> {
  let tell = (isSeen: boolean): void => {
    tell = ignore
    onVerdict(isSeen)
  }
  afterBurst(() => tell(false))
  return watched(Promise.reject(error), () => tell(true))
}
