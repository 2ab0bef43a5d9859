import { builtin } from '../runtime/builtin.ts'

/** No bytes. */
export const EMPTY: Uint8Array<ArrayBuffer> = /* @__PURE__ */ new Uint8Array()

/** `value` as bytes, if it is a Uint8Array or an ArrayBuffer of any realm. */
export function asBytes(value: unknown): Uint8Array | undefined {
  if (value instanceof Uint8Array) return value
  const tag = Object.prototype.toString.call(value)
  return /Uint8Array|ArrayBuffer/.test(tag) ? new Uint8Array(value as ArrayBuffer) : undefined
}

/** A private copy of a layer's option, given as bytes or as text. */
export function bytesOf(option: string | Uint8Array): Uint8Array {
  return typeof option === 'string' ? new TextEncoder().encode(option) : new Uint8Array(option)
}

/** The pieces joined in new memory. */
export function concat(pieces: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const joined = new Uint8Array(pieces.reduce((size, piece) => size + piece.length, 0))
  let at = 0
  for (const piece of pieces) {
    joined.set(piece, at)
    at += piece.length
  }
  return joined
}

/** How many leading bytes of `expected` stand in `bytes` at `at`. */
export function matchLength(bytes: Uint8Array, at: number, expected: Uint8Array): number {
  let count = 0
  while (count < expected.length && bytes[at + count] === expected[count]) count++
  return count
}

/** The runtime's Buffer, where it has one. Its methods take any Uint8Array. */
export const NodeBuffer: { prototype: Uint8Array; from(bytes: Uint8Array): Uint8Array } | undefined =
  builtin<typeof import('node:buffer')>('buffer')?.Buffer

// Buffer's indexOf is memchr, which is about three times as fast as the typed array's.
const indexOfByte: (this: Uint8Array, byte: number, from: number) => number = (NodeBuffer ?? Uint8Array).prototype
  .indexOf

/** The first place at or after `from` where `needle` stands in `bytes`, or -1. */
export function indexOf(bytes: Uint8Array, needle: Uint8Array, from: number): number {
  let at = indexOfByte.call(bytes, needle[0], from)
  while (at >= 0 && matchLength(bytes, at, needle) < needle.length) at = indexOfByte.call(bytes, needle[0], at + 1)
  return at
}
