import { BYTES, decodeUtf8, describe, type LayerContext, NEGATIVE, TEXT } from '@wirestack/core'
import { CborTag } from './values.ts'

// RFC 8949 section 3.4.
const DATE_TEXT: number = 0
export const DATE_SECONDS: number = 1
export const BIGNUM: number = 2
export const NEGATIVE_BIGNUM: number = 3

const RFC_3339: RegExp = /^(\d{4}-\d\d-\d\d)T\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/i

/** The integer in big-endian `digits`, or -1 minus that: a number where it is safe, and a bigint otherwise. */
export function bignum(digits: Uint8Array, negative: boolean): number | bigint {
  const text = new Uint8Array(digits.length * 2)
  for (let i = 0; i < text.length; i++)
    text[i] = '0123456789abcdef'.charCodeAt((digits[i >> 1] >> (i & 1 ? 0 : 4)) & 15)
  const magnitude = BigInt(`0x0${decodeUtf8(text)}`)
  const value = negative ? -1n - magnitude : magnitude
  return Number.isSafeInteger(Number(value)) ? Number(value) : value
}

/** What `value`, whose head starts with the byte `initial`, means under `tag`. */
export function taggedValue(context: LayerContext, tag: number | bigint, initial: number, value: unknown): unknown {
  const major = initial >> 5
  const refuse = (expected: string): Error =>
    context.error('BAD_MESSAGE', 'item', `has tag ${tag} on ${describe(value)}, where ${expected} belongs`)

  if (tag === BIGNUM || tag === NEGATIVE_BIGNUM) {
    if (major !== BYTES) throw refuse('a byte string')
    return bignum(value as Uint8Array, tag === NEGATIVE_BIGNUM)
  }
  let time = Number.NaN
  if (tag === DATE_TEXT) {
    const day = major === TEXT && typeof value === 'string' ? RFC_3339.exec(value)?.[1] : undefined
    if (!day) throw refuse('an RFC 3339 date and time')
    // Date.parse rolls 30 February over into March.
    if (new Date(day).getUTCDate() === Number(day.slice(8))) time = Date.parse((value as string).toUpperCase())
  } else if (tag === DATE_SECONDS) {
    if (major > NEGATIVE && (initial < 0xf9 || initial > 0xfb)) throw refuse('a number')
    time = Math.round(Number(value) * 1000)
  }
  // A time that a Date cannot hold, such as a leap second, stays as it came.
  const date = new Date(time)
  return Number.isNaN(date.getTime()) ? new CborTag(tag, value) : date
}
