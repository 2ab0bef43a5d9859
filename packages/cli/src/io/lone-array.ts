// A file that holds one array is a list of messages, and a file that holds several has one message in each. To tell
// them apart takes a look past the end of the first, which a huge file or a live pipe cannot always give.

import { afterSpace, JsonChecker, MAX_DEPTH } from '@wirestack/codecs'
import { BOM, BracketScanner, EMPTY, indexOf, MAX_MESSAGE_BYTES, TOO_DEEP, UNFINISHED } from '@wirestack/core'
import { HeldJson } from './held-json.ts'
import { type Chunks, readAhead } from './input.ts'
import { LF } from './line-counter.ts'

/** The largest array on one line that a filter passes on as a message without waiting for what follows. */
const LINE_BYTES: number = 1 << 20

/** How long a filter waits to see past the first array. */
const PAUSE_MS: number = 1000

/** A line that opens an array straight after a value. No one array holds that, so the first line was cut short. */
const ARRAY_ON_NEW_LINE: RegExp = /[^\s,:[]\r?\n\[/

/** The chunks of `source`, with an empty one whenever it has kept us waiting for another `PAUSE_MS` in all. */
async function* withPauses(source: Chunks): Chunks {
  let waited = 0
  let pending: Promise<IteratorResult<Uint8Array, void>> | undefined
  try {
    for (;;) {
      const began = performance.now()
      let timer: NodeJS.Timeout | undefined
      const pause = new Promise<void>((resolve) => {
        timer = setTimeout(resolve, Math.max(0, PAUSE_MS - waited))
      })
      pending ??= source.next()
      const next = await Promise.race([pending, pause]).finally(() => clearTimeout(timer))
      waited = next ? waited + performance.now() - began : 0
      if (next) pending = undefined
      if (next?.done) return
      yield next?.value ?? EMPTY
    }
  } finally {
    // A generator's `return` queues behind its pending `next`, which may never come.
    if (!pending) await source.return()
  }
}

/** Follows the start of a file until it is plain whether the file is one array. It builds no value. */
class FirstArray {
  /** The answer, if the file were to end here. */
  isList: boolean = false
  readonly #isFilter: boolean
  readonly #brackets: BracketScanner = new BracketScanner()
  readonly #checker: JsonChecker = new JsonChecker(MAX_DEPTH, false)
  /** The offsets at which the array begins, and at which its first line ends. */
  #start: number | undefined
  #lineEnd: number = Infinity
  #hasEnded: boolean = false
  #tail: string = ''

  constructor(isFilter: boolean) {
    this.#isFilter = isFilter
  }

  /** Takes the chunk that brings the file to `size` bytes, or an empty one for a pause. True once the answer is final. */
  add(chunk: Uint8Array, size: number): boolean {
    const offset = size - chunk.length
    let from = 0
    if (this.#start === undefined) {
      while (from < chunk.length && chunk[from] === BOM[offset + from]) from++
      from = afterSpace(chunk, from)
      if (chunk[from] !== 0x5b) return from < chunk.length
      this.#start = offset + from
    }
    const ending = indexOf(chunk, LF, from)
    if (ending >= 0) this.#lineEnd = Math.min(this.#lineEnd, offset + ending)
    this.isList = false
    const text = this.#tail + Buffer.from(chunk).toString('latin1')
    this.#tail = text.slice(-3)
    if (ARRAY_ON_NEW_LINE.test(text)) return true
    if (!this.#hasEnded) {
      if (this.#isFilter && offset < LINE_BYTES) this.#checker.scan(chunk, from)
      const room = this.#start + MAX_MESSAGE_BYTES - offset
      const end = this.#brackets.scan(chunk, from, Math.min(chunk.length, room), MAX_DEPTH)
      // An array over the default limits could not be a message anyway.
      this.isList = end === TOO_DEEP || (end === UNFINISHED && chunk.length > room)
      if (this.isList) return true
      this.#hasEnded = end !== UNFINISHED
      if (this.#hasEnded && this.#checker.outcome === 'done' && this.#isShortLine(offset + end)) return true
      from = this.#hasEnded ? end : chunk.length
    }
    if (afterSpace(chunk, from) < chunk.length) return true
    this.isList = true
    return this.#isFilter && chunk.length === 0 && !this.#isShortLine(size)
  }

  #isShortLine(end: number): boolean {
    return end < LINE_BYTES && end <= this.#lineEnd
  }
}

/**
 * Whether a file is one array, and all of its chunks. `isFilter` says that output must keep up with a live input.
 * Only a pipe can pause: a file that is slow to read must give the same messages as any other.
 */
export async function findLoneArray(
  source: Chunks,
  isFilter: boolean,
  isPipe: boolean,
): Promise<{ isList: boolean; chunks: Chunks }> {
  const array = new FirstArray(isFilter)
  const text = isFilter && isPipe ? withPauses(source) : source
  const { chunks } = await readAhead(text, new HeldJson(), (chunk, size) => array.add(chunk, size))
  return { isList: array.isList, chunks }
}
