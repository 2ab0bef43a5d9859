// Why a decompressor cannot read its input. Nothing here runs until there is an error to word.

import { type ByteInput, ByteSink, guessProtocol, quote, type WireError } from '@wirestack/core'
import { inflaters } from '../deflate/engine.ts'
import { ownEngine } from '../deflate/own-engine.ts'
import type { Refuse } from '../method.ts'
import { formatOf, isText, type KnownFormat, unreadableAs } from './signatures.ts'

/** Who is reading, and for which format. That decides which options the advice may name. */
export interface Expectation {
  readonly owner: string
  readonly format: KnownFormat | 'raw' | 'auto' | 'brotli'
}

/** Enough for the largest header of a deflate block, and some data. */
const HEAD_BYTES: number = 512

/** The longest length prefix or other lead-in behind which a header is looked for. */
const PREFIX_BYTES: number = 8

/** Fewer printable bytes than this are too often chance. */
const TEXT_BYTES: number = 4

/** The error for input that does not start as `name` data does. */
export function noHeader(name: string, input: ByteInput, expected: Expectation, refuse: Refuse): WireError {
  return refuse('BAD_COMPRESSION', `has no ${name} header`, `; ${whyNoHeader(input, expected)}`)
}

function whyNoHeader(input: ByteInput, expected: Expectation): string {
  const head = input.peek(HEAD_BYTES)
  const guess = guessProtocol(head.subarray(0, 8))
  const isFirst = input.offset === 0
  const cause = recognise(head, expected, isFirst)
  // `guessProtocol` ends with the quoted bytes, unless it knows them for TLS or UTF-16.
  if (cause || !guess.endsWith('"')) return cause ?? guess
  if (isRawDeflate(head)) return `${guess}, which may be deflate data with no header; ${howToRead('raw', expected)}`
  if (head.every((byte) => byte === 0)) return `${guess}, so this may be padding`
  if (isDamagedGzip(head)) return `${guess}, so this may be gzip whose first bytes are damaged`
  for (let at = 1; at <= PREFIX_BYTES; at++) {
    const format = formatOf(head.subarray(at))
    // Of all the zlib headers, only the usual ones are rare enough in other data.
    if (format && (format !== 'zlib' || head[at] === 0x78)) {
      return `${guess}, and ${format} data may begin at byte ${at}; remove what is before it, or add the framer`
    }
  }
  const plain = isFirst && hasPlain(expected) ? ` (then set plain: 'allow')` : ''
  return `${guess}, so this may be data that is not compressed${plain}, or Brotli (then use brotli())`
}

/**
 * What to add to any other error about the data that began at `offset`. It is empty unless that start is still in the
 * input, and is that of something else. Raw deflate and Brotli have no header to refuse, and text can pass for zlib's.
 */
export function otherCause(input: ByteInput, offset: number, expected: Expectation): string {
  const at = input.start - (input.offset - offset)
  const head = input.bytes.subarray(at, at + HEAD_BYTES)
  const cause = at >= 0 && head.length >= TEXT_BYTES && recognise(head, expected, offset === 0)
  return cause ? `; ${cause}` : ''
}

function recognise(head: Uint8Array, expected: Expectation, isFirst: boolean): string | undefined {
  const found = `the bytes read ${quote(head.subarray(0, 8))}`
  const format = formatOf(head)
  if (format === expected.format || (expected.format === 'auto' && format && format !== 'zstd')) return undefined
  if (format) return `${found}, so the peer may be speaking ${format}; ${howToRead(format, expected)}`
  const unreadable = unreadableAs(head)
  if (unreadable) return `${found}, so this looks like ${unreadable.what}; ${unreadable.remedy}`
  if (!isText(head)) return undefined
  const guess = guessProtocol(head.subarray(0, 8))
  if (guess.endsWith('HTTP')) return guess
  const plain = `${found}, so this may be plain text that is not compressed`
  const advice = hasPlain(expected) ? `; to read both that and gzip, set plain: 'allow'` : ''
  return isFirst ? `${plain}, or was already inflated, as fetch does${advice}` : plain
}

function howToRead(format: KnownFormat | 'raw', { owner }: Expectation): string {
  if (owner === 'grpc') return "set encoding to the peer's grpc-encoding"
  if (format === 'zstd') return 'use zstd()'
  return owner.startsWith('deflate') ? `set format: '${format}'` : `use deflate({ format: '${format}' })`
}

function hasPlain({ owner, format }: Expectation): boolean {
  return owner === 'deflate' && format === 'gzip'
}

/** True if one of the two magic bytes is right, and so are the method and the reserved flags that follow them. */
function isDamagedGzip([first, second, method, flags]: Uint8Array): boolean {
  return (first === 0x1f || second === 0x8b) && method === 8 && flags < 0x20
}

function isRawDeflate(head: Uint8Array): boolean {
  const lender = inflaters(ownEngine)
  const inflater = lender.borrow()
  const output = new ByteSink()
  let rest: Uint8Array | undefined = head
  while (rest && !inflater.finished && (rest.length > 0 || inflater.hasMore)) {
    const used = inflater.inflate(rest, output)
    rest = typeof used === 'string' ? undefined : rest.subarray(used)
  }
  const isSound = rest?.length === 0 && (output.length > 0 || inflater.finished)
  lender.giveBack(inflater)
  return isSound
}
