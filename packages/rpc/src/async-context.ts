import { builtin } from '@wirestack/core'

/** Runs a function in an `AsyncLocalStorage` context that was captured earlier. */
export type AsyncContext = <Result>(action: () => Result) => Result

/** Captures the context of this moment, where the runtime has those. */
export function captureContext(): AsyncContext {
  const Resource = builtin<typeof import('node:async_hooks')>('async_hooks')?.AsyncResource
  if (!Resource) return (action) => action()
  const captured = new Resource('wirestack.rpc')
  // Each run has a resource of its own, or what one stores with `enterWith` would be the next one's context.
  const run = <Result>(action: () => Result): Result => new Resource('wirestack.request').runInAsyncScope(action)
  return (action) => captured.runInAsyncScope(run, undefined, action) as ReturnType<typeof action>
}
