import { Fifo, indexOf } from '@wirestack/core'

export const LF: Uint8Array = Uint8Array.of(0x0a)

export function countLines(text: Uint8Array): number {
  let count = 0
  for (let at = 0; at < text.length; at++) if (text[at] === 0x0a) count++
  return count
}

/** Turns offsets in a stream into line numbers. It forgets what it has passed, so ask in the order of the stream. */
export class LineCounter {
  /** The text that no question has passed yet. Each piece begins at a line ending. */
  readonly #pieces: Fifo<{ offset: number; text: Uint8Array }> = new Fifo()
  #line: number = 1
  #size: number = 0

  /** Takes the next bytes of the stream. */
  add(chunk: Uint8Array): void {
    const at = indexOf(chunk, LF, 0)
    if (at >= 0) this.#pieces.push({ offset: this.#size + at, text: chunk.subarray(at) })
    this.#size += chunk.length
  }

  /** The line of the byte at `offset`, counting from 1. The default is the line that is still open. */
  lineAt(offset: number = this.#size): number {
    for (let piece = this.#pieces.first; piece && piece.offset < offset; piece = this.#pieces.first) {
      const passed = piece.text.subarray(0, offset - piece.offset)
      this.#line += countLines(passed)
      const next = indexOf(piece.text, LF, passed.length)
      if (next < 0) this.#pieces.shift()
      else {
        piece.offset += next
        piece.text = piece.text.subarray(next)
      }
    }
    return this.#line
  }
}
