// Objects with the same keys in the same order share one hidden class, which is many times the size of one of them.
// So an estimate has to tell a million records of one shape from a million shapes.

import { TABLE_ENTRY } from './costs.ts'

/** For each key of a new shape: a hidden class, its descriptor, and the transition that leads to it. */
const CLASS_PER_KEY: number = 136

/** A hidden class has room for 1,536 transitions. After that V8 makes new classes for every object. */
const SHARED_SHAPES: number = 1024

/** The largest shape that is remembered from one message to the next. */
const COMMON_BYTES: number = 8192

const TABLE_BITS: number = 11

/** Adds a character or byte of a key to the hash of a shape. */
export function mix(hash: number, unit: number): number {
  const product = Math.imul(hash ^ unit, 0x2c1b3c6d)
  return product ^ (product >>> 15)
}

/** The array index that a key stands for, or -1. Such a key is no part of a shape. */
export function arrayIndex(bytes: Uint8Array, from: number, end: number): number {
  if (end === from || (bytes[from] === 0x30 && end > from + 1)) return -1
  let index = 0
  for (let at = from; at < end; at++) {
    if (bytes[at] < 0x30 || bytes[at] > 0x39) return -1
    index = index * 10 + bytes[at] - 0x30
  }
  return index < 2 ** 32 - 1 ? index : -1
}

/** Tells new shapes from known ones by a hash of their keys. A shape that it forgets is only counted again. */
export class Shapes {
  /** Where every hash starts. It is random, so a peer cannot choose keys that collide. */
  readonly seed: number = crypto.getRandomValues(new Int32Array(1))[0]
  /**
   * The first small shape to reach each slot, which stays for good. The heap holds each of these at most once, so
   * counting them only once leaves out no more than a fixed amount for the whole process.
   */
  readonly #common: Int32Array = new Int32Array(1 << TABLE_BITS)
  /** Other shapes. Each hash has the number of its message added, so it is known within that message only. */
  readonly #recent: Int32Array = new Int32Array(1 << TABLE_BITS)
  #message: number = 0
  #newShapes: number = 0

  /** Starts on another message. */
  begin(): this {
    this.#message = (this.#message + 1) | 0
    this.#newShapes = 0
    return this
  }

  /** What an object's `count` keys take beyond a slot each. `keyBytes` is the cost of the keys as strings. */
  cost(hash: number, count: number, keyBytes: number, isTable: boolean): number {
    const own = isTable ? count * TABLE_ENTRY : 0
    const shared = isTable ? keyBytes : keyBytes + count * CLASS_PER_KEY
    if (this.#newShapes > SHARED_SHAPES) return own + shared
    const slot = hash >>> (32 - TABLE_BITS)
    const stamped = (hash + this.#message) | 0
    if (this.#common[slot] === hash || this.#recent[slot] === stamped) return own
    if (this.#common[slot] === 0 && shared <= COMMON_BYTES) this.#common[slot] = hash
    else this.#recent[slot] = stamped
    this.#newShapes++
    return own + shared
  }
}
