// The messages of JSON-RPC 2.0.

import { describe, printable } from '@wirestack/core'
import { RpcError } from './rpc-error.ts'

export type Id = string | number | bigint | null

export interface Request {
  jsonrpc: '2.0'
  method: string
  params?: unknown
  id?: Id
}

export interface ErrorObject {
  code: number
  message: string
  data?: unknown
}

export type Response = { jsonrpc: '2.0'; id: Id } & ({ result: unknown } | { error: ErrorObject })

// Section 5.1.
export const PARSE_ERROR: ErrorObject = { code: -32700, message: 'Parse error' }
export const INVALID_REQUEST: ErrorObject = { code: -32600, message: 'Invalid Request' }
export const METHOD_NOT_FOUND: ErrorObject = { code: -32601, message: 'Method not found' }
export const INTERNAL_ERROR: ErrorObject = { code: -32603, message: 'Internal error' }
export const CANCELLED: ErrorObject = { code: -32800, message: 'Request cancelled' }
export const BUSY: ErrorObject = { code: -32000, message: 'Too many requests' }
export const CLOSING: ErrorObject = { code: -32000, message: 'The server is closing' }
export const BATCH_TOO_LARGE: ErrorObject = {
  code: -32603,
  message: 'The answers to this batch are too large together',
}

/** The answers of a batch are all held until the last is ready, so its size has a limit. */
export const MAX_BATCH: number = 10_000

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null
}

function isId(value: unknown): value is Id {
  return value === null || typeof value === 'string' || typeof value === 'number' || typeof value === 'bigint'
}

/** True if a message claims to be JSON-RPC, valid or not. */
export function isJsonRpc(message: unknown): boolean {
  return isObject(message) && message.jsonrpc === '2.0'
}

/** Anything that looks like an answer. It is never answered in turn, or two peers could trade errors for ever. */
export function isResponse(message: unknown): message is Record<string, unknown> {
  return isObject(message) && !('method' in message) && ('result' in message || 'error' in message)
}

/** Section 4 wants `params` structured. `null` is let through as absent, because PHP and LSP peers send it. */
export function isRequest(message: unknown): message is Request {
  return (
    isObject(message) &&
    message.jsonrpc === '2.0' &&
    typeof message.method === 'string' &&
    (message.params === undefined || typeof message.params === 'object') &&
    (message.id === undefined || isId(message.id))
  )
}

/** The id under which to refuse an invalid request. */
export function idOf(message: unknown): Id {
  return isObject(message) && isId(message.id) ? message.id : null
}

/** Absent members are left out, because CBOR would write them as `undefined`. */
export function request(method: string, params: unknown, id?: number): Request {
  const message: Request = id === undefined ? { jsonrpc: '2.0', method } : { jsonrpc: '2.0', id, method }
  if (params !== undefined) message.params = params
  return message
}

/** True for what JSON would drop, leaving a response with neither a result nor an error. */
function isAbsent(value: unknown): boolean {
  return value === undefined || typeof value === 'function' || typeof value === 'symbol'
}

export function success(id: Id, result: unknown, noResult: unknown): Response {
  const written =
    isObject(result) && typeof result.toJSON === 'function' && !ArrayBuffer.isView(result)
      ? result.toJSON('result')
      : result
  return { jsonrpc: '2.0', id, result: result === null || isAbsent(written) ? noResult : result }
}

/** Section 5.1 wants an integer and a string, whatever the error was made with. */
export function failure(id: Id, error: ErrorObject): Response {
  const { data } = error
  const [code, message] = [Number.isInteger(error.code) ? error.code : INTERNAL_ERROR.code, String(error.message)]
  return { jsonrpc: '2.0', id, error: data === undefined ? { code, message } : { code, message, data } }
}

/** The error that a peer has sent, with its text made safe to print, and the `method` that it answers if that is known. */
export function toRpcError(sent: unknown, method?: string): RpcError {
  const error =
    isObject(sent) && typeof sent.code === 'number' && typeof sent.message === 'string'
      ? new RpcError(sent.code, sent.message.split('\n').map(printable).join('\n'), sent.data)
      : new RpcError(INTERNAL_ERROR.code, 'The peer sent a malformed error', sent)
  if (method === undefined) return error
  const stack = error.stack?.replace(/(?<=\n {4}at )toRpcError .*/, () => `call ${describe(method)}`)
  return Object.assign(error, { method, stack })
}
