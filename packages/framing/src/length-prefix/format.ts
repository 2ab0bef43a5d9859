import type { ChecksumField } from '@wirestack/core'
import type { LengthField, Prefix } from '../prefixes.ts'

/** The options of `lengthPrefix`, checked and complete. */
export interface Format {
  readonly prefix: Prefix
  readonly field: LengthField
  readonly magic: Uint8Array
  readonly offset: number
  readonly adjust: number
  readonly checksum: ChecksumField | undefined
  readonly resync: boolean
}
