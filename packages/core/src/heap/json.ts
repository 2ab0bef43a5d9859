import { indexOf } from '../bytes/bytes.ts'
import { decodeUtf8, encodeUtf8 } from '../text/utf8.ts'
import { ARRAY_HEADER, BOXED_NUMBER, EMPTY_OBJECT, OBJECT_HEADER, SLOT, sparseCost, stringCost } from './costs.ts'
import { arrayIndex, mix, Shapes } from './shapes.ts'

/** From this many keys on, `JSON.parse` makes an object a hash table. */
const TABLE_KEYS: number = 128

/** How far a string is read by hand before the runtime is asked to search for its end. */
const SHORT_STRING: number = 48

/** A key that may be an array index, though it is written with escapes. */
const DISGUISED_INDEX: RegExp = /^(\d|\\u003\d){1,10}$/

/** What `indexOfKey` gives for such a key. */
const MAYBE_INDEX: number = -2

const QUOTE: Uint8Array = /* @__PURE__ */ Uint8Array.of(0x22)
const BACKSLASH: Uint8Array = /* @__PURE__ */ Uint8Array.of(0x5c)

let estimator: Estimator | undefined

/** The bytes of heap that `JSON.parse` will take for a text, which need not be valid but must be within `maxDepth`. */
export function estimateJson(message: Uint8Array | string): number {
  estimator ??= new Estimator()
  return estimator.estimate(message)
}

// Literal codes, because this reads every message of an RPC channel: " is 22, \ is 5c, [ ] { } are 5b 5d 7b 7d.
class Estimator {
  readonly #shapes: Shapes = new Shapes()
  readonly #encoder: TextEncoder = new TextEncoder()
  readonly #memory: ArrayBuffer = new ArrayBuffer(8192)
  readonly #copy: Uint8Array = new Uint8Array(this.#memory)
  /** The place after whatever was read last. */
  #at: number = 0
  /** Where the last searches found a quote and a backslash. Not searching again for one that lies ahead keeps time linear. */
  #quote: number = 0
  #backslash: number = 0

  estimate(message: Uint8Array | string): number {
    const text = typeof message === 'string' ? this.#bytesOf(message) : message
    this.#shapes.begin()
    this.#quote = this.#backslash = 0
    let at = 0
    while (at < text.length && text[at] <= 0x20) at++
    return at < text.length ? SLOT + this.#value(text, at, false) : 0
  }

  /** Bytes are read so much faster than a string's characters that the copy pays. */
  #bytesOf(text: string): Uint8Array {
    const { read, written } = this.#encoder.encodeInto(text, this.#copy)
    return read < text.length ? encodeUtf8(text) : new Uint8Array(this.#memory, 0, written)
  }

  #value(text: Uint8Array, from: number, isField: boolean): number {
    const first = text[from]
    if (first === 0x22) return this.#string(text, from + 1)
    if (first === 0x7b) return this.#object(text, from + 1)
    if (first === 0x5b) return this.#array(text, from + 1)
    let at = from + 1
    let isInteger = true
    for (; at < text.length; at++) {
      const code = text[at]
      if (code <= 0x2c || (code | 0x20) >= 0x7b) break
      if (code < 0x30 || code > 0x39) isInteger = false
    }
    this.#at = at
    // `true`, `false` and `null`.
    if (first > 0x60) return 0
    // After one fraction in a field, every number in that field is boxed. So is -0, and a long integer may be a bigint.
    const isSmall = isInteger && !isField && at - from < 10 && (first !== 0x2d || text[from + 1] !== 0x30)
    return isSmall ? 0 : BOXED_NUMBER + (isInteger && at - from > 15 ? at - from : 0)
  }

  #string(text: Uint8Array, from: number): number {
    let at = from
    let isWide = false
    // How many more bytes than UTF-16 units there are.
    let extra = 0
    for (let stop = at + SHORT_STRING; at < text.length; at++) {
      const code = text[at]
      if (code === 0x22) break
      if (code === 0x5c) {
        const isUnicode = text[++at] === 0x75
        extra += isUnicode ? 5 : 1
        isWide ||= isUnicode
        stop = at + SHORT_STRING
      } else if (code >= 0x80) {
        extra += code < 0xc0 ? 1 : code >= 0xf0 ? -1 : 0
        isWide ||= code >= 0xc4
        stop = at + SHORT_STRING
      } else if (at >= stop) {
        // What is passed unseen may be wide.
        isWide = true
        if (this.#quote < at) this.#quote = placeOf(text, QUOTE, at)
        if (this.#backslash < at) this.#backslash = placeOf(text, BACKSLASH, at)
        at = Math.min(this.#quote, this.#backslash) - 1
      }
    }
    this.#at = at + 1
    return stringCost(Math.max(0, at - from - extra), isWide)
  }

  #array(text: Uint8Array, from: number): number {
    let bytes = ARRAY_HEADER
    let at = from
    while (at < text.length) {
      const code = text[at++]
      if ((code | 0x20) === 0x7d) break
      if (code <= 0x20 || code === 0x2c) continue
      bytes += SLOT + this.#value(text, at - 1, false)
      at = this.#at
    }
    this.#at = at
    return bytes
  }

  #object(text: Uint8Array, from: number): number {
    let bytes = 0
    let hash = this.#shapes.seed
    let names = 0
    let nameBytes = 0
    let indexes = 0
    let maxIndex = 0
    let wantsKey = true
    let at = from
    while (at < text.length) {
      const code = text[at++]
      if (code === 0x22 && wantsKey) {
        const start = at
        const before = hash
        let bits = 0
        for (; at < text.length; at++) {
          let unit = text[at]
          if (unit === 0x22) break
          if (unit === 0x5c) unit = 0x100 | text[++at]
          bits |= unit
          hash = mix(hash, unit)
        }
        const index =
          (text[start] >= 0x30 && text[start] <= 0x39) || text[start] === 0x5c ? indexOfKey(text, start, at) : -1
        if (index >= 0) {
          indexes++
          maxIndex = Math.max(maxIndex, index)
          hash = before
        } else {
          if (index === MAYBE_INDEX) bytes += elementsCost(1, 34)
          names++
          nameBytes += stringCost(at - start, bits >= 0x80)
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

/** The array index that a key stands for, or `MAYBE_INDEX`, or -1. */
function indexOfKey(text: Uint8Array, from: number, end: number): number {
  const index = arrayIndex(text, from, end)
  if (index >= 0 || !text.subarray(from, end).includes(0x5c)) return index
  return DISGUISED_INDEX.test(decodeUtf8(text.subarray(from, end)) ?? '') ? MAYBE_INDEX : -1
}

/** Integer keys get a slot for every index up to the largest, unless a hash table would be a third of that size. */
function elementsCost(count: number, maxIndex: number): number {
  const capacity = Math.max(4, 2 ** (32 - Math.clz32(count + (count >> 1) - 1)))
  return maxIndex + 1 < 9 * capacity ? (maxIndex + 3) * SLOT : sparseCost(count)
}

function placeOf(text: Uint8Array, byte: Uint8Array, from: number): number {
  const at = indexOf(text, byte, from)
  return at < 0 ? text.length : at
}
