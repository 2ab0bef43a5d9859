import { Fifo } from '@wirestack/core'

const LF: number = 0x0a

/** Turns offsets in a stream into line numbers. It forgets what it has passed, so ask in the order of the stream. */
export class LineCounter {
  /** The offsets of the line endings that no question has passed yet. */
  readonly #endings: Fifo<number> = new Fifo()
  #line: number = 1
  #size: number = 0

  /** Takes the next bytes of the stream. */
  add(chunk: Uint8Array): void {
    for (let at = chunk.indexOf(LF); at >= 0; at = chunk.indexOf(LF, at + 1)) this.#endings.push(this.#size + at)
    this.#size += chunk.length
  }

  /** The line of the byte at `offset`, counting from 1. The default is the line that is still open. */
  lineAt(offset: number = this.#size): number {
    for (; (this.#endings.first ?? Infinity) < offset; this.#line++) this.#endings.shift()
    return this.#line
  }
}
