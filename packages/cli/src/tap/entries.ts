import type { FaultRecord } from '../inspect/fault.ts'
import { safeJson } from '../io/output.ts'
import type { Origin } from './traffic.ts'

/** The start of some bytes that were not decoded. `length` counts them all. */
export interface Excerpt {
  offset: number
  length: number
  hex: string
}

/** What a line of output says. `json` is a value that has been written as JSON already. */
export type Entry =
  | { json: string }
  | { error: FaultRecord | { code: string; message: string } }
  | { event: 'open'; address: string }
  | { event: 'end' | 'reset' }
  | { event: 'guess'; spec: string | null }
  | ({ event: 'bytes' | 'incomplete' } & Excerpt)
  | { event: 'skipped'; reason: string; messages?: number; lines?: number }

/** Turns an entry into text that ends with a newline. An entry about the tap itself has only a time. */
export type Format = (origin: Origin | { time: number }, entry: Entry) => string

const EXCERPT_BYTES: number = 128

export function excerptOf(bytes: Uint8Array, offset: number): Excerpt {
  return { offset, length: bytes.length, hex: Buffer.from(bytes.subarray(0, EXCERPT_BYTES)).toString('hex') }
}

/** JSON Lines. They are escaped as for a terminal, since many pipes end in one. */
export function jsonFormat(): Format {
  // All the messages of one chunk have the same origin.
  let last: object | undefined
  let start = ''
  return (origin, entry) => {
    if (origin !== last) start = JSON.stringify({ ...origin, time: new Date(origin.time) }).slice(0, -1)
    last = origin
    return `${start},${safeJson('json' in entry ? `"value":${entry.json}}` : JSON.stringify(entry).slice(1))}\n`
  }
}
