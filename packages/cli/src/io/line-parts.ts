import { concat, EMPTY, indexOf } from '@wirestack/core'
import { LF } from './line-counter.ts'

/** The longest line that is given whole. The values on so much text fit in a small heap, however many they are. */
export const PART_BYTES: number = 256 << 10

const CR: number = 0x0d

/** A line without its ending, or some of a long one. */
export interface LinePart {
  text: Uint8Array
  /** Where it starts in the stream. */
  offset: number
  endsLine: boolean
}

function continuesCharacter(byte: number): boolean {
  return (byte & 0xc0) === 0x80
}

/** Cuts text into lines, and long lines into parts. No part ends inside a character, and no cut depends on the chunks. */
export class LineParts {
  /** Where the first byte that has not been given out is in the stream. */
  offset: number = 0
  #text: Uint8Array = EMPTY
  /** The start of the next part, from earlier chunks. */
  #started: Uint8Array[] = []
  #startedSize: number = 0

  /** Takes the next chunk, once the last one has been used up. */
  push(chunk: Uint8Array): void {
    this.#text = chunk
  }

  /** The next part, if all of it has come. `isEnd` says that nothing more will. */
  next(isEnd: boolean): LinePart | undefined {
    const text = this.#text
    const room = PART_BYTES - this.#startedSize
    let cut = Math.max(0, room)
    while (cut < room + 3 && cut < text.length && continuesCharacter(text[cut])) cut++
    const ending = indexOf(cut < text.length ? text.subarray(0, cut + 1) : text, LF, 0)
    if (ending >= 0) return this.#take(ending, true, 1)
    if (cut < text.length) return this.#take(cut, false, 0)
    if (isEnd) return this.#startedSize + text.length > 0 ? this.#take(text.length, true, 0) : undefined
    if (text.length > 0) this.#started.push(text)
    this.#startedSize += text.length
    this.#text = EMPTY
    return undefined
  }

  /** After the end of a line: all that has come since, with no regard to lines. */
  takeRest(): Uint8Array {
    const text = this.#text
    this.#text = EMPTY
    this.offset += text.length
    return text
  }

  /** After `takeRest`: takes back the last bytes that were given out. */
  giveBack(text: Uint8Array): void {
    this.#text = text
    this.offset -= text.length
  }

  #take(size: number, endsLine: boolean, endingSize: number): LinePart {
    const { offset } = this
    let text = this.#text.subarray(0, size)
    this.#text = this.#text.subarray(size + endingSize)
    if (this.#startedSize > 0) {
      text = concat([...this.#started, text])
      this.#started = []
      this.#startedSize = 0
    }
    this.offset += text.length + endingSize
    return { text: endingSize > 0 && text.at(-1) === CR ? text.subarray(0, -1) : text, offset, endsLine }
  }
}
