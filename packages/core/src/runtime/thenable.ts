/** True for what `await` would wait for. A promise of another realm, such as a frame, is no instance of our `Promise`. */
export function isThenable<T>(value: T | PromiseLike<T>): value is PromiseLike<T> {
  return typeof (value as PromiseLike<T> | undefined)?.then === 'function'
}
