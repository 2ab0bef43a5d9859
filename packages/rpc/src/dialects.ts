// JSON-RPC has no way to cancel a request. Protocols that are built on it each have their own.

import { reason } from '@wirestack/core'
import { CANCELLED, type ErrorObject } from './protocol.ts'

export interface Dialect {
  /** The notification that cancels a request, and the member of its params that holds the id. */
  readonly cancel: string
  readonly idKey: string
  /** The params with which we give up a call, or `undefined` if the peer must not be told. */
  giveUp(id: number, method: string, error: unknown): object | undefined
  /** The answer to a request that was cancelled, or `undefined` if it must get none. */
  readonly cancelled: ErrorObject | undefined
  /** True if a consumer that leaves cancels its open request for a page, before it aborts the stream. */
  readonly cancelsNext: boolean
  /** The method of those calls of ours that the peer may end with the same notification. */
  readonly subscribe?: string
  /** What a handler with no result answers. */
  readonly noResult: unknown
  /** True if an error that belongs to no request has no id, where JSON-RPC gives it `null`. */
  readonly omitsNullId: boolean
}

export const DIALECTS: Record<'lsp' | 'mcp', Dialect> = {
  lsp: {
    cancel: '$/cancelRequest',
    idKey: 'id',
    giveUp: (id) => ({ id }),
    cancelled: CANCELLED,
    // StreamJsonRpc disposes of an enumerator on `abort`, even while a request for a page is running in it.
    cancelsNext: true,
    noResult: null,
    omitsNullId: false,
  },
  mcp: {
    cancel: 'notifications/cancelled',
    idKey: 'requestId',
    giveUp: (requestId, method, error) => (method === 'initialize' ? undefined : { requestId, reason: reason(error) }),
    cancelled: undefined,
    cancelsNext: false,
    subscribe: 'subscriptions/listen',
    noResult: {},
    omitsNullId: true,
  },
}
