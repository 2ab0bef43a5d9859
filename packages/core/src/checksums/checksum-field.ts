import { readUint, writeUint } from '../bytes/uint.ts'
import type { ByteOutput } from '../contract/input-output.ts'
import { hex } from '../errors/quote.ts'
import { checkArgument, checkOptions, integer, oneOf, type Rule } from '../options/options.ts'
import { adler32 } from './adler32.ts'
import { type Checksum, crc32, crc32c } from './crc32.ts'
import { crc8, crc16Ccitt, crc16Modbus, crc16Xmodem } from './short-crcs.ts'

/** A checksum of your own. */
export interface CustomChecksum {
  /** How many bytes it takes on the wire, from 1 to 4. */
  readonly size: number
  /** The sum of `bytes`, as an integer. Only its low `size` bytes count. It must not keep or change `bytes`. */
  sum(bytes: Uint8Array): number
}

/** The built-in checksum algorithms. */
type Name = 'crc32' | 'crc32c' | 'adler32' | 'crc8' | 'crc16-ccitt' | 'crc16-xmodem' | 'crc16-modbus'

/** The options of `checksum`, and the `checksum` option of `lengthPrefix`. */
export interface ChecksumOptions {
  /**
   * The name of a built-in algorithm, or one of your own. Default `crc32`. `crc8` is that of SMBus, and `crc16-ccitt`
   * is CCITT-FALSE.
   */
  algorithm?: Name | CustomChecksum | undefined
  /** Whether the sum's high byte (`be`) or low byte (`le`) goes first. Default `be`. Modbus RTU uses `le`. */
  byteOrder?: 'be' | 'le' | undefined
}

const ALGORITHMS: Record<Name, { size: number; sum: Checksum }> = {
  crc32: { size: 4, sum: crc32 },
  crc32c: { size: 4, sum: crc32c },
  adler32: { size: 4, sum: adler32 },
  crc8: { size: 1, sum: crc8 },
  'crc16-ccitt': { size: 2, sum: crc16Ccitt },
  'crc16-xmodem': { size: 2, sum: crc16Xmodem },
  'crc16-modbus': { size: 2, sum: crc16Modbus },
}

/** A checksum as it stands on the wire: an algorithm, a size and a byte order. */
export class ChecksumField {
  readonly size: number
  readonly sum: Checksum
  /** True for a CRC, whose `sum` can continue an earlier one, and is linear. */
  readonly isCrc: boolean
  readonly #name: string
  readonly #littleEndian: boolean

  /** Throws `BAD_STACK`, in the name of `owner`, for options that are wrong. */
  constructor(owner: string, options: ChecksumOptions) {
    const [names, isName] = oneOf(...Object.keys(ALGORITHMS))
    const known: Rule = [
      `${names} or { size, sum(bytes) }`,
      (value) => isName(value) || typeof Object(value).sum === 'function',
    ]
    checkOptions(owner, options, { algorithm: known, byteOrder: oneOf('be', 'le') })
    const { algorithm = 'crc32', byteOrder } = options
    const { size, sum } = typeof algorithm === 'string' ? ALGORITHMS[algorithm] : adopt(owner, algorithm)
    this.size = size
    this.sum = sum
    this.#name = typeof algorithm === 'string' ? algorithm : 'checksum'
    this.isCrc = this.#name.startsWith('crc')
    this.#littleEndian = byteOrder === 'le'
  }

  read(bytes: Uint8Array, at: number): number {
    return readUint(bytes, at, this.size, this.#littleEndian)
  }

  write(output: ByteOutput, sum: number): void {
    writeUint(output, sum, this.size, this.#littleEndian)
  }

  /** The end of the error for a sum that does not match. */
  mismatch(stated: number, computed: number): string {
    const [found, expected] = [stated, computed].map((sum) => hex(sum, 2 * this.size))
    const isSwapped = found.match(/../g)?.reverse().join('') === expected
    const hint = isSwapped ? `; the peer may be using byteOrder ${this.#littleEndian ? 'be' : 'le'}` : ''
    return `states ${this.#name} ${found}, but its bytes give ${expected}${hint}`
  }
}

function adopt(owner: string, custom: CustomChecksum): { size: number; sum: Checksum } {
  const { size } = custom
  checkArgument(owner, "the checksum's size", size, integer(1, 4))
  const rule: Rule = ['an integer', Number.isInteger]
  function sum(bytes: Uint8Array): number {
    const result = custom.sum(bytes)
    checkArgument(owner, 'the result of sum(bytes)', result, rule)
    return (result >>> 0) % 256 ** size
  }
  return { size, sum }
}
