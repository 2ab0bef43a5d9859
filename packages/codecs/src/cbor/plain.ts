// The fast path: cbor-x decodes the items that the scanner has found plain.

import { NodeBuffer } from '@wirestack/core'
import * as cborX from 'cbor-x/decode-no-eval'

/** The longest item that is copied to `lent`, and the longest string that is remembered. */
const LENT_BYTES: number = 16384
const KNOWN_BYTES: number = 24

// This build of cbor-x never calls `new Function`, and is not the copy on which an application sets its extensions.
const decoder: cborX.Decoder = new cborX.Decoder({
  useRecords: false,
  mapsAsObjects: true,
  int64AsNumber: true,
  copyBuffers: true,
} as cborX.Options)

/** cbor-x makes a DataView for each new input, which costs more than copying a small item here. */
const lent: Uint8Array = new Uint8Array(LENT_BYTES)

/** Recent short ASCII strings by hash. A key that is the same string object each time is not interned each time. */
const known: string[] = new Array(4096).fill('')

const textDecoder: TextDecoder = new TextDecoder('utf-8', { ignoreBOM: true })
const utf8Slice: (this: Uint8Array, from: number, to: number) => string =
  (NodeBuffer?.prototype as { utf8Slice?: () => string })?.utf8Slice ??
  function (from, to) {
    return textDecoder.decode(this.subarray(from, to))
  }

function readString(from: number, _end: number, size: number, bytes: Uint8Array): string {
  if (size > KNOWN_BYTES) return utf8Slice.call(bytes, from, from + size)
  const last = from + size - 1
  const slot =
    (size * 1021 + bytes[from] * 241 + bytes[from + (size >> 1)] * 31 + bytes[last] * 7 + bytes[last - 1]) & 4095
  const text = known[slot]
  let same = 0
  if (text.length === size) while (same < size && text.charCodeAt(same) === bytes[from + same]) same++
  if (same === size && size > 0) return text
  const read = utf8Slice.call(bytes, from, from + size)
  if (read.length === size) known[slot] = read
  return read
}

;(cborX as unknown as { setExtractor(read: typeof readString): void }).setExtractor(readString)

/** The values of plain items that stand back to back. One call for many saves a quarter of the time on small ones. */
export function buildPlainRun(items: Uint8Array): unknown[] {
  // cbor-x adds a property to its input, and copies byte strings as the input's own type, so it gets a view of its own.
  return decoder.decodeMultiple(new Uint8Array(items.buffer, items.byteOffset, items.length)) as unknown[]
}

/** The value of a plain item. */
export function buildPlain(item: Uint8Array): unknown {
  if (item.length > LENT_BYTES) return buildPlainRun(item)[0]
  lent.set(item)
  // Reading the first item of all of `lent`, because on a short input cbor-x reads strings without our extractor.
  let value: unknown
  decoder.decodeMultiple(lent, (first) => {
    value = first
    return false
  })
  return value
}
