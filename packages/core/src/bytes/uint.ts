import type { ByteOutput } from '../contract/input-output.ts'

/** The unsigned integer in `size` bytes at `at`. It is exact up to 2^53, which is beyond every limit. */
export function readUint(bytes: Uint8Array, at: number, size: number, littleEndian: boolean = false): number {
  let value = 0
  for (let i = 0; i < size; i++) value = value * 256 + bytes[at + (littleEndian ? size - 1 - i : i)]
  return value
}

/** Writes a safe, non-negative integer in `size` bytes. */
export function writeUint(output: ByteOutput, value: number, size: number, littleEndian: boolean = false): void {
  for (let i = 0; i < size; i++) {
    const place = littleEndian ? i : size - 1 - i
    // Shifts see only 32 bits, and count modulo 32.
    output.writeByte((place < 4 ? value : value / 2 ** 32) >>> (8 * place))
  }
}
