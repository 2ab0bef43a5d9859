import { BATCH_BYTES, type ByteSink } from '@wirestack/core'
import { MAX_MATCH, WINDOW_BYTES } from '../format.ts'

/** The room beyond `limit`: for the last match, and for the bytes by which its copy may overshoot. */
const SLACK_BYTES: number = MAX_MATCH + 17

/** The room that a stream keeps after its history, in which to inflate short messages. */
const OWN_ROOM_BYTES: number = 4096

/** The same memory, as bytes and as words. */
interface Memory {
  readonly bytes: Uint8Array
  readonly words: DataView
}

function allocate(size: number): Memory {
  const buffer = new ArrayBuffer(size)
  return { bytes: new Uint8Array(buffer), words: new DataView(buffer) }
}

/** A call is over before another begins, so all streams share one. */
let shared: Memory | undefined

/**
 * A stream's recent output. New output goes straight after it, so every match is a copy within one run of memory.
 *
 * ```text
 * | dictionary, and earlier output | this call's output | room | slack |
 * 0                                start                end    limit
 * ```
 *
 * A stream keeps little room. A call that needs more borrows a large buffer, and brings only the last 32 KiB home.
 * Every byte before `end` is this stream's own, and no match may reach back beyond 0.
 */
export class History {
  memory: Memory
  end: number = 0
  /** No symbol may begin here or later. */
  limit: number = 0
  #start: number = 0
  readonly #own: Memory = allocate(WINDOW_BYTES + OWN_ROOM_BYTES)
  readonly #dictionary: Uint8Array
  #hasDictionary: boolean = false

  constructor(dictionary: Uint8Array) {
    this.#dictionary = dictionary.subarray(-WINDOW_BYTES)
    this.memory = this.#own
    this.reset()
  }

  /** Starts a call, which is likely to write no more than `expected` bytes. */
  open(expected: number): void {
    this.#start = this.end
    this.limit = this.#own.bytes.length - SLACK_BYTES
    if (this.end + expected < this.limit) return
    shared ??= allocate(WINDOW_BYTES + OWN_ROOM_BYTES + BATCH_BYTES + SLACK_BYTES)
    shared.bytes.set(this.#own.bytes.subarray(0, this.end))
    this.memory = shared
    this.limit = this.end + BATCH_BYTES - MAX_MATCH - 1
  }

  /** How many bytes `write` can take. */
  get room(): number {
    return this.limit + MAX_MATCH + 1 - this.end
  }

  write(bytes: Uint8Array): void {
    this.memory.bytes.set(bytes, this.end)
    this.end += bytes.length
  }

  /** Ends a call, and appends what it wrote to `output`. False if that is nothing. */
  close(output: ByteSink): boolean {
    const { end, memory } = this
    if (end > this.#start) output.writeWhole(memory.bytes.subarray(this.#start, end))
    if (memory !== this.#own) {
      this.end = Math.min(end, WINDOW_BYTES)
      this.#own.bytes.set(memory.bytes.subarray(end - this.end, end))
      this.#hasDictionary &&= end === this.end
      this.memory = this.#own
    }
    return end > this.#start
  }

  /** Starts a new stream, which can refer to the dictionary and to nothing else. */
  reset(): void {
    if (!this.#hasDictionary) this.#own.bytes.set(this.#dictionary)
    this.#hasDictionary = true
    this.end = this.#dictionary.length
  }
}
