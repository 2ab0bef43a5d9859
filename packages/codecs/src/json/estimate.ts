import { ARRAY_HEADER, BOXED_NUMBER, EMPTY_OBJECT, OBJECT_HEADER, SLOT, sparseCost, stringCost } from '../heap/costs.ts'
import { mix, Shapes } from '../heap/shapes.ts'

/** From this many keys on, `JSON.parse` makes an object a hash table. */
const TABLE_KEYS: number = 128

/** How far a string is read by hand before the runtime is asked to search for its end. */
const SHORT_STRING: number = 48

/** A key that may be an array index, though it is long or written with escapes. */
const DISGUISED_INDEX: RegExp = /^(\d|\\u003\d){1,10}$/

let estimator: Estimator | undefined

/** The bytes of heap that `JSON.parse` will take for `text`, which need not be valid but must be within `maxDepth`. */
export function estimateJson(text: string): number {
  estimator ??= new Estimator()
  return estimator.estimate(text)
}

// Literal codes, because this reads every message of an RPC channel: " is 22, \ is 5c, [ ] { } are 5b 5d 7b 7d.
class Estimator {
  readonly #shapes: Shapes = new Shapes()
  /** The place after whatever was read last. */
  #at: number = 0
  /** The place of the first backslash that a search has found, for as long as that lies ahead. */
  #backslash: number = 0

  estimate(text: string): number {
    this.#shapes.begin()
    this.#backslash = 0
    let at = 0
    while (text.charCodeAt(at) <= 0x20) at++
    return at < text.length ? SLOT + this.#value(text, at, false) : 0
  }

  #value(text: string, from: number, isField: boolean): number {
    const first = text.charCodeAt(from)
    if (first === 0x22) return this.#string(text, from + 1)
    if (first === 0x7b) return this.#object(text, from + 1)
    if (first === 0x5b) return this.#array(text, from + 1)
    let at = from + 1
    let isInteger = true
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at)
      if (code <= 0x2c || (code | 0x20) >= 0x7b) break
      if (code < 0x30 || code > 0x39) isInteger = false
    }
    this.#at = at
    // `true`, `false` and `null`.
    if (first > 0x60) return 0
    // After one fraction in a field, every number in that field is boxed. So is -0, and a long integer may be a bigint.
    const isSmall = isInteger && !isField && at - from < 10 && (first !== 0x2d || text.charCodeAt(from + 1) !== 0x30)
    return isSmall ? 0 : BOXED_NUMBER + (isInteger && at - from > 15 ? at - from : 0)
  }

  #string(text: string, from: number): number {
    let at = from
    let bits = 0
    let escapes = 0
    for (let stop = at + SHORT_STRING; at < text.length; at++) {
      const code = text.charCodeAt(at)
      if (code === 0x22) break
      bits |= code
      if (code === 0x5c) {
        const isUnicode = text.charCodeAt(++at) === 0x75
        escapes += isUnicode ? 5 : 1
        if (isUnicode) bits |= 0x100
        stop = at + SHORT_STRING
      } else if (at >= stop) {
        // What is passed unseen may be wide.
        bits |= 0x100
        at = this.#endOfPlainText(text, at) - 1
      }
    }
    this.#at = at + 1
    return stringCost(Math.max(0, at - from - escapes), bits > 0xff)
  }

  /** The next quote or backslash. */
  #endOfPlainText(text: string, from: number): number {
    if (this.#backslash < from) this.#backslash = placeOf(text, '\\', from)
    // Searching no further than the backslash keeps the time linear.
    return from + placeOf(text.slice(from, this.#backslash), '"', 0)
  }

  #array(text: string, from: number): number {
    let bytes = ARRAY_HEADER
    let at = from
    while (at < text.length) {
      const code = text.charCodeAt(at++)
      if ((code | 0x20) === 0x7d) break
      if (code <= 0x20 || code === 0x2c) continue
      bytes += SLOT + this.#value(text, at - 1, false)
      at = this.#at
    }
    this.#at = at
    return bytes
  }

  #object(text: string, from: number): number {
    let bytes = 0
    let hash = this.#shapes.seed
    let names = 0
    let nameBytes = 0
    let indexes = 0
    let maxIndex = 0
    let wantsKey = true
    let at = from
    while (at < text.length) {
      const code = text.charCodeAt(at++)
      if (code === 0x22 && wantsKey) {
        const start = at
        const before = hash
        let bits = 0
        for (; at < text.length; at++) {
          let unit = text.charCodeAt(at)
          if (unit === 0x22) break
          if (unit === 0x5c) unit = 0x10000 + text.charCodeAt(++at)
          bits |= unit
          hash = mix(hash, unit)
        }
        const index = text.charCodeAt(start) <= 0x39 || bits > 0xffff ? indexOfKey(text.slice(start, at)) : -1
        if (index >= 0) {
          indexes++
          maxIndex = Math.max(maxIndex, index)
          hash = before
        } else {
          if (index === MAYBE_INDEX) bytes += elementsCost(1, 34)
          names++
          nameBytes += stringCost(at - start, bits > 0xff)
          hash = mix(hash, -1)
        }
        at++
        wantsKey = false
      } else if ((code | 0x20) === 0x7d) break
      else if (code === 0x2c) wantsKey = true
      else if (code > 0x20 && code !== 0x3a) {
        bytes += this.#value(text, at - 1, true)
        at = this.#at
      }
    }
    this.#at = at
    if (indexes > 0) bytes += elementsCost(indexes, maxIndex)
    if (names === 0) return bytes + EMPTY_OBJECT
    return bytes + OBJECT_HEADER + names * SLOT + this.#shapes.cost(hash, names, nameBytes, names >= TABLE_KEYS)
  }
}

const MAYBE_INDEX: number = -2

/** The array index that a key stands for, or `MAYBE_INDEX`, or -1. */
function indexOfKey(key: string): number {
  if (!DISGUISED_INDEX.test(key)) return -1
  return String(Number(key) | 0) === key ? Number(key) : MAYBE_INDEX
}

/** Integer keys get a slot for every index up to the largest, unless a hash table would be a third of that size. */
function elementsCost(count: number, maxIndex: number): number {
  const capacity = Math.max(4, 2 ** (32 - Math.clz32(count + (count >> 1) - 1)))
  return maxIndex + 1 < 9 * capacity ? (maxIndex + 3) * SLOT : sparseCost(count)
}

function placeOf(text: string, char: string, from: number): number {
  const at = text.indexOf(char, from)
  return at < 0 ? text.length : at
}
