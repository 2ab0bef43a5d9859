import { quote } from './quote.ts'

const SIGNATURES: [RegExp, string][] = [
  [/^"\\x1f\\x8b/, 'gzip'],
  [/^"x(\\x01|\^|\\x9c|\\xda)/, 'zlib'],
  [/^"\(\\xb5\/\\xfd/, 'zstd'],
  [/^"\\x1[56]\\x03/, 'TLS'],
  [/^"(GET |POST|PUT |HEAD|HTTP|DELE|OPTI|PATC|PRI )/, 'HTTP'],
  [/^"(\{(\\["nr]|[ }])|\[(\\["nr]|[ \d{[\]]))/, 'JSON text'],
]

/** A byte order mark, or nothing but ASCII characters that each have a zero byte on the same side. */
const UTF_16: RegExp = /^"(\\xff\\xfe|\\xfe\\xff|(\\x00)?(([^\\]|\\["\\tnr])\\x00){2,}([^\\]|\\["\\tnr])?"(\.\.\.)?$)/

/** How every hint about UTF-16 ends. */
export const UTF_16_HINT: string = 'the text may be UTF-16; convert it to UTF-8'

/** The end of an error about unexpected bytes: what they are, and which protocol they look like, if any but `own`. */
export function guessProtocol(bytes: Uint8Array, own?: 'JSON text'): string {
  const text = quote(bytes)
  if (UTF_16.test(text)) return `the bytes read ${text}, so ${UTF_16_HINT}`
  const protocol = SIGNATURES.find(([signature]) => signature.test(text))?.[1]
  return `the bytes read ${text}${protocol && protocol !== own ? `, so the peer may be speaking ${protocol}` : ''}`
}
