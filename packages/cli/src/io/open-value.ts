import { concat } from '@wirestack/core'
import { type Decoder, type JsonOptions, jsonItems, WireError } from 'wirestack'

const LF: number = 0x0a

/** The most that a layer allows. The reader of the value has its own limit. */
const ANY_DEPTH: number = 2000

export function countLines(text: Uint8Array): number {
  let count = 0
  for (let at = text.indexOf(LF); at >= 0; at = text.indexOf(LF, at + 1)) count++
  return count
}

/** The text of a value that goes on beyond its first line. It is kept so that a fault can give its later lines back. */
export class OpenValue {
  readonly line: number
  readonly indent: number
  /** The first piece is its first line, and the others are as they came. */
  readonly pieces: Uint8Array[]
  readonly #options: JsonOptions
  #checker: Decoder<unknown> | undefined
  #checked: number = 0
  #faultOffset: number | undefined

  constructor(line: number, indent: number, firstLine: Uint8Array, options: JsonOptions) {
    this.line = line
    this.indent = indent
    this.pieces = [firstLine]
    this.#options = options
  }

  /**
   * The text up to the end of the line on which it stops being JSON, if it does. `jsonValues` cannot tell before the
   * brackets close, and those of a line that was cut short never do.
   */
  upToFault(): Uint8Array | undefined {
    this.#faultOffset ??= this.#check()
    if (this.#faultOffset === undefined) return undefined
    const text = concat(this.pieces)
    const end = text.indexOf(LF, this.#faultOffset)
    return end < 0 ? text : text.subarray(0, end)
  }

  /** `jsonItems` checks every byte of an item that its pointer does not pick, so the value poses as one. */
  #check(): number | undefined {
    if (!this.#checker) {
      this.#checker = jsonItems('/none', { ...this.#options, maxDepth: ANY_DEPTH }).decoder()
      this.#checker.write(Uint8Array.of(0x5b))
    }
    try {
      for (; this.#checked < this.pieces.length; this.#checked++) this.#checker.write(this.pieces[this.#checked])
      Array.from(this.#checker)
      return undefined
    } catch (error) {
      if (!(error instanceof WireError)) throw error
      return (error.offset as number) - 1
    }
  }
}
