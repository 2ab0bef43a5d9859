import { WireError } from './wire-error.ts'

/** The error for a Node stream with `setEncoding()`, which gives text in place of its bytes. */
export function givesText(owner: string): WireError {
  return new WireError('BAD_STACK', owner, 'the stream gives text; remove setEncoding() and use text() in the stack')
}
