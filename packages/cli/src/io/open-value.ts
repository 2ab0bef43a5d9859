import { JsonChecker, type JsonOptions } from '@wirestack/codecs'

/**
 * Watches a value whose end has not come, for the place where it stops being JSON. `jsonValues` cannot tell before the
 * brackets close, and those of a value that was cut short never do.
 */
export class OpenValue {
  /** Where it starts in the stream. */
  readonly offset: number
  readonly #checker: JsonChecker
  #checked: number = 0

  constructor(offset: number, { nonFinite = false }: JsonOptions) {
    this.offset = offset
    // The reader of the value has the limit on depth.
    this.#checker = new JsonChecker(Infinity, nonFinite)
  }

  /** The place of the first faulty byte, if there is one. `text` is all that has come since the value began. */
  faultIn(text: Uint8Array): number | undefined {
    const checker = this.#checker
    if (checker.outcome === 'unfinished') this.#checked = checker.scan(text, this.#checked)
    return checker.outcome === 'invalid' ? this.#checked : undefined
  }
}
