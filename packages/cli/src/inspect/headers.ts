// A length behind a few bytes of header, as in MQTT. Almost any bytes can be cut up that way, so the headers themselves
// must rule out chance: by following the rules of a known protocol, or by repeating more than other bytes do.

import { crc32 } from '@wirestack/core'
import { PREFIXES, type Prefix } from '@wirestack/framing'
import { PROOF_BITS } from './score.ts'
import type { Capture } from './trial.ts'

interface Layout {
  prefix: Prefix
  offset: number
}

/** The bytes of a frame up to the end of its length, and those after it. */
interface Frame {
  header: Uint8Array
  body: Uint8Array
}

const hexOf = (bytes: Uint8Array): string => Buffer.from(bytes).toString('hex')

/** Short frames fit several layouts, so these come first. `fits` sees at least one whole frame. */
const PROTOCOLS: (Layout & { fits(frames: Frame[]): boolean })[] = [
  // gRPC-Web: a flag for compression or for trailers, which are HTTP header lines.
  {
    prefix: 'u32be',
    offset: 1,
    fits: (frames) =>
      frames.every(({ header }) => (header[0] & 0x7e) === 0) &&
      frames.some(
        ({ header, body }) => header[0] === 0x80 && /grpc-status/i.test(Buffer.from(body).toString('latin1')),
      ),
  },
  // MQTT: a packet type with the flags that it allows. A client starts with CONNECT, and a server with CONNACK.
  {
    prefix: 'varint',
    offset: 1,
    fits(frames) {
      const [{ header, body }] = frames
      const isConnect = header[0] === 0x10 && /^\0(.MQTT|.MQIsdp)/.test(Buffer.from(body).toString('latin1', 0, 8))
      const isConnack = header[0] === 0x20 && body[0] <= 1 && body[1] === 0 && frames.length > 1
      return (
        (isConnect || isConnack) && frames.every((frame) => /^(3[^67ef]|[68a]2|[124579b-f]0)/.test(hexOf(frame.header)))
      )
    },
  },
  // Modbus TCP: a transaction number, a protocol number of 0, a length below 256, a unit and a function.
  {
    prefix: 'u16be',
    offset: 4,
    fits: (frames) =>
      frames.length > 1 &&
      frames.every(
        ({ header, body }) => /^.{4}000000/.test(hexOf(header)) && (body[1] & 0x7f) >= 1 && (body[1] & 0x7f) <= 43,
      ),
  },
]

const OTHER_LAYOUTS: Layout[] = (['u32be', 'u32le', 'u16be', 'u16le', 'varint', 'u8'] as const).flatMap((prefix) =>
  [1, 2, 3, 4].map((offset) => ({ prefix, offset })),
)

const MAX_FRAMES: number = 500
const MIN_RECORDS: number = 8
const MAX_RECORD_BYTES: number = 1024

/** The first whole frames of a stream, or none if it does not have this layout. Only its last frame may be cut. */
function framesOf({ head, isAll }: Capture, { prefix, offset }: Layout): Frame[] {
  const field = PREFIXES[prefix]
  const frames: Frame[] = []
  for (let at = 0; at < head.length && frames.length < MAX_FRAMES; ) {
    const width = field.measure(head, at + offset)
    if (width <= 0) return width < 0 ? [] : frames
    const start = at + offset + width
    const end = start + field.read(head, at + offset, width)
    // A false length tends to swallow the rest.
    if (end > head.length) return isAll && head.length - at > at ? [] : frames
    frames.push({ header: head.subarray(at, start), body: head.subarray(start, end) })
    at = end
  }
  return frames
}

/**
 * How much likelier these headers are if each byte tends to repeat those in its place before, than if it is drawn from
 * the stream at large, in bits. A frame that has been seen before proves nothing new.
 */
function evidenceBits(frames: Frame[], { head }: Capture): number {
  const overall = new Uint32Array(256)
  for (const byte of head) overall[byte]++
  const distinct = [...new Map(frames.map((frame) => [hexOf(frame.header) + crc32(frame.body), frame])).values()]
  let bits = 0
  for (let place = 0; place < Math.min(...distinct.map(({ header }) => header.length)); place++) {
    const seen = new Uint32Array(256)
    let placeBits = 0
    for (const [i, { header }] of distinct.entries()) {
      const byte = header[place]
      if (i > 0) placeBits += Math.log2((1 + seen[byte] / i / (overall[byte] / head.length)) / 2)
      seen[byte]++
    }
    bits += Math.max(0, placeBits)
  }
  return bits
}

/** True if the first header's last byte comes back at a fixed distance, all through the stream. */
function hasRecordsOfOneSize([{ header }]: Frame[], { head }: Capture): boolean {
  const first = header.length - 1
  for (let size = header.length; size <= Math.min(MAX_RECORD_BYTES, head.length / MIN_RECORDS); size++) {
    let at = first
    while (head[at] === head[first]) at += size
    if (at >= head.length) return true
  }
  return false
}

/** True for headers that hold something, and lengths that go on varying. In records of one size any layout soon repeats. */
function isRegular(frames: Frame[], { offset }: Layout, stream: Capture): boolean {
  const lengths = frames.map(({ body }) => body.length)
  return (
    new Set(lengths.slice(lengths.length >> 1)).size >= 3 &&
    lengths.filter((length) => length === 0).length * 2 < frames.length &&
    frames.some(({ header }) => header.subarray(0, offset).some((byte) => byte !== 0)) &&
    !hasRecordsOfOneSize(frames, stream) &&
    evidenceBits(frames, stream) >= Math.max(PROOF_BITS, 3 * frames.length)
  )
}

function specOf({ prefix, offset }: Layout): string {
  return `length-prefix${prefix === 'u32be' ? '' : `:${prefix}`}:offset=${offset}`
}

/** The specs of the framers that the headers in a stream bear out. */
export function headerFramers(stream: Capture): string[] {
  const known = PROTOCOLS.find((protocol) => {
    const frames = framesOf(stream, protocol)
    return frames.length > 0 && protocol.fits(frames)
  })
  return (known ? [known] : OTHER_LAYOUTS.filter((layout) => isRegular(framesOf(stream, layout), layout, stream))).map(
    specOf,
  )
}
