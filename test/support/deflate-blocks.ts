// Builds deflate data bit by bit, for the streams that zlib never writes. It shares no code with the library.

const ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15]

/** A complete code for the code lengths: 0 to 12 have four bits, and the other six have five. */
const PLAIN_CODE_LENGTHS = [...Array(13).fill(4), ...Array(6).fill(5)]

/** Bits are strings of 0 and 1, in the order in which they are read. */
export const number = (value, count) => Array.from({ length: count }, (_, i) => (value >> i) & 1).join('')

export function bytesOf(...bits) {
  const groups =
    bits
      .flat()
      .join('')
      .match(/.{1,8}/g) ?? []
  return Uint8Array.from(groups, (group) => Number.parseInt([...group].reverse().join(''), 2))
}

/** The code of each symbol, by RFC 1951 section 3.2.2. */
export function codesOf(lengths) {
  const codes = []
  for (let bits = 1, next = 0; bits <= 15; bits++, next *= 2)
    for (const [symbol, length] of lengths.entries())
      if (length === bits) codes[symbol] = (next++).toString(2).padStart(bits, '0')
  return codes
}

/** A list of `size` lengths, all 0 but those given by symbol. */
export const lengthsOf = (size, given) => Object.assign(Array(size).fill(0), given)

export const FIXED = {
  header: (isFinal = 1) => `${isFinal}10`,
  literal: codesOf(Array.from({ length: 288 }, (_, i) => (i < 144 ? 8 : i < 256 ? 9 : i < 280 ? 7 : 8))),
  distance: codesOf(Array(32).fill(5)),
}

/** A dynamic block's header and codes. `runs` stands in for the list of lengths: each is a symbol, or that and its extra bits. */
export function dynamic(literals, distances, { runs, codeLengths = PLAIN_CODE_LENGTHS, isFinal = 1 } = {}) {
  const code = codesOf(codeLengths)
  const header = [
    `${isFinal}01`,
    number(literals.length - 257, 5),
    number(distances.length - 1, 5),
    number(15, 4),
    ...ORDER.map((symbol) => number(codeLengths[symbol], 3)),
    ...(runs ?? [...literals, ...distances]).map((run) => (Array.isArray(run) ? code[run[0]] + run[1] : code[run])),
  ].join('')
  return { header, literal: codesOf(literals), distance: codesOf(distances) }
}
