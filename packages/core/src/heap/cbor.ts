import { readUint } from '../bytes/uint.ts'
import { ARRAY, argumentSize, BREAK, BYTES, INDEFINITE, MAP, SIMPLE, TAG, TEXT } from '../cbor/head.ts'
import { ARRAY_HEADER, BOXED_NUMBER, EMPTY_OBJECT, SLOT, sparseCost, stringCost, TABLE_ENTRY } from './costs.ts'
import { isUtf8 } from './is-utf8.ts'
import { arrayIndex, mix, Shapes } from './shapes.ts'

/** A Uint8Array with its ArrayBuffer, and an empty Map. */
const BYTE_ARRAY: number = 208
const EMPTY_MAP: number = 184
const DATE: number = 112
/** A `CborTag`, a `CborSimple`, a bigint, or the link between two chunks of text. */
const SMALL_OBJECT: number = 40

/** An object that is given its keys one by one may become a hash table from this many on. */
const TABLE_KEYS: number = 17

/** An integer key this far beyond an object's slots goes into a hash table. A nearer one makes the slots grow. */
const MAX_GAP: number = 1024

/** The slots that an object may have however few of them are used. */
const UNCHECKED_SLOTS: number = 5000

let estimator: Estimator | undefined

/** The bytes of heap that the values of `items`, which are well-formed and stand back to back, will take. */
export function estimateCbor(items: Uint8Array): number {
  estimator ??= new Estimator()
  return estimator.estimate(items)
}

class Estimator {
  readonly #shapes: Shapes = new Shapes()
  #at: number = 0

  estimate(items: Uint8Array): number {
    this.#shapes.begin()
    let bytes = 0
    for (this.#at = 0; this.#at < items.length; ) bytes += SLOT + this.#item(items, false)
    return bytes
  }

  /** Passes a head, and gives its argument, which is -1 for an indefinite length. */
  #head(items: Uint8Array): number {
    const info = items[this.#at++] & 31
    if (info < 24) return info
    const size = argumentSize(info)
    this.#at += size
    return info === INDEFINITE ? -1 : readUint(items, this.#at - size, size)
  }

  /** True if a container of `count` members has one after the first `done`. It passes the break that ends one. */
  #hasMore(items: Uint8Array, done: number, count: number): boolean {
    if (count >= 0) return done < count
    if (items[this.#at] !== BREAK) return true
    this.#at++
    return false
  }

  #item(items: Uint8Array, isField: boolean): number {
    const initial = items[this.#at]
    const major = initial >> 5
    const argument = this.#head(items)
    switch (major) {
      case BYTES:
      case TEXT:
        return this.#string(items, major, argument)
      case ARRAY: {
        // An array of unknown length grows by half, and by 16 slots, at a time.
        let bytes = ARRAY_HEADER + (argument < 0 ? 17 * SLOT : 0)
        for (let i = 0; this.#hasMore(items, i, argument); i++)
          bytes += (argument < 0 ? 1.5 * SLOT : SLOT) + this.#item(items, false)
        return bytes
      }
      case MAP:
        return this.#map(items, argument)
      case TAG:
        return (argument < 2 ? DATE : SMALL_OBJECT) + this.#item(items, false)
      case SIMPLE:
        return initial > 0xf8 ? BOXED_NUMBER : argument >= 20 && argument < 24 ? 0 : SMALL_OBJECT
      default:
        // After one fraction in a field, every number in that field is boxed.
        return argument >= 2 ** 53 - 1 ? SMALL_OBJECT : isField || argument >= 2 ** 31 ? BOXED_NUMBER : 0
    }
  }

  #string(items: Uint8Array, major: number, size: number): number {
    if (size < 0) {
      let bytes = major === BYTES ? BYTE_ARRAY : 0
      while (this.#hasMore(items, 0, size)) {
        const cost = this.#item(items, false)
        bytes += major === BYTES ? cost - BYTE_ARRAY : cost + SMALL_OBJECT
      }
      return bytes
    }
    const from = this.#at
    const end = from + size
    this.#at = end
    if (major === BYTES) return BYTE_ARRAY + size
    // Long text is not looked at, and may be wide.
    if (size > 256) return stringCost(size, true)
    let bits = 0
    for (let at = from; at < end; at++) bits |= items[at]
    if (bits < 0x80) return stringCost(size, false)
    // Text that is not UTF-8 can become a Uint8Array.
    return isUtf8(items, from, end) ? stringCost(size, true) : BYTE_ARRAY + size
  }

  #map(items: Uint8Array, count: number): number {
    let bytes = 0
    let hash = this.#shapes.seed
    let names = 0
    let nameBytes = 0
    let indexes = 0
    let slots = 0
    let isMap = false
    for (let i = 0; this.#hasMore(items, i, count); i++) {
      const initial = items[this.#at]
      const from = this.#at + 1 + argumentSize(initial & 31)
      const cost = this.#item(items, false)
      const isText = initial >> 5 === TEXT
      const index = isText ? arrayIndex(items, from, this.#at) : -1
      if (initial === ((TEXT << 5) | INDEFINITE)) bytes += (1.5 * MAX_GAP + 16) * SLOT
      if (index >= 0) {
        indexes++
        if (index >= slots && index < slots + MAX_GAP) slots = 1.5 * (index + 1) + 16
      } else {
        for (let at = from; isText && at < this.#at; at++) hash = mix(hash, items[at])
        hash = mix(hash, -1)
        names++
        nameBytes += cost
        isMap ||= !isText
      }
      bytes += this.#item(items, !isMap)
    }
    if (isMap) return bytes + EMPTY_MAP + nameBytes + names * 7 * SLOT + indexes * (7 * SLOT + stringCost(10, false))
    if (indexes > 0)
      bytes += sparseCost(indexes) + Math.min(slots * SLOT, UNCHECKED_SLOTS * SLOT + 3 * indexes * TABLE_ENTRY)
    if (names === 0) return bytes + EMPTY_OBJECT
    return bytes + EMPTY_OBJECT + names * SLOT + this.#shapes.cost(hash, names, nameBytes, names >= TABLE_KEYS)
  }
}
