// How values that JSON cannot hold are printed and read: as objects with one key that starts with "$".

import { stringifyExactly } from '@wirestack/codecs'
import { describe } from '@wirestack/core'
import { CborSimple, CborTag } from 'wirestack'

type Reader = (body: unknown) => unknown

function expect<T>(holds: boolean, key: string, expected: string, body: T): T {
  if (holds) return body
  throw new Error(`${key} must hold ${expected}, not ${describe(body)}`)
}

function isPair(body: unknown): body is [unknown, unknown] {
  return Array.isArray(body) && body.length === 2
}

const READERS: Record<string, Reader> = {
  $bytes(body) {
    const bytes = Buffer.from(String(body), 'base64')
    expect(bytes.toString('base64') === body, '$bytes', 'padded base64', body)
    return bytes
  },
  $date: (body) =>
    new Date(
      expect(typeof body === 'string' && !Number.isNaN(Date.parse(body)), '$date', 'an ISO 8601 time', body) as string,
    ),
  $map(body) {
    const pairs = expect(Array.isArray(body) && body.every(isPair), '$map', 'a list of [key, value] pairs', body)
    return new Map(fromNotation(pairs) as [unknown, unknown][])
  },
  $tag(body) {
    const [tag, value] = expect(isPair(body), '$tag', '[number, value]', body) as [number, unknown]
    return new CborTag(tag, fromNotation(value))
  },
  $simple: (body) => new CborSimple(body as number),
  $number: (body) =>
    Number(expect(/^(NaN|-?Infinity|-0)$/.test(String(body)), '$number', 'NaN, Infinity, -Infinity or -0', body)),
  $undefined: () => undefined,
  $object: (body) =>
    mapValues(expect(body?.constructor === Object, '$object', 'an object', body) as object, fromNotation),
}

function mapValues(object: object, convert: (value: unknown) => unknown): object {
  return Object.fromEntries(Object.entries(object).map(([key, value]) => [key, convert(value)]))
}

/** The one key of an object that would be read as notation. */
function specialKey(object: object): string | undefined {
  const keys = Object.keys(object)
  return keys.length === 1 && Object.hasOwn(READERS, keys[0]) ? keys[0] : undefined
}

/** A value as JSON can hold it, with bigints left for the JSON writer. */
function toNotation(value: unknown): unknown {
  if (value === undefined) return { $undefined: true }
  if (Object.is(value, -0)) return { $number: '-0' }
  if (typeof value === 'number' && !Number.isFinite(value)) return { $number: String(value) }
  if (typeof value !== 'object' || value === null) return value
  if (Array.isArray(value)) return value.map(toNotation)
  if (value instanceof Uint8Array) return { $bytes: Buffer.from(value).toString('base64') }
  if (value instanceof Date) return { $date: value.toISOString() }
  if (value instanceof Map) return { $map: toNotation([...value]) }
  if (value instanceof CborTag) return { $tag: [value.tag, toNotation(value.value)] }
  if (value instanceof CborSimple) return { $simple: value.value }
  return specialKey(value) ? { $object: mapValues(value, toNotation) } : mapValues(value, toNotation)
}

/** The reverse of `toNotation`. */
export function fromNotation(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value
  if (Array.isArray(value)) return value.map(fromNotation)
  const key = specialKey(value)
  return key ? READERS[key]((value as Record<string, unknown>)[key]) : mapValues(value, fromNotation)
}

/** True if `test` holds for the value or anything in it. */
export function holds(value: unknown, test: (item: unknown) => boolean): boolean {
  return (
    test(value) ||
    (typeof value === 'object' && value !== null && Object.values(value).some((item) => holds(item, test)))
  )
}

export const OVERFLOW: string = 'a number that is too large for a 64-bit float'

/** True for a number such as 1e999, which JSON can write but a double cannot hold. */
export function isOverflow(value: unknown): boolean {
  return value === Infinity || value === -Infinity
}

/** True for a number that `JSON.stringify` refuses, or writes so that it would be read back as another. */
function isInexact(value: unknown): boolean {
  return typeof value === 'bigint' || (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER)
}

/** A decoded value as one line of JSON. `isJson` says that it came from JSON, and so needs no notation. */
export function toJsonText(value: unknown, isJson: boolean): string {
  const json = isJson ? value : toNotation(value)
  if (!holds(json, isInexact)) return JSON.stringify(json)
  if (holds(json, isOverflow)) throw new Error(`a message holds ${OVERFLOW}`)
  return stringifyExactly(json) as string
}
