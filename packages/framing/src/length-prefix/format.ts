import type { ChecksumField } from '@wirestack/core'
import type { Prefix } from '../prefixes.ts'

/** The options of `lengthPrefix`, checked and complete. */
export interface Format {
  readonly prefix: Prefix
  readonly magic: Uint8Array
  readonly offset: number
  readonly adjust: number
  readonly checksum: ChecksumField | undefined
  readonly resync: boolean
}
