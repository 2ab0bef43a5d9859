// Values from items that the scanner has passed, so nothing here checks a bound or a head.

import {
  ARRAY,
  argumentSize,
  BREAK,
  BYTES,
  decodeUtf8,
  INDEFINITE,
  type LayerContext,
  MAP,
  NEGATIVE,
  quote,
  readUint,
  scratch,
  TAG,
  TEXT,
  UNSIGNED,
} from '@wirestack/core'
import { buildPlain } from './plain.ts'
import type { CborSettings } from './settings.ts'
import { bignum, taggedValue } from './tags.ts'
import { CborSimple } from './values.ts'

/** The value of any item. It puts together what cbor-x would misread, and leaves floats and constants to it. */
export function buildAny(context: LayerContext, item: Uint8Array, { invalidText }: CborSettings): unknown {
  let at = 0

  /** Passes a head, and gives its argument. */
  function head(): number {
    const info = item[at] & 31
    const size = argumentSize(info)
    at += 1 + size
    return size === 0 ? info : readUint(item, at - size, size)
  }

  function next(): unknown {
    const start = at
    const major = item[start] >> 5
    const info = item[start] & 31
    const argument = head()
    const count = info === INDEFINITE ? Infinity : argument
    const exact = (negative: boolean): number | bigint =>
      argument >= Number.MAX_SAFE_INTEGER
        ? bignum(item.subarray(start + 1, start + 9), negative)
        : negative
          ? -1 - argument
          : argument

    switch (major) {
      case UNSIGNED:
      case NEGATIVE:
        return exact(major === NEGATIVE)
      case BYTES:
        return content(count).slice()
      case TEXT:
        return text(count)
      case ARRAY:
        return several(count, next)
      case MAP:
        return objectOrMap(
          context,
          several(count, (): [unknown, unknown] => [next(), next()]),
        )
      case TAG:
        return taggedValue(context, exact(false), item[at], next())
      default:
        return info < 20 || info === 24 ? new CborSimple(argument) : buildPlain(item.subarray(start, at))
    }
  }

  function several<T>(count: number, read: () => T): T[] {
    // An array that grows has room for 17 members from its first one on.
    const items: T[] = count === Infinity ? [] : new Array(count)
    for (let i = 0; i < count && item[at] !== BREAK; i++) items[i] = read()
    if (count === Infinity) at++
    return items
  }

  /** A string's bytes, which last until the next string is read. `check` sees each of its chunks. */
  function content(size: number, check?: (chunk: Uint8Array) => void): Uint8Array {
    const output = scratch()
    const append = (count: number): void => {
      const chunk = item.subarray(at, at + count)
      check?.(chunk)
      output.write(chunk)
      at += count
    }
    if (size !== Infinity) append(size)
    else {
      while (item[at] !== BREAK) append(head())
      at++
    }
    return output.view()
  }

  /** Section 3.2.3: a character may not be split between chunks. */
  function text(size: number): string | Uint8Array {
    let decoded: string | undefined = ''
    const bytes = content(size, (chunk) => {
      const piece = decodeUtf8(chunk)
      decoded = decoded === undefined || piece === undefined ? undefined : decoded + piece
    })
    if (decoded !== undefined || invalidText === 'bytes') return decoded ?? bytes.slice()
    const problem = `has text that is not UTF-8, ${quote(bytes)}; set invalidText: 'bytes' to read it as bytes`
    throw context.error('BAD_MESSAGE', 'item', problem)
  }

  return next()
}

function objectOrMap(context: LayerContext, entries: [unknown, unknown][]): unknown {
  // `fromEntries` defines properties, so `__proto__` is a key like any other.
  if (entries.every(([key]) => typeof key === 'string')) return Object.fromEntries(entries)
  // V8 hashes a bigint by its low 64 bits, so keys that share those would take quadratic time to insert.
  const counts = new Map<string, number>()
  for (const [key] of entries) {
    if (typeof key !== 'bigint') continue
    const low = String(BigInt.asUintN(64, key))
    const count = (counts.get(low) ?? 0) + 1
    if (count > 64) throw context.error('TOO_LARGE', 'item', 'has a map with over 64 keys that share their low 64 bits')
    counts.set(low, count)
  }
  return new Map(entries)
}
