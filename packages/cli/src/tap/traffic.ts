// What passes between the thread that forwards and the thread that decodes.

export type Side = 'client' | 'server'

export const SIDES: Side[] = ['client', 'server']

/** What one side of a connection can do. */
export type Action =
  | { type: 'open'; address: string }
  | { type: 'data'; bytes: Uint8Array }
  | { type: 'pause' | 'end' | 'reset' }
  | { type: 'failure'; code: string; message: string }

/** When, where and by whom. `time` is in milliseconds since 1970. */
export interface Origin {
  time: number
  connection: number
  from: Side
}

/** For the decoding thread. `drained` says that the output has room again, and `stop` that no traffic will follow. */
export type Request = (Origin & Action) | { type: 'drained' } | { type: 'stop' }

export interface Totals {
  /** The messages from each side. */
  client: number
  server: number
  faults: number
  /** The messages for which the output had no room. */
  leftOut: number
}

/** From the decoding thread. */
export interface Report {
  text: string
  /** How many messages `text` shows. */
  messages: number
  /** The `weightOf` the requests that it has finished since its last report. */
  finished: number
  totals: Totals
}

/** The places in `Settings.shared`. A busy thread reads no requests, so these cannot be sent as one. */
export const UNWRITTEN_CHARS: number = 0
export const IS_TOO_SLOW: number = 1
export const COLUMNS: number = 2

export interface Settings {
  specs: Record<Side, string | undefined>
  style: 'json' | 'plain' | 'colour'
  /** With this much output unwritten, lines are left out until half of it has gone. */
  maxUnwritten: number
  shared: Int32Array
}

/** About the memory that a request takes while it waits. */
export function weightOf(request: Request): number {
  return 256 + (request.type === 'data' ? request.bytes.length : 0)
}
