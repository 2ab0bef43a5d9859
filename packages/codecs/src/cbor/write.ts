// cbor-x cannot write simple values, and writes large integers as floats and much else under private tags. Checking
// and rewriting a value for it would take a walk as long as this one, which writes the bytes itself.

import {
  ARRAY,
  asBytes,
  BYTES,
  describe,
  hex,
  type LayerContext,
  MAP,
  NEGATIVE,
  reason,
  SIMPLE,
  TAG,
  UNSIGNED,
  WireError,
} from '@wirestack/core'
import { tooDeep } from '../depth.ts'
import { loneSurrogate } from '../text.ts'
import { KeyCache } from './keys.ts'
import { CborOutput } from './output.ts'
import { type CborSettings, tooManyObjects } from './settings.ts'
import { sortEntries } from './sort-entries.ts'
import { BIGNUM, DATE_SECONDS, NEGATIVE_BIGNUM } from './tags.ts'
import { CborSimple, CborTag } from './values.ts'

/** The writer that is not at work. A getter or `toJSON` may encode in the middle of an item, and then gets a new one. */
let idle: ValueWriter | undefined

/** One value as one CBOR item. */
export function encodeCbor(context: LayerContext, value: unknown, settings: CborSettings): Uint8Array {
  const writer = idle ?? new ValueWriter(settings)
  idle = undefined
  try {
    return writer.write(value, settings)
  } catch (cause) {
    if (cause instanceof Refusal) throw cause.explain(context)
    if (cause instanceof WireError) throw cause
    throw context.error('BAD_MESSAGE', 'value', `cannot be written as CBOR: ${reason(cause)}`, { cause })
  } finally {
    writer.output.clear()
    idle = writer
  }
}

/** Thrown for a value that has an error of its own. All layers share the writer, so it keeps no layer's context. */
class Refusal {
  readonly explain: (context: LayerContext) => WireError

  constructor(explain: (context: LayerContext) => WireError) {
    this.explain = explain
  }
}

class ValueWriter {
  readonly output: CborOutput = new CborOutput()
  readonly #keys: KeyCache = new KeyCache()
  #settings: CborSettings
  #objects: number = 0

  constructor(settings: CborSettings) {
    this.#settings = settings
  }

  write(value: unknown, settings: CborSettings): Uint8Array {
    this.#settings = settings
    this.#objects = 0
    this.#value(value, 0)
    return this.output.take()
  }

