import { BATCH_BYTES, type ByteSink } from '@wirestack/core'
import { WINDOW_BYTES } from '../format.ts'

/** The history is moved back once it is this long. A stream of short messages never touches the memory beyond. */
const MOST_BYTES: number = WINDOW_BYTES + 4096

/** How far the copy of a match may overshoot. */
const SLACK_BYTES: number = 16

/**
 * A stream's recent output. New output goes straight after it, so every match is a copy within one run of memory.
 *
 * ```text
 * | dictionary, and earlier output | this call's output | room | slack |
 * 0                                start                end
 * ```
 *
 * Every byte before `end` is this stream's own, and no match may reach back beyond 0.
 */
export class History {
  end: number = 0
  readonly #bytes: Uint8Array = new Uint8Array(MOST_BYTES + BATCH_BYTES + SLACK_BYTES)
  readonly words: DataView = new DataView(this.#bytes.buffer)
  #start: number = 0
  readonly #dictionary: Uint8Array
  #isDictionaryInPlace: boolean = false

  constructor(dictionary: Uint8Array) {
    this.#dictionary = dictionary.subarray(-WINDOW_BYTES)
    this.reset()
  }

  /** How many more bytes this call may write. */
  get room(): number {
    return this.#start + BATCH_BYTES - this.end
  }

  write(bytes: Uint8Array): void {
    this.#bytes.set(bytes, this.end)
    this.end += bytes.length
  }

  /** Ends a call, and appends what it wrote to `output`. False if that is nothing. */
  deliver(output: ByteSink): boolean {
    const { end } = this
    if (end === this.#start) return false
    output.writeWhole(this.#bytes.subarray(this.#start, end))
    if (end > MOST_BYTES) {
      this.#bytes.copyWithin(0, end - WINDOW_BYTES, end)
      this.end = WINDOW_BYTES
      this.#isDictionaryInPlace = false
    }
    this.#start = this.end
    return true
  }

  /** Starts a new stream, which can refer to the dictionary and to nothing else. */
  reset(): void {
    if (!this.#isDictionaryInPlace) this.#bytes.set(this.#dictionary)
    this.#isDictionaryInPlace = true
    this.#start = this.end = this.#dictionary.length
  }
}
