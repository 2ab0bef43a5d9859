import { type ByteOutput, matchLength, readUint, writeUint } from '@wirestack/core'

/** How `lengthPrefix` writes a length. */
export type Prefix = 'u8' | `u${16 | 24 | 32 | 64}${'be' | 'le'}` | 'varint' | 'decimal'

/** What `measure` returns for a field that has not all arrived. */
export const INCOMPLETE: number = 0
/** What `measure` returns for bytes that are not such a field. */
export const MALFORMED: number = -1

/** One way to write a number in front of a message. */
export interface LengthField {
  /** The largest number that it holds. */
  readonly max: number
  /** The size of the field at `at`, or `INCOMPLETE`, or `MALFORMED`. */
  measure(bytes: Uint8Array, at: number): number
  read(bytes: Uint8Array, at: number, size: number): number
  write(output: ByteOutput, value: number): void
}

function fixed(width: number, littleEndian: boolean): LengthField {
  return {
    max: 256 ** width - 1,
    measure: (bytes, at) => (at + width <= bytes.length ? width : INCOMPLETE),
    read: (bytes, at) => readUint(bytes, at, width, littleEndian),
    write: (output, value) => writeUint(output, value, width, littleEndian),
  }
}

/** Protobuf's: seven bits a byte, low bits first, the high bit set on every byte but the last, ten bytes at most. */
const varint: LengthField = {
  max: Infinity,
  measure(bytes, at) {
    for (let size = 1; size <= 10; size++) {
      if (at + size > bytes.length) return INCOMPLETE
      if (bytes[at + size - 1] < 0x80) return size
    }
    return MALFORMED
  },
  read(bytes, at, size) {
    let value = 0
    for (let i = size - 1; i >= 0; i--) value = value * 128 + (bytes[at + i] & 0x7f)
    return value
  },
  write(output, value) {
    let rest = value
    for (; rest >= 128; rest = Math.floor(rest / 128)) output.writeByte(rest | 0x80)
    output.writeByte(rest)
  },
}

/** True for the ASCII digits. */
export function isDigit(byte: number): boolean {
  return byte >= 0x30 && byte <= 0x39
}

/** One to twenty ASCII digits, then `separator`, which must not start with a digit. */
export function decimal(separator: Uint8Array): LengthField {
  return {
    max: Infinity,
    measure(bytes, at) {
      for (let digits = 0; digits <= 20; digits++) {
        if (at + digits >= bytes.length) return INCOMPLETE
        const byte = bytes[at + digits]
        if (isDigit(byte)) continue
        if (digits === 0) return MALFORMED
        const size = digits + matchLength(bytes, at + digits, separator)
        if (size === digits + separator.length) return size
        return at + size === bytes.length ? INCOMPLETE : MALFORMED
      }
      return MALFORMED
    },
    read(bytes, at, size) {
      let value = 0
      for (let i = 0; i < size - separator.length; i++) value = value * 10 + bytes[at + i] - 0x30
      return value
    },
    write(output, value) {
      for (const digit of String(value)) output.writeByte(digit.charCodeAt(0))
      for (const byte of separator) output.writeByte(byte)
    },
  }
}

export const PREFIXES: Record<Prefix, LengthField> = {
  u8: /* @__PURE__ */ fixed(1, false),
  u16be: /* @__PURE__ */ fixed(2, false),
  u16le: /* @__PURE__ */ fixed(2, true),
  u24be: /* @__PURE__ */ fixed(3, false),
  u24le: /* @__PURE__ */ fixed(3, true),
  u32be: /* @__PURE__ */ fixed(4, false),
  u32le: /* @__PURE__ */ fixed(4, true),
  u64be: /* @__PURE__ */ fixed(8, false),
  u64le: /* @__PURE__ */ fixed(8, true),
  varint,
  decimal: /* @__PURE__ */ decimal(/* @__PURE__ */ Uint8Array.of(0x0a)),
}

/** The same width in the other byte order, or the same prefix if it has no order. */
export function otherByteOrder(prefix: Prefix): Prefix {
  return prefix.replace(/[bl]e$/, (order) => (order === 'be' ? 'le' : 'be')) as Prefix
}
