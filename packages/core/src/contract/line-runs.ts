// A fast path between a built-in framer of lines and the codec above it: many short lines are decoded in one call.

import type { ByteInput } from './input-output.ts'

/** Decodes many lines at once. */
export interface LineParser {
  /** The most bytes in a line that it takes. */
  readonly longestLine: number
  /** The values of `count` lines, each with its LF, if each is what `decode` would give. Otherwise `undefined`. */
  parseLines(text: string, count: number): unknown[] | undefined
}

/** Gives the values of a framer's lines one by one, and leaves its input and its line number as `read` would. */
export interface LineValues {
  /** Consumes one line and gives its value, or gives `NOT_YET` and leaves the line to the plain path. */
  read(input: ByteInput): unknown
  /** The size of the last line, without its ending. */
  readonly size: number
}
