import { decodeUtf8 } from '../text/utf8.ts'

/** From this size on, a call into the runtime costs less than the loop. */
const LONG_BYTES: number = 256

/** True if the bytes from `from` up to `end` are UTF-8. */
export function isUtf8(bytes: Uint8Array, from: number, end: number): boolean {
  if (end - from > LONG_BYTES) return decodeUtf8(bytes.subarray(from, end)) !== undefined
  for (let at = from; at < end; ) {
    const lead = bytes[at++]
    if (lead < 0x80) continue
    const stop = at + (lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3)
    if (lead < 0xc2 || lead > 0xf4 || stop > end) return false
    // RFC 3629 section 4: the second byte's range rules out overlong forms, surrogates and anything above U+10FFFF.
    if (bytes[at] < (lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80)) return false
    if (bytes[at] > (lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf)) return false
    while (++at < stop) if ((bytes[at] & 0xc0) !== 0x80) return false
  }
  return true
}
