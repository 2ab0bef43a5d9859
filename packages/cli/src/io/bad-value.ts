function isCloser(byte: number): boolean {
  return byte === 0x5d || byte === 0x7d
}

/** What is left of a bad value. If its first line leaves a bracket open, the more indented lines below belong to it. */
export class BadValue {
  readonly #indent: number
  #openBrackets: number = 0

  /** `indent` is that of its first line. */
  constructor(indent: number) {
    this.#indent = indent
  }

  /** Takes the text of its first line, in any number of parts. */
  addFirstLine(text: Uint8Array): void {
    for (const byte of text) this.#openBrackets += Number(byte === 0x5b || byte === 0x7b) - Number(isCloser(byte))
  }

  /** How many bytes at the start of a later line are its own: all, or those through its closing bracket, or none. */
  shareOf(line: Uint8Array, indent: number): number {
    if (this.#openBrackets <= 0) return 0
    if (indent > this.#indent) return Infinity
    return isCloser(line[indent]) ? indent + 1 : 0
  }
}