  #value(value: unknown, depth: number): void {
    if (typeof value === 'string') this.#text(value)
    else if (typeof value === 'number') this.#number(value)
    else if (typeof value === 'boolean') this.output.head(SIMPLE, value ? 21 : 20)
    else if (value === null || value === undefined) this.output.head(SIMPLE, value === null ? 22 : 23)
    else if (typeof value === 'bigint') this.#bigint(value, depth)
    else if (typeof value === 'object') this.#object(value, depth)
    else throw new TypeError(`it holds ${describe(value)}`)
  }

  #object(value: object, depth: number): void {
    if ((value as { toJSON?: unknown }).toJSON !== undefined) this.#instance(value, depth)
    else if (Array.isArray(value)) this.#array(value, depth)
    else if (value.constructor === Object) this.#record(value, depth)
    else this.#instance(value, depth)
  }

  #array(value: unknown[], depth: number): void {
    const { length } = value
    this.#open(ARRAY, length, depth)
    for (let i = 0; i < length; i++) this.#value(value[i], depth + 1)
  }

  #record(value: object, depth: number): void {
    // V8 reads a property much faster inside `for...in`.
    let left = 0
    for (const key in value) if (isOwn(value, key)) left++
    // Before Node 22 an iterator passes for a plain object.
    if (left === 0 && Symbol.iterator in value && Symbol.toStringTag in value) throw unwritable(value)
    if (this.#settings.deterministic) {
      this.#map(Object.entries(value), depth)
      return
    }
    this.#open(MAP, left, depth)
    for (const key in value) {
      if (!isOwn(value, key)) continue
      const packed = this.#keys.find(key)
      if (packed) this.output.words(packed.words, packed.size)
      else this.#text(key)
      this.#value((value as Record<string, unknown>)[key], depth + 1)
      left--
    }
    if (left !== 0) throw new TypeError('an object changed its keys while it was being written')
  }

  #map(entries: [unknown, unknown][], depth: number): void {
    const { sink } = this.output
    this.#open(MAP, entries.length, depth)
    const starts: number[] = []
    for (const item of entries.flat()) {
      starts.push(sink.length)
      this.#value(item, depth + 1)
    }
    if (this.#settings.deterministic) sortEntries(sink, starts)
  }

  #tag({ tag, value }: CborTag, depth: number): void {
    const isBignum = Number(tag) === BIGNUM || Number(tag) === NEGATIVE_BIGNUM
    const digits = this.#settings.deterministic && isBignum && asBytes(value)
    if (digits) {
      // Section 3.4.3: a bignum has no leading zeros, and is a plain integer if it can be.
      const magnitude = BigInt(`0x0${Array.from(digits, (byte) => hex(byte, 2)).join('')}`)
      this.#bigint(Number(tag) === BIGNUM ? magnitude : -1n - magnitude, depth)
      return
    }
    this.#open(TAG, tag, depth)
    this.#value(value, depth + 1)
  }

  #instance(value: object, depth: number): void {
    const bytes = asBytes(value)
    const type = Object.prototype.toString.call(value).slice(8, -1)
    if (bytes) this.#bytes(bytes)
    else if (value instanceof CborSimple) this.output.head(SIMPLE, value.value)
    else if (value instanceof CborTag) this.#tag(value, depth)
    else if (type === 'Date') {
      const time = (value as Date).getTime()
      if (Number.isNaN(time)) throw new TypeError('it holds an invalid Date')
      this.#open(TAG, DATE_SECONDS, depth)
      this.#number(time / 1000)
    } else if (type === 'Map') this.#map([...(value as Map<unknown, unknown>)], depth)
    else if ('toJSON' in value && typeof value.toJSON === 'function') this.#value(value.toJSON(), depth)
    else if (type === 'Array') this.#array(value as unknown[], depth)
    else if (type === 'Object') this.#record(value, depth)
    else throw unwritable(value)
  }

  #text(text: string): void {
    if (!this.output.text(text)) refuse(loneSurrogate, text)
  }

  #number(value: number): void {
    if (Number.isSafeInteger(value) && !Object.is(value, -0)) {
      if (value < 0) this.output.head(NEGATIVE, -1 - value)
      else this.output.head(UNSIGNED, value)
    } else if (this.#settings.floats === 'shortest') this.output.shortestFloat(value)
    else this.output.double(value)
  }

  #bigint(value: bigint, depth: number): void {
    const magnitude = value < 0n ? -1n - value : value
    if (magnitude < 2n ** 64n) {
      this.output.bigHead(value < 0n ? NEGATIVE : UNSIGNED, magnitude)
      return
    }
    const digits = magnitude.toString(16)
    const bytes = new Uint8Array(Math.ceil(digits.length / 2))
    const padded = digits.padStart(bytes.length * 2, '0')
    for (let i = 0; i < bytes.length; i++) bytes[i] = Number.parseInt(padded.slice(2 * i, 2 * i + 2), 16)
    this.#open(TAG, value < 0n ? NEGATIVE_BIGNUM : BIGNUM, depth)
    this.#bytes(bytes)
  }

  #bytes(bytes: Uint8Array): void {
    this.#countObject()
    this.output.head(BYTES, bytes.length)
    this.output.bytes(bytes)
  }

  /** The head of an item that holds others. A cycle ends here too. */
  #open(major: number, argument: number | bigint, depth: number): void {
    if (depth >= this.#settings.maxDepth) refuse(tooDeep, this.#settings.maxDepth)
    this.#countObject()
    if (typeof argument === 'number') this.output.head(major, argument)
    else this.output.bigHead(major, argument)
  }

  #countObject(): void {
    if (++this.#objects > this.#settings.maxObjects) refuse(tooManyObjects, this.#settings.maxObjects)
  }
}

function refuse<Detail>(explain: (context: LayerContext, detail: Detail) => WireError, detail: Detail): never {
  throw new Refusal((context) => explain(context, detail))
}

function isOwn(value: object, key: string): boolean {
  // biome-ignore lint/suspicious/noPrototypeBuiltins: inside `for...in`, V8 compiles this form to nothing, and not `Object.hasOwn`
  return Object.prototype.hasOwnProperty.call(value, key)
}

/** A Set, an Error or an iterator has no properties of its own to write, and would arrive as {}. */
function unwritable(value: object): TypeError {
  return new TypeError(`it holds ${describe(value)}; make that an array, object, Map or Uint8Array`)
}
