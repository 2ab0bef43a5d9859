/** What `for await` takes. */
export type Source<T> = Iterable<T> | AsyncIterable<T>

/** True for a value that `await` would wait for. */
export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function'
}
