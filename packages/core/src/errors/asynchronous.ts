import { WireError } from './wire-error.ts'

/** The error for the method `role` of a user's layer, which has not done its work by the time it returns. */
export function asynchronous(layer: string, role: string): WireError {
  return new WireError(
    'BAD_STACK',
    layer,
    `${role} is asynchronous; layers are synchronous, so await outside the stack`,
  )
}

/** Throws `BAD_STACK` if `result`, which the method `role` of a user's layer gave, is a promise. */
export function refusePromise(layer: string, role: string, result: unknown): void {
  // Not `instanceof`, which a promise of another realm would pass by.
  if ((result as Promise<unknown> | undefined)?.[Symbol.toStringTag] !== 'Promise') return
  Promise.resolve(result).catch(() => {})
  throw asynchronous(layer, role)
}
