// JSON-RPC has no way to cancel a request. Protocols that are built on it each have their own.

import { reason } from '@wirestack/core'
import type { ErrorObject } from './protocol.ts'

export interface Dialect {
  /** The notification that cancels a request, and the member of its params that holds the id. */
  readonly cancel: string
  readonly idKey: string
  /** The params with which we give up a call, or `undefined` if the peer must not be told. */
  giveUp(id: number, method: string, error: unknown): object | undefined
  /** The answer to a request that was cancelled, or `undefined` if it must get none. */
  readonly cancelled: ErrorObject | undefined
  /** What a handler with no result answers. */
  readonly noResult: unknown
}

export const DIALECTS: Record<'lsp' | 'mcp', Dialect> = {
  lsp: {
    cancel: '$/cancelRequest',
    idKey: 'id',
    giveUp: (id) => ({ id }),
    cancelled: { code: -32800, message: 'Request cancelled' },
    noResult: null,
  },
  mcp: {
    cancel: 'notifications/cancelled',
    idKey: 'requestId',
    giveUp: (requestId, method, error) => (method === 'initialize' ? undefined : { requestId, reason: reason(error) }),
    cancelled: undefined,
    noResult: {},
  },
}
