// What bytes are, going by their start. The errors of every compressor read this table, and so does the command line.

import { hex } from '@wirestack/core'

/** Compressed data that one of our layers reads. */
export type KnownFormat = 'gzip' | 'zlib' | 'zstd'

/** Data that no layer reads as it is. */
export interface Unreadable {
  readonly what: string
  readonly remedy: string
  /** True if it is also sound text, which a program may mean to read as that. */
  readonly isText: boolean
}

/** How many bytes it takes to tell them all apart. */
const SIGNATURE_BYTES: number = 24

/** A signature is on the bytes in hexadecimal, or on the bytes as text. */
type Row = [signature: RegExp, what: string, remedy: string]

const DECOMPRESS: string = 'decompress it first'
const UNPACK: string = 'unpack it first'
const SEND_BYTES: string = 'store and send it as bytes, never as a string'

const IN_HEX: Row[] = [
  // Each byte over 7f has become U+FFFD, "?" or seven bits.
  [
    /^(1f(efbfbd|3f|fd)08|1f0b08([0-7].)*$|78efbfbd|28efbfbd2f)/,
    'compressed data that was destroyed by passing through text',
    SEND_BYTES,
  ],
  // Each byte was taken for a character of Latin-1 or Windows-1252, and written as UTF-8 or UTF-16.
  [
    /^((efbbbf)?(1f(c28b|e280b9)08|78(c29c|c593|c39a)|28c2b52f)|(fffe)?1f00....0800)/,
    'compressed data that has passed through text',
    SEND_BYTES,
  ],
  [/^504b(0304|0506|0708)/, 'a zip archive', UNPACK],
  [/^377abcaf/, 'a 7z archive', UNPACK],
  [/^526172211a/, 'a RAR archive', UNPACK],
  [/^fd377a/, 'xz data', DECOMPRESS],
  [/^425a683[1-9]($|31|17)/, 'bzip2 data', DECOMPRESS],
  [/^04224d18/, 'LZ4 data', DECOMPRESS],
  [/^(ff060000734e|82534e4150)/, 'Snappy data', DECOMPRESS],
  [/^4c5a495001/, 'lzip data', DECOMPRESS],
  [/^1f9d/, 'the output of Unix compress', DECOMPRESS],
]

const IN_TEXT: Row[] = [
  [/^"?(H4sI|KLUv[/_]|eJ[w-z]|eN[o-r]|eA[E-H]|eF[4-7])/, 'compressed data in base64', 'decode that first'],
  [/^"?(0x|\\x)?(1f8b08|789c|78da|28b52ffd)/i, 'compressed data in hexadecimal', 'decode that first'],
  [
    /^(\[?(31, ?139|120, ?156|40, ?181),|\{"0":(31|120|40),"1"|\{"type":"Buffer")/,
    'bytes written out as numbers',
    SEND_BYTES,
  ],
]

function hexOf(head: Uint8Array): string {
  return Array.from(head.subarray(0, SIGNATURE_BYTES), (byte) => hex(byte, 2)).join('')
}

/** RFC 1950 section 2.2: the method is 8, the window is at most 32 KiB, and the two bytes are a multiple of 31. */
export function isZlibHeader(header: number): boolean {
  return header % 31 === 0 && (header & 0x8f00) === 0x0800
}

/** True if there is no control character, and no byte that UTF-8 forbids in its place. The end may cut a character. */
export function isText(head: Uint8Array): boolean {
  return /^(0[9ad]|[2-7].|[cd].[89ab].|e.([89ab].){2}|f[0-4]([89ab].){3})+([c-f].([89ab].){0,2})?$/.test(hexOf(head))
}

/** The format whose header these bytes start with. pzstd writes a skippable frame first. */
export function formatOf(head: Uint8Array): KnownFormat | undefined {
  const start = hexOf(head)
  if (start.startsWith('1f8b')) return 'gzip'
  if (/^(28b52ffd|5.2a4d18)/.test(start)) return 'zstd'
  // Text such as "80" and "HK" passes for a zlib header.
  return isZlibHeader((head[0] << 8) | head[1]) && !isText(head) ? 'zlib' : undefined
}

/** What these bytes are the start of, if that is an archive, another compressor's output, or ours in a disguise. */
export function unreadableAs(head: Uint8Array): Unreadable | undefined {
  const find = (rows: Row[], start: string): Row | undefined => rows.find(([signature]) => signature.test(start))
  const row = find(IN_HEX, hexOf(head)) ?? find(IN_TEXT, String.fromCharCode(...head.subarray(0, SIGNATURE_BYTES)))
  return row && { what: row[1], remedy: row[2], isText: IN_TEXT.includes(row) }
}
