import { BracketScanner, type ByteInput, isSpace, UNFINISHED } from '@wirestack/core'
import { isOpener, isSeparator } from './syntax.ts'

/** Finds where any value ends, and resumes where the bytes ran out. */
export class BoundaryScanner {
  readonly #brackets: BracketScanner = new BracketScanner()
  /** How many bytes of the unfinished value have been scanned. */
  #scanned: number = 0

  /** The place after the value that starts at `start`, looking no further than `end`; or `UNFINISHED` or `TOO_DEEP`. */
  scan(bytes: Uint8Array, start: number, end: number, maxDepth: number): number {
    const from = start + this.#scanned
    const result = isOpener(bytes[start])
      ? this.#brackets.scan(bytes, from, end, maxDepth)
      : endOfScalar(bytes, from, end)
    this.#scanned = result === UNFINISHED ? end - start : 0
    return result
  }

  /** How many arrays and objects have begun in all the values that it has scanned. */
  get objects(): number {
    return this.#brackets.opened
  }

  /** Makes ready for a new value. */
  reset(): void {
    this.#scanned = 0
    this.#brackets.reset()
  }
}

/** Gives the function that discards the value whose first byte is `first`. A clean end may finish a top-level one. */
export function discardValue(first: number, isTopLevel: boolean): (input: ByteInput) => boolean {
  const brackets = isOpener(first) ? new BracketScanner() : undefined
  return (input) => {
    const { bytes, start } = input
    const end = brackets ? brackets.scan(bytes, start, bytes.length, Infinity) : endOfScalar(bytes, start, bytes.length)
    input.skip(end === UNFINISHED ? input.length : end - start)
    return end !== UNFINISHED || (!brackets && isTopLevel && input.ended && !input.cut)
  }
}

/** A number or literal only ends at what follows it. */
function endOfScalar(bytes: Uint8Array, from: number, end: number): number {
  let at = from
  while (at < end && !isSpace(bytes[at]) && !isSeparator(bytes[at]) && !isOpener(bytes[at])) at++
  return at < end ? at : UNFINISHED
}
