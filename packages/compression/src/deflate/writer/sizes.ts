import { MAX_STORED_BYTES, WINDOW_BYTES } from '../format.ts'

/** How large the writer's tables are, and how hard it searches them. */
export interface Size {
  /** The most input that waits to be written. */
  readonly pendingBytes: number
  /** The bytes that a window holds, and the least that it drops to make room. */
  readonly windowBytes: number
  readonly slideBytes: number
  readonly hashBits: number
  /** How many earlier positions are tried for a match, and how many more for each byte that the match gains. */
  readonly tries: number
  readonly triesPerByte: number
  /** After so many literals in a row, the search begins to pass over positions. */
  readonly patience: number
}

/** For short messages, whose tables should stay in the processor's cache, and cost a connection little. */
export const SHORT: Size = {
  pendingBytes: 4096,
  windowBytes: WINDOW_BYTES,
  slideBytes: 8192,
  hashBits: 12,
  tries: 6,
  triesPerByte: 0,
  patience: 4096,
}

/** For bulk input. What does not shrink fills stored blocks exactly. */
export const BULK: Size = {
  pendingBytes: 2 * MAX_STORED_BYTES,
  windowBytes: WINDOW_BYTES + 2 * MAX_STORED_BYTES,
  slideBytes: 0,
  hashBits: 15,
  tries: 8,
  triesPerByte: 1,
  patience: 64,
}
