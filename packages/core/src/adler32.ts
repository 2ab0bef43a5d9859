const MODULUS: number = 65521

/** The longest run, a multiple of 8, over which both sums stay below 2^31 without being reduced. */
const RUN_BYTES: number = 3800

/** Adler-32 (RFC 1950 section 8.2) of `bytes`, continued from the sum of the bytes before them. */
export function adler32(bytes: Uint8Array, previous: number = 1): number {
  let a = previous & 0xffff
  let b = previous >>> 16
  for (let at = 0; at < bytes.length; ) {
    const end = Math.min(at + RUN_BYTES, bytes.length)
    for (; at < end; at++) {
      a = (a + bytes[at]) | 0
      b = (b + a) | 0
    }
    a %= MODULUS
    b %= MODULUS
  }
  return ((b << 16) | a) >>> 0
}
