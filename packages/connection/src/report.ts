import { WireError } from '@wirestack/core'

/** Hands an error that has no caller to the user's hook, or else to the console. Not even the hook can crash us. */
export function report<Fault, Context extends unknown[]>(
  hook: ((error: Fault, ...context: Context) => void) | undefined,
  error: Fault,
  ...context: Context
): void {
  const complain = (hookError: unknown): void => console.error('wirestack: the onError hook threw', hookError)
  try {
    if (hook) Promise.resolve(hook(error, ...context)).catch(complain)
    else console.error('wirestack:', error instanceof WireError ? `${error.code} ${error.message}` : error)
  } catch (hookError) {
    complain(hookError)
  }
}

/** True if `error` is what code throws when a signal has aborted with `reason`. That is no fault to report. */
export function isAbortBy(reason: unknown, error: unknown): boolean {
  const { cause, code } = Object(error)
  // Some of Deno's AbortErrors do not name their cause. Elsewhere, one with no cause has not come from this signal.
  const mayHideCause = 'Deno' in globalThis && code === 'ABORT_ERR' && cause === undefined
  return reason !== undefined && (error === reason || cause === reason || mayHideCause)
}
