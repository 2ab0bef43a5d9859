import type { ByteInput, ByteOutput, Checksum } from '@wirestack/core'
import type { Refuse } from '../method.ts'
import type { Settings } from './settings.ts'

/**
 * Consumes as much of a header as has arrived. It returns `undefined` until the header is complete, and then whether
 * the data needs the dictionary.
 */
export type HeaderReader = (input: ByteInput) => boolean | undefined

/** What goes around raw deflate data. */
export interface Container {
  readonly name: string
  /** The checksum of the uncompressed data, and its value for no data. */
  readonly sum: Checksum
  readonly emptySum: number
  readonly trailerSize: number
  writeHeader(output: ByteOutput, settings: Settings): void
  writeTrailer(output: ByteOutput, sum: number, size: number): void
  headerReader(settings: Settings, refuse: Refuse): HeaderReader
  /** Checks as much of the trailer as there is, which is at least its checksum. */
  checkTrailer(trailer: Uint8Array, sum: number, size: number, refuse: Refuse): void
}

/** RFC 1951 alone: no header, no trailer, and so no check. */
export const RAW: Container = {
  name: 'raw deflate',
  sum: () => 0,
  emptySum: 0,
  trailerSize: 0,
  writeHeader() {},
  writeTrailer() {},
  headerReader: () => () => true,
  checkTrailer() {},
}
