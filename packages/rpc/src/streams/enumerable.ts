// The messages of a stream. This is StreamJsonRpc's protocol for enumerables, and is made of ordinary calls.
//
//   consumer                              producer
//   rows(params)                    -->
//                                   <--   { token, values }      No token means that there is no more.
//   $/enumerator/next { token }     -->                          One request at a time.
//                                   <--   { values, finished }
//   $/enumerator/abort { token }    -->                          If the consumer leaves before the end.
//
// Under the dialect 'lsp', a `next` that is still open gets a `$/cancelRequest` just before the `abort`.
//
// The values of one answer are called a page here, because a batch is something else in JSON-RPC.

import { WireError } from '@wirestack/core'
import { type ErrorObject, isObject } from '../protocol.ts'

export const NEXT: string = '$/enumerator/next'
export const ABORT: string = '$/enumerator/abort'

export const UNKNOWN_TOKEN: ErrorObject = { code: -32001, message: 'No open stream has this token' }
export const ALREADY_ASKED: ErrorObject = {
  code: -32600,
  message: 'The last request for this stream has not been answered yet',
}
export const STREAM_CLOSED: ErrorObject = { code: -32800, message: 'The stream was closed before its end' }
export const VALUE_TOO_LARGE: ErrorObject = { code: -32603, message: 'A value of this stream is too large to send' }

/** Why a handler's signal aborts when nobody will read the rest of its stream. */
export function streamClosed(): WireError {
  return new WireError('CLOSED', 'rpc', 'the stream has been closed')
}

export interface Page {
  readonly values: readonly unknown[]
  /** What to ask for the next page with, unless this is the last. */
  readonly token: unknown
}

/** What a handler may return to stream its result. */
export type Streamable = AsyncIterable<unknown> | IterableIterator<unknown>

/**
 * True for a result that is streamed. Arrays, Sets and Maps are iterable too, but are no iterators, and stay values.
 * A result with `toJSON` has said how it wants to be sent.
 */
export function isStream(result: unknown): result is Streamable {
  if (!isObject(result)) return false
  const isIterable = Symbol.asyncIterator in result || (Symbol.iterator in result && typeof result.next === 'function')
  return isIterable && typeof result.toJSON !== 'function'
}

/** The token in the params of `NEXT` or `ABORT`. */
export function tokenIn(params: unknown): unknown {
  return Array.isArray(params) ? params[0] : Object(params).token
}

export function writePage({ values, token }: Page, isFirst: boolean): object {
  if (!isFirst) return { values, finished: token === undefined }
  return token === undefined ? { values } : { token, values }
}

/** The page in a result, or `undefined` if it holds none. `askedWith` is the token of the request, unless it was the first. */
export function readPage(result: unknown, askedWith: unknown): Page | undefined {
  if (!isObject(result) || Object.getPrototypeOf(result) !== Object.prototype) return undefined
  const { token, values, finished, ...others } = result
  if (!Array.isArray(values ?? [])) return undefined
  const page = (next: unknown): Page => ({ values: (values ?? []) as unknown[], token: finished ? undefined : next })
  if (askedWith === undefined) return Object.keys(others).length === 0 ? page(token ?? undefined) : undefined
  return values || finished ? page(askedWith) : undefined
}
