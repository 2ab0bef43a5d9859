import { Buffer } from 'node:buffer'
import { givesText, type Kind } from '@wirestack/core'
import { NULL } from './chunks.ts'
import type { Neighbours } from './neighbours.ts'
import { mayHaveChanged } from './text-source.ts'

const HIGH_SURROGATE: RegExp = /[\ud800-\udbff]$/

/** Turns what is written to a Transform, which may be text or `NULL`, into what its layers take. */
export class Input {
  readonly #kind: Kind
  readonly #neighbours: Neighbours
  /** The end of the last chunk, if that was text. The first half of a surrogate pair has not been passed on yet. */
  #lastCharacter: string = ''

  constructor(kind: Kind, neighbours: Neighbours) {
    this.#kind = kind
    this.#neighbours = neighbours
  }

  /** Throws if a source with `setEncoding()` may have changed the data. */
  convert(chunk: unknown, encoding: BufferEncoding): unknown {
    const sourceEncoding = this.#neighbours.direction === 'decode' && this.#neighbours.source?.readableEncoding
    if (sourceEncoding) this.#checkText(this.#lastCharacter + chunk, sourceEncoding)
    if (this.#kind === 'stream' && (typeof chunk === 'string' || this.#lastCharacter))
      return this.#joinText(chunk as string | Buffer, encoding)
    if (this.#kind === 'message' && typeof chunk === 'string') return Buffer.from(chunk, encoding)
    return chunk === NULL ? null : chunk
  }

  /** What it has held back for a chunk that never came. */
  rest(): Buffer | undefined {
    return this.#lastCharacter ? this.#joinText(Buffer.alloc(0), 'utf8') : undefined
  }

  /** Text may be cut inside a surrogate pair, whose halves would each become U+FFFD. */
  #joinText(chunk: string | Buffer, encoding: BufferEncoding): Buffer {
    const held = HIGH_SURROGATE.test(this.#lastCharacter) ? this.#lastCharacter : ''
    const isUtf8 = typeof chunk === 'string' && /^utf-?8$/i.test(encoding)
    this.#lastCharacter = isUtf8 ? (chunk.at(-1) ?? this.#lastCharacter) : ''
    if (isUtf8) return Buffer.from((held + chunk).replace(HIGH_SURROGATE, ''))
    return Buffer.concat([Buffer.from(held), typeof chunk === 'string' ? Buffer.from(chunk, encoding) : chunk])
  }

  #checkText(text: string, encoding: string): void {
    const { steps } = this.#neighbours.stack
    const { textOnly, content } = steps[steps.length - 1].definition
    if (mayHaveChanged(text, encoding, textOnly === true || content === 'json')) throw givesText('createDecodeStream')
  }
}
