import { quote } from './quote.ts'

const SIGNATURES: [RegExp, string][] = [
  [/^"\\x1f\\x8b/, 'gzip'],
  [/^"x(\\x01|\^|\\x9c|\\xda)/, 'zlib'],
  [/^"\\x1[56]\\x03/, 'TLS'],
  [/^"(GET |POST|PUT |HEAD|HTTP|DELE|OPTI|PATC|PRI )/, 'HTTP'],
  [/^"(\{(\\["nr]|[ }])|\[(\\["nr]|[ \d{[\]]))/, 'JSON text'],
]

/** The end of an error about unexpected bytes: what they are, and which protocol they look like, if any but `own`. */
export function guessProtocol(bytes: Uint8Array, own?: 'JSON text'): string {
  const text = quote(bytes)
  const protocol = SIGNATURES.find(([signature]) => signature.test(text))?.[1]
  return `the bytes read ${text}${protocol && protocol !== own ? `, so the peer may be speaking ${protocol}` : ''}`
}
