import { type ByteInput, isSpace, skipBom } from '@wirestack/core'

export const QUOTE: number = 0x22
export const COMMA: number = 0x2c
export const COLON: number = 0x3a
export const BACKSLASH: number = 0x5c
export const OPEN_ARRAY: number = 0x5b
export const CLOSE_ARRAY: number = 0x5d
export const OPEN_OBJECT: number = 0x7b
export const CLOSE_OBJECT: number = 0x7d

/** True for the bytes that can only come between or after values. */
export function isSeparator(byte: number): boolean {
  return byte === COMMA || byte === COLON || byte === CLOSE_ARRAY || byte === CLOSE_OBJECT
}

/** True for the first byte of a value that has a closing byte. A number or literal only ends at what follows it. */
export function isOpener(byte: number): boolean {
  return byte === QUOTE || byte === OPEN_ARRAY || byte === OPEN_OBJECT
}

/** The first place at or after `from` that is not white space. */
export function afterSpace(bytes: Uint8Array, from: number): number {
  let at = from
  while (at < bytes.length && isSpace(bytes[at])) at++
  return at
}

/** Consumes white space, and a BOM at the very start (RFC 8259 section 8.1). True if another byte is then waiting. */
export function skipSpace(input: ByteInput): boolean {
  if (!skipBom(input)) return false
  input.skip(afterSpace(input.bytes, input.start) - input.start)
  return input.length > 0
}
