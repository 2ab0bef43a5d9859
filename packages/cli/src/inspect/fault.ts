import { hex, type WireError } from '@wirestack/core'

/** A fault, and the bytes at it. */
export interface Fault {
  error: WireError
  /** Where `bytes` start: in the capture, or in its inflated form if `isInflated`. */
  offset: number
  isInflated: boolean
  /** Its line, if the framer counts those. */
  line: number | undefined
  bytes: Uint8Array
}

/** A fault as `inspect` and `tap` print it in JSON. */
export interface FaultRecord {
  code: string
  layer: string
  message: string
  offset: number
  isInflated: boolean
  line: number | null
  hex: string
}

export const SHOWN_BYTES: number = 48

export function recordOf({ error, offset, isInflated, line, bytes }: Fault): FaultRecord {
  const { code, layer, message } = error
  return { code, layer, message, offset, isInflated, line: line ?? null, hex: Buffer.from(bytes).toString('hex') }
}

/** Rows of 16 bytes, in hexadecimal and as ASCII, which fit in 80 columns. */
export function hexView(bytes: Uint8Array, offset: number): string[] {
  return Array.from({ length: Math.ceil(bytes.length / 16) }, (_, row) => {
    const line = [...bytes.subarray(row * 16, row * 16 + 16)]
    const digits = line.map((byte) => hex(byte, 2)).join(' ')
    const text = String.fromCharCode(...line).replace(/[^ -~]/g, '.')
    return `  ${hex(offset + row * 16, 8)}  ${digits.padEnd(47)}  ${text}`
  })
}

/** The bytes at a fault, under a line that says where in `source` they are. */
export function faultView({ offset, isInflated, line, hex }: FaultRecord, source: string): string[] {
  if (!hex) return []
  const place = `At byte ${offset} of the ${isInflated ? 'inflated stream' : source}${line ? `, on line ${line}` : ''}:`
  return [place, ...hexView(Buffer.from(hex, 'hex'), offset)]
}
