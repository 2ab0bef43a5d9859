import { asBytes, ByteQueue, decodeUtf8, readUint, WireError, wrongArgument } from '@wirestack/core'
import type { Refuse } from '../method.ts'
import { MAX_TEXT_BYTES, readHeader } from './gzip-header.ts'

const OWNER: string = 'readGzipHeader'

/**
 * Reads the gzip header at the start of `bytes`, and returns the fields that it has. Nothing after the header is read.
 * If it throws `TRUNCATED`, call it again with more of the file.
 *
 * The name and the comment are whatever the writer chose. Never use the name as a path, and escape both to show them.
 *
 * @example
 * ```ts
 * import { deflate, encodeOne, readGzipHeader } from 'wirestack'
 *
 * const file = encodeOne(deflate({ format: 'gzip', header: { name: 'notes.txt' } }), Buffer.from('hello'))
 * console.log(readGzipHeader(file).name) // => notes.txt
 * ```
 */
export function readGzipHeader(bytes: Uint8Array | ArrayBuffer): {
  /** The name of the file that was compressed. */
  name?: string
  /** When that file was last changed. */
  mtime?: Date
  /** Any text. */
  comment?: string
  /** The subfields in which formats such as BGZF keep their own facts, as a copy of their bytes. */
  extra?: Uint8Array<ArrayBuffer>
} {
  const input = asBytes(bytes)
  if (!input) throw wrongArgument(OWNER, 'the input', bytes, 'a Uint8Array or an ArrayBuffer')
  const refuse: Refuse = (code, problem, cause = '') =>
    new WireError(code, OWNER, `gzip data ${problem}${cause}`, { offset: 0 })

  const header: ReturnType<typeof readGzipHeader> = {}
  const queue = ByteQueue.of(input)
  const steps = readHeader(queue, { owner: OWNER, format: 'gzip' }, refuse, (field, found) => {
    if (found.length > MAX_TEXT_BYTES) throw refuse('TOO_LARGE', `has a ${field} of more than ${MAX_TEXT_BYTES} bytes`)
    if (field === 'extra') header.extra = found.slice()
    else if (field !== 'mtime') header[field] = textOf(found)
    // Zero means that there is no time.
    else if (found.some(Boolean)) header.mtime = new Date(readUint(found, 0, 4, true) * 1000)
  })
  if (!steps.next().done) throw refuse('TRUNCATED', 'ends before the end of its header')
  return header
}

/** RFC 1952 asks for Latin-1, which Python writes. The gzip command writes a file's name as it is, which is UTF-8. */
function textOf(bytes: Uint8Array): string {
  return decodeUtf8(bytes) ?? Array.from(bytes, (byte) => String.fromCharCode(byte)).join('')
}
