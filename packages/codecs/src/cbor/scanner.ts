import {
  ARRAY,
  argumentSize,
  BREAK,
  BYTES,
  type ByteInput,
  hex,
  INDEFINITE,
  type LayerContext,
  MAP,
  matchLength,
  NEGATIVE,
  readUint,
  SIMPLE,
  TAG,
  TEXT,
  type WireError,
  type WireErrorCode,
} from '@wirestack/core'
import { tooDeep } from '../depth.ts'
import { type CborSettings, tooManyObjects } from './settings.ts'

const PROTO: Uint8Array = /* @__PURE__ */ new TextEncoder().encode('__proto__')

/** By first byte: the size of each plain item that has no members and whose first byte gives its size, or else 0. */
const SIMPLE_SIZES: Uint8Array = /* @__PURE__ */ Uint8Array.from({ length: 256 }, (_, initial) => {
  const info = initial & 31
  if (initial >> 5 <= NEGATIVE) return info < 27 ? 1 + argumentSize(info) : 0
  if (initial >> 5 === TEXT) return info < 24 ? 1 + info : 0
  return initial >= 0xf4 && initial <= 0xfb && initial !== 0xf8 ? 1 + argumentSize(info) : 0
})

/** The `major` outside every container. */
const TOP: number = -1

/**
 * Finds where one item ends and checks that it is well-formed (RFC 8949 appendix C). It resumes where the bytes ran
 * out, and allocates nothing for a declared length.
 */
export class CborScanner {
  /** After a scan that ran out of bytes: the least size that the item can have. */
  needed: number = 0
  /**
   * After a complete scan: true if the item holds nothing that cbor-x reads otherwise than RFC 8949 says. That rules
   * out tags, strings in chunks, unassigned simple values, integers beyond 2^53, keys other than text, and `__proto__`.
   * Whether text is UTF-8 is left to whoever builds the value.
   */
  isPlain: boolean = true
  /** After a complete scan: how many arrays, maps, byte strings and tags the item holds. */
  objects: number = 0

  readonly #context: LayerContext
  readonly #maxDepth: number
  readonly #maxObjects: number
  readonly #malformed: WireErrorCode
  /** The stream offset of the item, if it is being discarded. Its strings are then passed before they have arrived. */
  #discardsFrom: number | undefined
  #scanned: number = 0
  #objects: number = 0
  /** The open container's major type, and the items that it still needs. An indefinite one counts down from -2. */
  #major: number = TOP
  #left: number = 1
  /** The same pair for each container around it. */
  readonly #outer: number[] = []

  /** `malformed` is the code for bytes that are not CBOR. */
  constructor(context: LayerContext, { maxDepth, maxObjects }: CborSettings, malformed: WireErrorCode) {
    this.#context = context
    this.#maxDepth = maxDepth
    this.#maxObjects = maxObjects
    this.#malformed = malformed
  }

