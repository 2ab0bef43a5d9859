// Values from items that the scanner has passed, so nothing here checks a bound or a head.

import { concat, decodeUtf8, type LayerContext, quote, readUint } from '@wirestack/core'
import { ARRAY, argumentSize, BREAK, BYTES, INDEFINITE, MAP, NEGATIVE, TAG, TEXT, UNSIGNED } from './head.ts'
import { buildPlain } from './plain.ts'
import type { CborSettings } from './settings.ts'
import { bignum, taggedValue } from './tags.ts'
import { CborSimple } from './values.ts'

/** The value of any item. It puts together what cbor-x would misread, and leaves floats and constants to it. */
export function buildAny(context: LayerContext, item: Uint8Array, { invalidText }: CborSettings): unknown {
  let at = 0

  function next(): unknown {
    const start = at
    const major = item[start] >> 5
    const info = item[start] & 31
    const size = argumentSize(info)
    const argument = size === 0 ? info : readUint(item, start + 1, size)
    at += 1 + size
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
        return concat(chunks(count))
      case TEXT:
        return text(chunks(count))
      case ARRAY:
        return several(count, next)
      case MAP:
        return objectOrMap(several(count, (): [unknown, unknown] => [next(), next()]))
      case TAG:
        return taggedValue(context, exact(false), item[at], next())
      default:
        return info < 20 || info === 24 ? new CborSimple(argument) : buildPlain(item.subarray(start, at))
    }
  }

  function several<T>(count: number, read: () => T): T[] {
    const items: T[] = []
    while (items.length < count && item[at] !== BREAK) items.push(read())
    if (count === Infinity) at++
    return items
  }

  function chunks(size: number): Uint8Array[] {
    if (size === Infinity) return several(size, chunk)
    at += size
    return [item.subarray(at - size, at)]
  }

  function chunk(): Uint8Array {
    const info = item[at] & 31
    const size = argumentSize(info)
    at += 1 + size
    return chunks(size === 0 ? info : readUint(item, at - size, size))[0]
  }

  /** Section 3.2.3: a character may not be split between chunks. */
  function text(pieces: Uint8Array[]): string | Uint8Array {
    const texts = pieces.map(decodeUtf8)
    if (!texts.includes(undefined)) return texts.join('')
    if (invalidText === 'bytes') return concat(pieces)
    const problem = `has text that is not UTF-8, ${quote(concat(pieces))}; set invalidText: 'bytes' to read it as bytes`
    throw context.error('BAD_MESSAGE', 'item', problem)
  }

  return next()
}

function objectOrMap(entries: [unknown, unknown][]): unknown {
  // `fromEntries` defines properties, so `__proto__` is a key like any other.
  return entries.every(([key]) => typeof key === 'string') ? Object.fromEntries(entries) : new Map(entries)
}
