/** What a scanner returns when the value goes on beyond the bytes at hand. */
export const UNFINISHED: number = -1

/** What a scanner returns for a value that is nested beyond the limit. */
export const TOO_DEEP: number = -2

/**
 * Follows the brackets and strings of JSON and nothing else, over bytes that may come in any number of pieces.
 * It is right for all valid JSON, and `JSON.parse` refuses whatever it marks out in anything else.
 */
export class BracketScanner {
  /** How many brackets it has seen open, in all the values that it has scanned. */
  opened: number = 0
  #depth: number = 0
  #inString: boolean = false
  /** 1 if the last piece ended with a backslash in a string, so that the first byte of the next is passed over. */
  #escaped: number = 0

  /** True inside a bracket or a string. */
  get isOpen(): boolean {
    return this.#depth > 0 || this.#inString
  }

  /**
   * Goes on with `bytes[from]` up to `bytes[end]`. Returns the place after the byte that closes the outermost bracket
   * or string, or `UNFINISHED`, or `TOO_DEEP`. Unless it is `UNFINISHED`, the scanner is ready for a new value.
   */
  scan(bytes: Uint8Array, from: number, end: number, maxDepth: number): number {
    // Literal bytes, because this is the hottest loop of the JSON layers: " is 22, \ is 5c, [ ] { } are 5b 5d 7b 7d.
    let at = from + this.#escaped
    let depth = this.#depth
    let inString = this.#inString
    for (;;) {
      if (inString) {
        for (; at < end; at++) {
          const byte = bytes[at]
          if (byte === 0x22) break
          if (byte === 0x5c) at++
        }
        if (at >= end) return this.#pause(depth, true, at - end)
        at++
        if (depth === 0) return this.reset(at)
      }
      for (inString = false; !inString; at++) {
        if (at >= end) return this.#pause(depth, false, 0)
        const byte = bytes[at]
        if (byte === 0x22) inString = true
        else if (byte < 0x5b) continue
        else if ((byte | 0x20) === 0x7b) {
          this.opened++
          if (++depth > maxDepth) return this.reset(TOO_DEEP)
        } else if ((byte | 0x20) === 0x7d && --depth === 0) return this.reset(at + 1)
      }
    }
  }

  /** Makes ready for a new value, and passes `result` on. */
  reset(result: number = UNFINISHED): number {
    this.#pause(0, false, 0)
    return result
  }

  #pause(depth: number, inString: boolean, escaped: number): number {
    this.#depth = depth
    this.#inString = inString
    this.#escaped = escaped
    return UNFINISHED
  }
}
