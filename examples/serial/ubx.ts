// The UBX protocol of u-blox GNSS receivers, which share a serial line with NMEA text:
//
//   | b5 62 | class | id | u16le length | payload | two bytes of Fletcher sum |

import { type Framer, lengthPrefix } from 'wirestack'

function fletcher(bytes: Uint8Array): number {
  let a = 0
  let b = 0
  for (const byte of bytes) {
    a = (a + byte) & 0xff
    b = (b + a) & 0xff
  }
  return a * 256 + b
}

/** Each message is the class, the id and the payload. */
export const UBX: Framer = lengthPrefix({
  magic: Uint8Array.of(0xb5, 0x62),
  offset: 2,
  prefix: 'u16le',
  checksum: { algorithm: { size: 2, sum: fletcher } },
  resync: true,
  // A false start holds up the frames behind it until the length that it claims has arrived, so keep this low.
  maxMessageBytes: 1024,
})

/** The part of a NAV-POSLLH message that the logger keeps. */
export interface Position {
  /** Milliseconds into the GPS week. */
  time: number
  longitude: number
  latitude: number
}

const NAV_POSLLH: number = 0x0102
const MESSAGE_BYTES: number = 30
const UNITS_PER_DEGREE: number = 1e7

/** The position in a message, if it is one that has a position. */
export function readPosition(message: Uint8Array): Position | undefined {
  const view = new DataView(message.buffer, message.byteOffset, message.length)
  if (message.length !== MESSAGE_BYTES || view.getUint16(0) !== NAV_POSLLH) return undefined
  return {
    time: view.getUint32(2, true),
    longitude: view.getInt32(6, true) / UNITS_PER_DEGREE,
    latitude: view.getInt32(10, true) / UNITS_PER_DEGREE,
  }
}

export function writePosition({ time, longitude, latitude }: Position): Uint8Array {
  const view = new DataView(new ArrayBuffer(MESSAGE_BYTES))
  view.setUint16(0, NAV_POSLLH)
  view.setUint32(2, time, true)
  view.setInt32(6, Math.round(longitude * UNITS_PER_DEGREE), true)
  view.setInt32(10, Math.round(latitude * UNITS_PER_DEGREE), true)
  return new Uint8Array(view.buffer)
}
