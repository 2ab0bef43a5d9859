import { concat, ERROR_PARTS, MAX_MESSAGE_BYTES, stackOf, UTF_16_HINT } from '@wirestack/core'
import { type Layer, WireError } from 'wirestack'
import { Dissector } from './inspect/dissector.ts'
import { describeFault } from './io/output.ts'
import { utf16Of } from './io/plain-text.ts'

/** Explains a fault on the first line of JSON Lines, when the file turns out to be laid out in some other way. */
export class LayoutAdvice {
  readonly #layer: Layer
  readonly #start: Uint8Array[] = []
  #room: number

  constructor(layer: Layer) {
    this.#layer = layer
    this.#room = /^json,lines(,|$)/.test(layer.name) ? MAX_MESSAGE_BYTES : 0
  }

  /** Takes the next chunk of an input whose first line has not been read yet. */
  keep(chunk: Uint8Array): void {
    if (this.#room <= 0) return
    this.#start.push(chunk)
    this.#room -= chunk.length
  }

  /** The fault, with the remedy if there is one. */
  explain(error: unknown): unknown {
    if (!(error instanceof WireError) || error.line !== 1 || this.#start.length === 0) return error
    const start = this.#text()
    const text = Buffer.from(start).toString('latin1')
    const advised = (advice: string): string => `${describeFault(error)}; ${advice}`
    if (utf16Of(start) && /^(\xff\xfe|\xfe\xff|\0?[\t-\r -~]\0[^\0]|\0[\t-\r -~]\0)/.test(text))
      return ERROR_PARTS.get(error)?.hint?.endsWith(UTF_16_HINT) ? error : advised(UTF_16_HINT)
    if (/^[^\0\n\r]*\r[^\n]/.test(text)) return advised('if its lines end with CR, use lines:cr')
    if (!/^(\xef\xbb\xbf)?\s*[[{]\r?\n/.test(text)) return error
    return advised('for JSON that spans lines, use json-values, or json-items for the items of an array')
  }

  /** The start of the input as `lines` saw it, which is above any compression. */
  #text(): Uint8Array {
    const below = stackOf('decode', this.#layer).steps.slice(2)
    if (below.length === 0) return concat(this.#start)
    const pieces: Uint8Array[] = []
    let size = 0
    const dissector = new Dissector(below, {
      onPiece(piece) {
        pieces.push(piece)
        size += piece.length
        if (size >= MAX_MESSAGE_BYTES) dissector.close()
      },
    })
    for (const chunk of this.#start) dissector.feed(chunk)
    dissector.close()
    return concat(pieces)
  }
}
