import { scratch } from '../bytes/byte-sink.ts'
import { bytesOf, matchLength } from '../bytes/bytes.ts'
import type { ByteInput } from '../contract/input-output.ts'
import { WireError } from '../errors/wire-error.ts'

interface StrictDecoder {
  decode(bytes: Uint8Array): string | undefined
}

// Each is made when text is first read, because Hermes may have no TextDecoder.
let strict: StrictDecoder | undefined
let lenient: TextDecoder | undefined

/** The decoder that keeps a BOM, and gives U+FFFD for bytes that are not UTF-8. */
export function lenientDecoder(): TextDecoder {
  if (!lenient && typeof TextDecoder === 'undefined') {
    throw new WireError('BAD_STACK', 'text', 'reading it needs a TextDecoder, which this runtime lacks; add a polyfill')
  }
  lenient ??= new TextDecoder('utf-8', { ignoreBOM: true })
  return lenient
}

function strictDecoder(): StrictDecoder {
  try {
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true })
  } catch {
    // Polyfills may refuse `fatal`. Bytes are UTF-8 if their text gives them back.
    const decoder = lenientDecoder()
    return {
      decode(bytes) {
        const text = decoder.decode(bytes)
        const again = text.includes('\ufffd') ? bytesOf(text) : bytes
        return again === bytes || (again.length === bytes.length && matchLength(bytes, 0, again) === again.length)
          ? text
          : undefined
      },
    }
  }
}

/** The byte order mark, as UTF-8. */
export const BOM: Uint8Array = /* @__PURE__ */ new Uint8Array([0xef, 0xbb, 0xbf])

/** Consumes a BOM at the very start of a stream. False while all that has come could still be the start of one. */
export function skipBom(input: ByteInput): boolean {
  if (input.offset > 0) return true
  const matched = matchLength(input.bytes, input.start, BOM)
  if (matched < BOM.length) return matched < input.length
  input.skip(matched)
  return true
}

/** The text of `bytes`, a leading BOM included, or `undefined` if they are not UTF-8. */
export function decodeUtf8(bytes: Uint8Array): string | undefined {
  strict ??= strictDecoder()
  try {
    return strict.decode(bytes)
  } catch {
    return undefined
  }
}

/** `text` as a message. */
export function encodeUtf8(text: string): Uint8Array {
  const output = scratch()
  output.writeText(text)
  return output.take()
}

/** True for the four bytes that JSON counts as white space (RFC 8259 section 2). */
export function isSpace(byte: number): boolean {
  return byte === 0x20 || byte === 0x0a || byte === 0x0d || byte === 0x09
}
