import { isUtf8 } from 'node:buffer'
import { type StackDecoder, stackOf } from '@wirestack/core'
import { jsonItems, type Layer, WireError } from 'wirestack'
import { LineCounter } from './line-counter.ts'
import { type Entry, faultAtLine, INPUT_LIMIT, type SourceSettings, type ValueSource } from './value-source.ts'

/** Where the first line that is not UTF-8 starts. */
function firstLineNotUtf8(text: Uint8Array): number {
  for (let start = 0; ; ) {
    const end = text.indexOf(0x0a, start)
    if (end < 0 || !isUtf8(text.subarray(start, end))) return start
    start = end + 1
  }
}

/** The items that a pointer picks from a JSON document, which is never held whole. */
export class DocumentItems implements ValueSource {
  readonly #settings: SourceSettings
  readonly #layer: Layer
  readonly #allowsSeveral: boolean
  readonly #lines: LineCounter = new LineCounter()
  #decoder: StackDecoder<unknown>
  /** Where the current document starts in the file. */
  #start: number = 0
  #count: number = 0

  /** With `allowsSeveral`, one document may follow another, as saved pages of an API's answers do. */
  constructor(settings: SourceSettings, pointer: string, allowsSeveral: boolean) {
    this.#settings = settings
    this.#layer = jsonItems(pointer, { ...settings.json, ...INPUT_LIMIT, oversize: 'skip' })
    this.#allowsSeveral = allowsSeveral
    this.#decoder = this.#newDecoder()
  }

  get line(): number {
    return this.#lines.lineAt()
  }

  *read(chunk: Uint8Array | undefined): Generator<Entry> {
    if (chunk) this.#lines.add(chunk)
    for (let input = chunk; ; ) {
      const decoder = this.#decoder
      try {
        if (input) decoder.write(input)
        if (!chunk) decoder.end()
        return yield* this.#items(decoder)
      } catch (error) {
        if (!(error instanceof WireError)) throw error
        if (error.code !== 'TRAILING_DATA') throw this.#fault(error)
        if (!this.#allowsSeveral) throw this.#fault(error, '; if each array is a message, use --input values')
        input = decoder.rest()
        this.#start += decoder.messageBytes
        this.#decoder = this.#newDecoder()
      }
    }
  }

  *#items(decoder: StackDecoder<unknown>): Generator<Entry> {
    for (const value of decoder) {
      const line = this.#lines.lineAt(this.#start + decoder.messageBytes)
      const place = `${this.#settings.name}, item ${++this.#count} (ending on line ${line})`
      yield { value, size: decoder.messageBytes - decoder.messageOffset, place }
    }
    // The counter lets go of the lines in which no item was found.
    this.#lines.lineAt(this.#start + decoder.messageBytes)
  }

  #newDecoder(): StackDecoder<unknown> {
    return stackOf('read', this.#layer).decoder({ onBadMessage: (error) => this.#settings.onBad(this.#fault(error)) })
  }

  #fault(error: WireError, detail?: string): Error {
    // The error gives the start of an item, which may be far above a character in another encoding.
    const within = error.message.includes('not UTF-8') ? firstLineNotUtf8(this.#decoder.rest()) : 0
    const line = this.#lines.lineAt(this.#start + (error.offset ?? 0) + within)
    return faultAtLine(this.#settings.name, line, error, detail)
  }
}
