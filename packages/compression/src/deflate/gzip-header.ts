// RFC 1952 section 2.3. Every number is little-endian, and each part in brackets is there if its flag is set.
//
// | 1f 8b | 08 | flags | u32 time | effort | system | [u16 size, extra] | [name 00] | [comment 00] | [u16 CRC] |

import {
  type ByteInput,
  bytesOf,
  checkOptions,
  concat,
  crc32,
  hex,
  matchLength,
  type Rule,
  readUint,
  WireError,
} from '@wirestack/core'
import { type Expectation, noHeader } from '../diagnosis/diagnose.ts'
import type { Refuse } from '../method.ts'

/** What a gzip header can say about the data. A field that you leave out is not written. */
export type GzipFields = {
  /** The name of the file that was compressed. */
  name?: string | undefined
  /** When that file was last changed. gzip keeps whole seconds, from 1970 to 2106. */
  mtime?: Date | undefined
  /** Any text. */
  comment?: string | undefined
}

/** Receives a field that is in a header. A long name or comment comes in pieces, unless all the input is there. */
export type OnField = (field: 'mtime' | 'extra' | 'name' | 'comment', bytes: Uint8Array) => void

export const GZIP_MAGIC: Uint8Array = /* @__PURE__ */ Uint8Array.of(0x1f, 0x8b)

/** Deflate, no flags, no time and an unknown system, so the header is the same at any time and on any machine. */
export const BARE_HEADER: Uint8Array = /* @__PURE__ */ Uint8Array.of(0x1f, 0x8b, 8, 0, 0, 0, 0, 0, 0, 0xff)

/** The longest name or comment that we write, or give to a program. The format has no limit. */
export const MAX_TEXT_BYTES: number = 65_535

const NUL: Uint8Array = /* @__PURE__ */ Uint8Array.of(0)

const FLAGS_AT: number = 3
const TIME_AT: number = 4
const FHCRC: number = 0x02
const FEXTRA: number = 0x04
const RESERVED: number = 0xe0
const TEXT_FIELDS: ['name' | 'comment', flag: number][] = [
  ['name', 0x08],
  ['comment', 0x10],
]

const TEXT: Rule = [
  'well-formed text of up to 65535 bytes with no NUL',
  (text) =>
    typeof text === 'string' && text.isWellFormed() && !text.includes('\0') && bytesOf(text).length <= MAX_TEXT_BYTES,
]
const DATE: Rule = ['a Date', (date) => Object.prototype.toString.call(date) === '[object Date]']

/** The header with these fields, which it checks in the name of `owner`. Text is UTF-8, as the gzip command has it. */
export function encodeHeader(owner: string, fields: GzipFields): Uint8Array {
  checkOptions(owner, fields, { name: TEXT, mtime: DATE, comment: TEXT })
  const seconds = Number(fields.mtime ?? 0) / 1000
  if (!(seconds >= 0 && seconds < 2 ** 32)) {
    throw new WireError(
      'BAD_STACK',
      owner,
      `mtime must be from 1970 to 2106-02-07, not ${fields.mtime?.toJSON() ?? 'invalid'}`,
    )
  }
  const fixed = BARE_HEADER.slice()
  const parts: Uint8Array[] = [fixed]
  new DataView(fixed.buffer).setUint32(TIME_AT, seconds, true)
  for (const [field, flag] of TEXT_FIELDS) {
    if (fields[field] === undefined) continue
    fixed[FLAGS_AT] |= flag
    parts.push(bytesOf(fields[field]), NUL)
  }
  return concat(parts)
}

/** The fast path: consumes a header that has arrived whole and has no flags, as nearly all do. */
export function skipBareHeader(input: ByteInput): boolean {
  if (input.length < BARE_HEADER.length || matchLength(input.bytes, input.start, BARE_HEADER) <= FLAGS_AT) return false
  input.skip(BARE_HEADER.length)
  return true
}

/** Yields whenever it needs more input. Names and comments have no limit, so they are consumed as they come. */
export function* readHeader(
  input: ByteInput,
  expected: Expectation,
  refuse: Refuse,
  onField: OnField = () => {},
): Generator<void, void> {
  let sum = 0
  function* take(count: number): Generator<void, Uint8Array> {
    while (input.length < count) yield
    sum = crc32(input.peek(count), sum)
    return input.take(count)
  }

  while (input.length < 2) yield
  if (matchLength(input.bytes, input.start, GZIP_MAGIC) < 2) throw noHeader('gzip', input, expected, refuse)
  const fixed = yield* take(BARE_HEADER.length)
  const [, , method, flags] = fixed
  if (method !== 8 || flags & RESERVED) {
    throw refuse('BAD_COMPRESSION', `has an unknown method (${method}) or flags (${hex(flags, 2)})`)
  }
  onField('mtime', fixed.subarray(TIME_AT, TIME_AT + 4))
  if (flags & FEXTRA) onField('extra', yield* take(readUint(yield* take(2), 0, 2, true)))
  for (const [field, flag] of TEXT_FIELDS) {
    if (!(flags & flag)) continue
    while (input.find(NUL) < 0) {
      onField(field, yield* take(input.length))
      yield
    }
    onField(field, (yield* take(input.find(NUL) + 1)).subarray(0, -1))
  }
  if (flags & FHCRC) {
    const computed = sum & 0xffff
    const stated = readUint(yield* take(2), 0, 2, true)
    if (stated !== computed) {
      throw refuse('BAD_CHECKSUM', `states header CRC ${hex(stated, 4)}, but its header gives ${hex(computed, 4)}`)
    }
  }
}
