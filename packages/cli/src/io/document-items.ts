import { isUtf8 } from 'node:buffer'
import { type StackDecoder, stackOf } from '@wirestack/core'
import { jsonItems, type Layer, WireError } from 'wirestack'
import { faultInJson, isNotUtf8 } from './json-fault.ts'
import { LineCounter } from './line-counter.ts'
import { SpaceSqueezer } from './space-squeezer.ts'
import { type Entry, INPUT_LIMIT, type SourceSettings, type ValueSource } from './value-source.ts'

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
  readonly #squeezer: SpaceSqueezer = new SpaceSqueezer(false)
  readonly #lines: LineCounter = new LineCounter()
  #decoder: StackDecoder<unknown>
  /** Where the current document starts in the squeezed text. */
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
    return this.#lines.lineAt() + this.#squeezer.droppedLines
  }

  *read(chunk: Uint8Array | undefined): Generator<Entry> {
    let input = this.#squeezer.squeeze(chunk)
    this.#lines.add(input)
    for (;;) {
      const decoder = this.#decoder
      try {
        decoder.write(input)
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
      const [start, end] = [this.#start + decoder.messageOffset, this.#start + decoder.messageBytes]
      const size = end - start + this.#squeezer.bytesBetween(start, end)
      const place = `${this.#settings.name}, item ${++this.#count} (ending on line ${this.#lineAt(end)})`
      yield { value, size, place }
    }
    // This lets go of the text in which no item was found.
    this.#lineAt(this.#start + decoder.messageBytes)
  }

  /** The line of the file at an offset. No earlier offset can be asked about afterwards. */
  #lineAt(offset: number): number {
    this.#squeezer.forget(offset)
    return this.#lines.lineAt(offset) + this.#squeezer.linesBefore(offset)
  }

  #newDecoder(): StackDecoder<unknown> {
    return stackOf('read', this.#layer).decoder({ onBadMessage: (error) => this.#settings.onBad(this.#fault(error)) })
  }

  #fault(error: WireError, detail?: string): Error {
    // The error gives the start of an item, which may be far above a character in another encoding.
    const within = isNotUtf8(error) ? firstLineNotUtf8(this.#decoder.rest()) : 0
    const line = this.#lineAt(this.#start + (error.offset ?? 0) + within)
    return faultInJson(this.#settings.name, line, error, detail)
  }
}
