const MODULUS: number = 65521

/** The longest run over which both sums stay below 2^31 without being reduced. It is a multiple of a block. */
const RUN_BYTES: number = 3776

/** Sixteen words, the sums of whose sums still fit in lanes of 16 bits. */
const BLOCK_BYTES: number = 64

/** Below this, making a view of words costs more than it saves. */
const WORDWISE_BYTES: number = 256

/** Adler-32 (RFC 1950 section 8.2) of `bytes`, continued from the sum of the bytes before them. */
export function adler32(bytes: Uint8Array, previous: number = 1): number {
  const words = bytes.length < WORDWISE_BYTES ? undefined : new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  let a = previous & 0xffff
  let b = previous >>> 16
  for (let at = 0; at < bytes.length; ) {
    const end = Math.min(at + RUN_BYTES, bytes.length)
    // The fast path. Bytes 0 and 2 of each word are summed in the halves of `even`, and bytes 1 and 3 in those of
    // `odd`. A byte counts in `b` once for each byte from it to the block's end: four times a word, less its place.
    while (words && at + BLOCK_BYTES <= end) {
      let even = 0
      let odd = 0
      let evenSums = 0
      let oddSums = 0
      for (const blockEnd = at + BLOCK_BYTES; at < blockEnd; at += 4) {
        const word = words.getInt32(at, true)
        even = (even + (word & 0xff00ff)) | 0
        odd = (odd + ((word >> 8) & 0xff00ff)) | 0
        evenSums = (evenSums + even) | 0
        oddSums = (oddSums + odd) | 0
      }
      const places = (odd & 0xffff) + 2 * (even >>> 16) + 3 * (odd >>> 16)
      b = (b + BLOCK_BYTES * a + 4 * (addHalves(evenSums) + addHalves(oddSums)) - places) | 0
      a = (a + addHalves(even + odd)) | 0
    }
    for (; at < end; at++) {
      a = (a + bytes[at]) | 0
      b = (b + a) | 0
    }
    a %= MODULUS
    b %= MODULUS
  }
  return ((b << 16) | a) >>> 0
}

function addHalves(lanes: number): number {
  return (lanes & 0xffff) + (lanes >>> 16)
}
