import type { Checksum } from './crc32.ts'

/** A CRC of 8 or 16 bits that takes each byte's high bit first. */
function forwardCrc(bits: number, polynomial: number, initial: number): Checksum {
  const mask = 2 ** bits - 1
  let table: Uint16Array | undefined
  return (bytes, previous = initial) => {
    table ??= makeTable(bits - 8, (crc) => ((crc << 1) ^ (crc >>> (bits - 1) ? polynomial : 0)) & mask)
    let crc = previous
    for (let at = 0; at < bytes.length; at++) crc = ((crc << 8) & mask) ^ table[(crc >>> (bits - 8)) ^ bytes[at]]
    return crc
  }
}

/** A CRC of 16 bits that takes each byte's low bit first, given its reversed polynomial. */
function reflectedCrc(polynomial: number, initial: number): Checksum {
  let table: Uint16Array | undefined
  return (bytes, previous = initial) => {
    table ??= makeTable(0, (crc) => (crc >>> 1) ^ (crc & 1 ? polynomial : 0))
    let crc = previous
    for (let at = 0; at < bytes.length; at++) crc = (crc >>> 8) ^ table[(crc ^ bytes[at]) & 0xff]
    return crc
  }
}

/** What eight steps make of each byte, which enters the register `shift` bits up. */
function makeTable(shift: number, step: (crc: number) => number): Uint16Array {
  return Uint16Array.from({ length: 256 }, (_, byte) => {
    let crc = byte << shift
    for (let bit = 0; bit < 8; bit++) crc = step(crc)
    return crc
  })
}

/** CRC-8/SMBUS. */
export const crc8: Checksum = /* @__PURE__ */ forwardCrc(8, 0x07, 0)

/** CRC-16/CCITT-FALSE, also catalogued as CRC-16/IBM-3740. Several other CRCs go by the name CCITT. */
export const crc16Ccitt: Checksum = /* @__PURE__ */ forwardCrc(16, 0x1021, 0xffff)

/** CRC-16/XMODEM. */
export const crc16Xmodem: Checksum = /* @__PURE__ */ forwardCrc(16, 0x1021, 0)

/** CRC-16/MODBUS. */
export const crc16Modbus: Checksum = /* @__PURE__ */ reflectedCrc(0xa001, 0xffff)
