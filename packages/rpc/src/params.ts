import { isObject, type Request, request } from './protocol.ts'
import { isStream } from './streams/enumerable.ts'

/** Only so many members are looked at, nearest first, so that large params cost no more than small ones. */
const MAX_MEMBERS: number = 256

/** True for an iterable of which a codec would write none of the values, and no other data either. */
function wouldBeLost(value: object): boolean {
  if (!isStream(value)) return false
  const { next, pipe } = value as { next?: unknown; pipe?: unknown }
  return typeof next === 'function' || typeof pipe === 'function' || Object.keys(value).length === 0
}

/** Throws if params hold a generator or a stream, which JSON would write as `{}`. */
function refuseStreams(params: object): void {
  const found: object[] = [params]
  let left = MAX_MEMBERS
  for (const value of found) {
    if (Array.isArray(value)) {
      for (let i = 0; i < value.length && left > 0; i++, left--) if (isObject(value[i])) found.push(value[i])
    } else if (wouldBeLost(value)) {
      const advice = 'only a whole result can stream; to upload, have the handler call peer.stream()'
      throw new TypeError(`rpc: params cannot hold an iterator or a stream, because ${advice}`)
    } else if (!ArrayBuffer.isView(value) && typeof (value as { toJSON?: unknown }).toJSON !== 'function') {
      for (const key in value) {
        if (left-- <= 0) break
        const member = (value as Record<string, unknown>)[key]
        if (isObject(member)) found.push(member)
      }
    }
  }
}

/** The request for what a user has given. It throws a `TypeError` for what cannot be sent. */
export function checkedRequest(method: string, params: unknown, id?: number): Request {
  if (typeof method !== 'string') throw new TypeError('rpc: the method must be a string')
  if (isObject(params)) refuseStreams(params)
  else if (params !== undefined) throw new TypeError('rpc: params must be an array or an object, or left out')
  return request(method, params, id)
}
