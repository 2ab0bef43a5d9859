import { formatOf, unreadableAs } from '@wirestack/compression'
import { bytesOf } from '@wirestack/core'
import { decode, parseStack } from 'wirestack'
import { isAvailable } from '../spec.ts'
import { type Chunks, peek } from './input.ts'

/** Tapes, block devices and some loggers fill up a gzip file with zeros. */
const GZIP: string = 'deflate:gzip:trailing=padding'

/** The window that the zstd command itself accepts, which `zstd --long` and `--ultra` use. */
export const ZSTD: string = `zstd:maxWindowBytes=${128 << 20}`

export const NO_ZSTD: string = `is zstd data, which Node ${process.versions.node} cannot read; use Node 22.15 or later`

function startOf(head: Uint8Array): string {
  return Buffer.from(head.subarray(0, 4)).toString('hex')
}

/** JSON starts with ASCII, so without a BOM the zero half of its first unit gives UTF-16 away. */
export function utf16Of(head: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  const start = startOf(head)
  if (/^(fffe|(?!00)..00)/.test(start)) return 'utf-16le'
  return /^(feff|00(?!00|$))/.test(start) ? 'utf-16be' : undefined
}

/** A text file as people save it, compressed or not and in UTF-8 or UTF-16, as UTF-8 with LF or CRLF endings. */
export async function* plainText(source: Chunks, name: string): Chunks {
  const { head, chunks } = await peek(source, (chunk, size) => size >= 4 || (size >= 2 && chunk.includes(0x0a)))
  // JSON may well hold base64 or a list of numbers.
  const unreadable = unreadableAs(head)
  if (unreadable && !unreadable.isText) throw new Error(`${name} is ${unreadable.what}; ${unreadable.remedy}`)
  if (/^(fffe0000|0000feff)/.test(startOf(head))) throw new Error(`${name} is UTF-32; save it as UTF-8`)
  const format = formatOf(head)
  const compression = format === 'gzip' ? GZIP : format === 'zstd' ? ZSTD : undefined
  if (compression === ZSTD && !isAvailable(ZSTD)) throw new Error(`${name} ${NO_ZSTD}, or pipe it through "zstd -dc"`)
  if (compression) {
    yield* plainText(decode(parseStack(compression), chunks) as Chunks, name)
    return
  }
  const encoding = utf16Of(head)
  yield* endLoneCrs(encoding ? fromUtf16(chunks, encoding) : chunks)
}

/** What is not UTF-16 becomes a byte that is not UTF-8, so it is refused in its place, with its line. */
async function* fromUtf16(chunks: Chunks, encoding: string): Chunks {
  let rest = Buffer.alloc(0)
  for await (const chunk of chunks) {
    const bytes = Buffer.concat([rest, chunk])
    const units = Buffer.from(bytes.subarray(0, bytes.length & ~1))
    const text = (encoding === 'utf-16be' ? units.swap16() : units).toString('utf16le').replace(/[\ud800-\udbff]$/, '')
    rest = bytes.subarray(text.length * 2)
    for (const [i, piece] of text.split(/\p{Cs}/u).entries())
      yield* i > 0 ? [Uint8Array.of(0xff), bytesOf(piece)] : [bytesOf(piece)]
  }
  if (rest.length > 0) yield Uint8Array.of(0xff)
}

/** JSON has no raw CR inside a token, so one with no LF after it can only be a line ending. */
async function* endLoneCrs(chunks: Chunks): Chunks {
  let endedInCr = false
  for await (const whole of chunks) {
    if (whole.length === 0) continue
    const chunk: Uint8Array = endedInCr && whole[0] === 0x0a ? whole.subarray(1) : whole
    endedInCr = chunk.at(-1) === 0x0d
    yield chunk.includes(0x0d) ? chunk.map((byte, i) => (byte === 0x0d && chunk[i + 1] !== 0x0a ? 0x0a : byte)) : chunk
  }
}
