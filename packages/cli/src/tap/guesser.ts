// `inspect` sees a whole capture. A tap must choose while the bytes are still arriving, and cannot take it back.

import { concat } from '@wirestack/core'
import { obstacleIn } from '../inspect/obstacles.ts'
import { type Guess, type Probe, specOf } from '../inspect/probe.ts'
import { isCertain, scoreOf } from '../inspect/score.ts'
import { isSettled, search } from '../inspect/search.ts'
import { run } from '../inspect/trial.ts'

/** How much of a direction is kept while its stack is unknown. */
const MAX_BYTES: number = 1 << 20

/** A search takes a while, so after this many the next one waits for the input to grow by half. */
const EAGER_SEARCHES: number = 12

/** One message is enough for JSON or CBOR that ends where the sender paused. Anything else needs this many. */
const CONVINCING_MESSAGES: number = 4

function probe(guess: Guess, head: Uint8Array, isAll: boolean): Probe {
  return run(guess, { head, isAll }, isSettled)
}

/** True if more bytes are unlikely to prove a guess wrong. */
function isSafe(guess: Guess, head: Uint8Array): boolean {
  const live = probe(guess, head, false)
  // The start of one long message looks like a list of items.
  if (guess.framer === 'json-items') return false
  if (live.good >= CONVINCING_MESSAGES) return live.good > 3 * live.bad && scoreOf(live)[0] > 0
  const ended = probe(guess, head, true)
  return live.good > 0 && live.good === ended.good && isCertain(scoreOf(ended))
}

/** Keeps the start of one direction until it can tell the stack. */
export class Guesser {
  readonly chunks: Uint8Array[] = []
  #size: number = 0
  #searches: number = 0
  #searchedSize: number = 0

  /** Takes the next chunk. It gives a spec, `null` if none will be found, or `undefined` if it is too early to say. */
  add(chunk: Uint8Array): string | null | undefined {
    this.chunks.push(chunk)
    this.#size += chunk.length
    if (this.#size >= MAX_BYTES) return this.conclude(false)
    if (this.#searches >= EAGER_SEARCHES && this.#size < 1.5 * this.#searchedSize) return undefined
    this.#searches++
    return this.reconsider()
  }

  /** Searches whatever has not been searched yet. */
  reconsider(): string | undefined {
    if (this.#searchedSize === this.#size) return undefined
    this.#searchedSize = this.#size
    const head = concat(this.chunks)
    const guess = this.#search(head, true).find((each) => isSafe(each, head))
    return guess && specOf(guess)
  }

  /** The best answer that there will be. `isAll` says that the direction has ended. */
  conclude(isAll: boolean): string | null {
    const [guess] = this.#search(concat(this.chunks), isAll)
    return guess ? specOf(guess) : null
  }

  #search(head: Uint8Array, isAll: boolean): Guess[] {
    return obstacleIn(head) ? [] : search({ head, isAll })
  }
}
