import { isSpace } from '@wirestack/core'
import { isOpener, isSeparator, UNFINISHED } from './syntax.ts'

/** What `scan` returns for a value that is nested beyond the limit. */
export const TOO_DEEP: number = -2

/**
 * Finds where a value ends by following only brackets and strings, and resumes where the bytes ran out.
 * It is right for all valid JSON, and `JSON.parse` refuses whatever it marks out in anything else.
 */
export class BoundaryScanner {
  /** How many arrays and objects have begun in the value that is being scanned, or that was scanned last. */
  objects: number = 0
  /** How many bytes of the unfinished value have been scanned, and where that left us. */
  #scanned: number = 0
  #depth: number = 0
  #inString: boolean = false

  /** The place after the value that starts at `start`, looking no further than `end`; or `UNFINISHED` or `TOO_DEEP`. */
  scan(bytes: Uint8Array, start: number, end: number, maxDepth: number): number {
    let at = start + this.#scanned
    if (at === start) this.objects = 0
    if (!isOpener(bytes[start])) {
      while (at < end && !isSpace(bytes[at]) && !isSeparator(bytes[at]) && !isOpener(bytes[at])) at++
      return at < end ? this.reset(at) : this.#pause(at - start, 0, false)
    }

    // Literal bytes, because this is the hottest loop in the package: " is 22, \ is 5c, [ ] { } are 5b 5d 7b 7d.
    let depth = this.#depth
    let inString = this.#inString
    for (;;) {
      if (inString) {
        // An escape may step one past `end`, which is just where the scan must resume.
        for (; at < end; at++) {
          const byte = bytes[at]
          if (byte === 0x22) break
          if (byte === 0x5c) at++
        }
        if (at >= end) return this.#pause(at - start, depth, true)
        at++
        if (depth === 0) return this.reset(at)
      }
      for (inString = false; !inString; at++) {
        if (at >= end) return this.#pause(at - start, depth, false)
        const byte = bytes[at]
        if (byte === 0x22) inString = true
        else if (byte < 0x5b) continue
        else if ((byte | 0x20) === 0x7b) {
          this.objects++
          if (++depth > maxDepth) return this.reset(TOO_DEEP)
        } else if ((byte | 0x20) === 0x7d && --depth === 0) return this.reset(at + 1)
      }
    }
  }

  /** Makes ready for a new value, and passes `result` on. */
  reset(result: number = UNFINISHED): number {
    this.#pause(0, 0, false)
    return result
  }

  #pause(scanned: number, depth: number, inString: boolean): number {
    this.#scanned = scanned
    this.#depth = depth
    this.#inString = inString
    return UNFINISHED
  }
}