  /** Forgets an unfinished item. */
  reset(): void {
    this.#scanned = this.#objects = 0
    this.#major = TOP
    this.#left = 1
    if (this.#outer.length > 0) this.#outer.length = 0
  }

  /** The size of the item that starts at `start`, or -1 if it goes on beyond `end`. */
  scan(bytes: Uint8Array, start: number, end: number): number {
    const outer = this.#outer
    let at = start + this.#scanned
    let container = this.#major
    let left = this.#left
    let plain = this.isPlain || at === start
    let next = at

    for (; at < end; at = next) {
      const initial = bytes[at]
      // The fast path, for most items. One that is simple, whole and not the last of a definite container has only to
      // be counted, unless it is a key that is not text or could be `__proto__`.
      next = at + SIMPLE_SIZES[initial]
      if (left > 1 && next > at && next < end) {
        if (initial >> 5 === TEXT ? bytes[at + 1] !== 0x5f : container !== MAP || (left & 1) === 1) {
          left--
          continue
        }
      }
      const major = initial >> 5
      const info = initial & 31
      const size = argumentSize(info)
      if (info > 27 && (info < INDEFINITE || major < BYTES || major === TAG))
        throw this.#refuse('the reserved byte', bytes, start, at)
      next = at + 1 + size
      if (next > end) break
      // A float's argument is its value, which does not matter here.
      const argument = size === 0 || initial > 0xf8 ? info : readUint(bytes, at + 1, size)

      if (initial === BREAK) {
        if (left > 0 || (container === MAP && left % 2 !== 0)) throw this.#refuse('a misplaced break', bytes, start, at)
        left = 0
      } else {
        const isKey = container === MAP && (left & 1) === 0
        if (isKey && major !== TEXT) plain = false
        if ((container === BYTES || container === TEXT) && (major !== container || info === INDEFINITE)) {
          throw this.#refuse('a wrong chunk in a string:', bytes, start, at)
        }
        let children = 0
        if (info === INDEFINITE) children = -2
        else if (major === TEXT || major === BYTES) {
          const from = next
          next += argument
          if (next > end && this.#discardsFrom === undefined) break
          if (isKey && isProto(bytes, from, next)) plain = false
        } else if (major === ARRAY || major === MAP) children = major === MAP ? argument * 2 : argument
        else if (major === TAG) children = 1
        else if (major === SIMPLE) {
          // Section 3.3: the simple values below 32 have only the one-byte form.
          if (info === 24 && argument < 32) throw this.#refuse('a two-byte simple value below 32:', bytes, start, at)
          if (info < 20 || info === 24) plain = false
        } else if (argument + (major === NEGATIVE ? 1 : 0) > Number.MAX_SAFE_INTEGER) plain = false

        left--
        const isObject = major >= ARRAY ? major <= TAG : major === BYTES && container !== BYTES
        if (isObject && ++this.#objects > this.#maxObjects) throw tooManyObjects(this.#context, this.#maxObjects)
        if (major >= ARRAY && major <= TAG && outer.length >= 2 * this.#maxDepth)
          throw tooDeep(this.#context, this.#maxDepth, this.#discardsFrom)
        if (children !== 0) {
          if (major !== ARRAY && major !== MAP) plain = false
          outer.push(container, left)
          container = major
          left = children
        }
      }

      while (left === 0 && container !== TOP) {
        left = outer.pop() as number
        container = outer.pop() as number
      }
      if (left === 0) {
        this.isPlain = plain
        this.objects = this.#objects
        this.reset()
        return next - start
      }
    }

    this.needed = Math.max(next, at + 1) - start
    this.isPlain = plain
    this.#scanned = at - start
    this.#major = container
    this.#left = left
    return -1
  }

  /** Gives the function that consumes the item at the stream offset `offset` as it arrives, and is true at its end. */
  discarder(offset: number): (input: ByteInput) => boolean {
    this.reset()
    this.#discardsFrom = offset
    let size = -1
    return (input) => {
      const consumed = input.offset - offset
      // A scan never looks back, so the item's start may lie before the bytes that are left.
      if (size < 0) size = this.scan(input.bytes, input.start - consumed, input.bytes.length)
      input.skip(Math.min(input.length, (size < 0 ? this.#scanned : size) - consumed))
      if (input.offset - offset !== size) return false
      this.#discardsFrom = undefined
      return true
    }
  }

  #refuse(what: string, bytes: Uint8Array, start: number, at: number): WireError {
    const problem = `is not well-formed CBOR: it has ${what} ${hex(bytes[at], 2)} after ${at - start} bytes`
    return this.#context.error(this.#malformed, 'item', problem, { offset: this.#discardsFrom })
  }
}

function isProto(bytes: Uint8Array, from: number, to: number): boolean {
  return to - from === PROTO.length && bytes[from] === PROTO[0] && matchLength(bytes, from, PROTO) === PROTO.length
}
