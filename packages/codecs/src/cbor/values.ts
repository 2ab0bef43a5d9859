import { checkArgument } from '@wirestack/core'

/** A CBOR value under a tag other than those of dates and bignums. It is inert: no tag builds an object or runs code. */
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

/** A CBOR simple value other than false, true, null and undefined. */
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
