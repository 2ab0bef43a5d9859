// cbor-x cannot write simple values, and writes large integers as floats and much else under private tags. Checking
// and rewriting a value for it would take a walk as long as this one, which writes the bytes itself.

import {
  asBytes,
  ByteSink,
  describe,
  encodeUtf8,
  type LayerContext,
  reason,
  scratch,
  tooDeep,
  WireError,
  writeUint,
} from '@wirestack/core'
import { checkText } from '../text.ts'
import { ARRAY, BYTES, MAP, NEGATIVE, SIMPLE, TAG, TEXT, UNSIGNED } from './head.ts'
import { type CborSettings, tooManyObjects } from './settings.ts'
import { BIGNUM, DATE_SECONDS, NEGATIVE_BIGNUM } from './tags.ts'
import { CborSimple, CborTag } from './values.ts'

const float: DataView = /* @__PURE__ */ new DataView(new ArrayBuffer(8))

/** Writes definite lengths, the shortest heads and 64-bit floats, which every CBOR library reads. */
export class CborWriter {
  readonly #context: LayerContext
  readonly #settings: CborSettings
  #objects: number = 0
  /** Our own, not the scratch sink, because getters and `toJSON` run the user's code in the middle of an item. */
  readonly #output: ByteSink = new ByteSink()

  constructor(context: LayerContext, settings: CborSettings) {
    this.#context = context
    this.#settings = settings
  }

  encode(value: unknown): Uint8Array {
    this.#objects = 0
    try {
      this.#value(value, 0)
      const message = scratch()
      message.write(this.#output.view())
      return message.take()
    } catch (cause) {
      if (cause instanceof WireError) throw cause
      throw this.#context.error('BAD_MESSAGE', 'value', `cannot be written as CBOR: ${reason(cause)}`, { cause })
    } finally {
      this.#output.clear()
    }
  }

  release(): void {
    this.#output.release()
  }

  #value(value: unknown, depth: number): void {
    if (typeof value === 'string') this.#text(value)
    else if (typeof value === 'number') this.#number(value)
    else if (typeof value === 'boolean') this.#head(SIMPLE, value ? 21 : 20)
    else if (value === null || value === undefined) this.#head(SIMPLE, value === null ? 22 : 23)
    else if (typeof value === 'bigint') this.#bigint(value, depth)
    else if (typeof value === 'object') this.#object(value, depth)
    else throw new TypeError(`it holds ${describe(value)}`)
  }

  #object(value: object, depth: number): void {
    if (Array.isArray(value)) {
      const { length } = value
      this.#open(ARRAY, length, depth)
      for (let i = 0; i < length; i++) this.#value(value[i], depth + 1)
    } else if (value.constructor === Object && !('toJSON' in value)) this.#record(value, depth)
    else this.#instance(value, depth)
  }

  #record(value: object, depth: number): void {
    const keys = Object.keys(value)
    this.#open(MAP, keys.length, depth)
    for (const key of keys) {
      this.#text(key)
      this.#value((value as Record<string, unknown>)[key], depth + 1)
    }
  }

  #instance(value: object, depth: number): void {
    const bytes = asBytes(value)
    const type = Object.prototype.toString.call(value).slice(8, -1)
    if (bytes) {
      this.#objectHead(BYTES, bytes.length)
      this.#output.write(bytes)
    } else if (value instanceof CborSimple) this.#head(SIMPLE, value.value)
    else if (value instanceof CborTag) {
      this.#open(TAG, value.tag, depth)
      this.#value(value.value, depth + 1)
    } else if (type === 'Date') {
      const time = (value as Date).getTime()
      if (Number.isNaN(time)) throw new TypeError('it holds an invalid Date')
      this.#open(TAG, DATE_SECONDS, depth)
      this.#number(time / 1000)
    } else if (type === 'Map') {
      const entries = [...(value as Map<unknown, unknown>)]
      this.#open(MAP, entries.length, depth)
      for (const item of entries.flat()) this.#value(item, depth + 1)
    } else if ('toJSON' in value && typeof value.toJSON === 'function') this.#value(value.toJSON(), depth)
    else if (type === 'Object') this.#record(value, depth)
    // A Set or an Error has no properties of its own to write, and would arrive as {}.
    else throw new TypeError(`it holds ${describe(value)}; make that an array, object, Map or Uint8Array`)
  }

  #text(text: string): void {
    const output = this.#output
    const length = output.length
    if (text.length < 64) {
      // Short ASCII is copied by hand, which costs less than a call into the runtime. Anything else starts again.
      this.#head(TEXT, text.length)
      output.reserve(text.length)
      let bits = 0
      for (let i = 0; i < text.length; i++) {
        bits |= text.charCodeAt(i)
        output.bytes[output.end + i] = text.charCodeAt(i)
      }
      output.end = bits < 0x80 ? output.end + text.length : output.start + length
      if (bits < 0x80) return
    }
    const bytes = encodeUtf8(checkText(this.#context, text))
    this.#head(TEXT, bytes.length)
    output.write(bytes)
  }

  #number(value: number): void {
    if (Number.isSafeInteger(value) && !Object.is(value, -0)) {
      this.#head(value < 0 ? NEGATIVE : UNSIGNED, value < 0 ? -1 - value : value)
      return
    }
    float.setFloat64(0, value)
    this.#output.writeByte((SIMPLE << 5) | 27)
    for (let i = 0; i < 8; i++) this.#output.writeByte(float.getUint8(i))
  }

  #bigint(value: bigint, depth: number): void {
    const magnitude = value < 0n ? -1n - value : value
    if (magnitude < 2n ** 64n) {
      this.#head(value < 0n ? NEGATIVE : UNSIGNED, magnitude)
      return
    }
    const digits = magnitude.toString(16)
    const size = Math.ceil(digits.length / 2)
    this.#open(TAG, value < 0n ? NEGATIVE_BIGNUM : BIGNUM, depth)
    this.#objectHead(BYTES, size)
    const padded = digits.padStart(size * 2, '0')
    for (let at = 0; at < padded.length; at += 2) this.#output.writeByte(Number.parseInt(padded.slice(at, at + 2), 16))
  }

  /** The head of an item that holds others. A cycle ends here too. */
  #open(major: number, argument: number | bigint, depth: number): void {
    if (depth >= this.#settings.maxDepth) throw tooDeep(this.#context, this.#settings.maxDepth)
    this.#objectHead(major, argument)
  }

  #objectHead(major: number, argument: number | bigint): void {
    if (++this.#objects > this.#settings.maxObjects) throw tooManyObjects(this.#context, this.#settings.maxObjects)
    this.#head(major, argument)
  }

  #head(major: number, argument: number | bigint): void {
    const output = this.#output
    if (argument < 24) {
      output.writeByte((major << 5) | Number(argument))
      return
    }
    const order = argument < 2 ** 8 ? 0 : argument < 2 ** 16 ? 1 : argument < 2 ** 32 ? 2 : 3
    output.writeByte((major << 5) | (24 + order))
    if (typeof argument === 'bigint' && order === 3) {
      writeUint(output, Number(argument >> 32n), 4)
      writeUint(output, Number(argument & 0xffffffffn), 4)
    } else writeUint(output, Number(argument), 1 << order)
  }
}
