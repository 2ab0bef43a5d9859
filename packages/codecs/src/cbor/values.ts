import { checkArgument } from '@wirestack/core'

/**
 * A CBOR value with a tag, other than the tags of dates and bignums. Decoding only wraps the value in this class, so no
 * tag can build another object or run code.
 *
 * @example
 * ```ts
 * import { cbor, CborTag, decodeOne, encodeOne } from 'wirestack'
 *
 * const uri = encodeOne(cbor(), new CborTag(32, 'urn:garden'))
 * const decoded = decodeOne(cbor(), uri)
 * if (decoded instanceof CborTag) console.log(decoded.tag, decoded.value) // => 32 urn:garden
 * ```
 */
export class CborTag {
  /** The tag's number, which is a bigint beyond 2^53. */
  readonly tag: number | bigint
  /** The value under the tag. */
  readonly value: unknown

  /** `tag` is an integer from 0 to 2^64 - 1. */
  constructor(tag: number | bigint, value: unknown) {
    checkArgument('CborTag', 'the tag', tag, [
      'an integer from 0 to 2^64 - 1',
      () => (typeof tag === 'bigint' || Number.isSafeInteger(tag)) && tag >= 0 && tag < 2 ** 64,
    ])
    this.tag = tag
    this.value = value
  }
}

/**
 * A CBOR simple value other than false, true, null and undefined.
 *
 * @example
 * ```ts
 * import { cbor, CborSimple, encodeOne } from 'wirestack'
 *
 * console.log(encodeOne(cbor(), new CborSimple(16))) // => Uint8Array(1) [ 240 ]
 * ```
 */
export class CborSimple {
  /** The simple value's number. */
  readonly value: number

  /** `value` is from 0 to 19, or from 32 to 255. */
  constructor(value: number) {
    checkArgument('CborSimple', 'the value', value, [
      'an integer from 0 to 19 or from 32 to 255',
      () => (value & 0xff) === value && (value < 20 || value >= 32),
    ])
    this.value = value
  }
}
