// `inspect` sees a whole capture. A tap must choose while the bytes are still arriving, and cannot take it back.

import { concat } from '@wirestack/core'
import { obstacleIn } from '../inspect/obstacles.ts'
import { type Guess, type Probe, specOf } from '../inspect/probe.ts'
import { hasArbitraryLengths, isCertain, scoreOf } from '../inspect/score.ts'
import { sample, search } from '../inspect/search.ts'

/** How much of a direction is kept while its stack is unknown. */
const MAX_BYTES: number = 1 << 20

/** A search takes a while. Beyond this many, or this many bytes, the next waits for the input to treble or to pause. */
const EAGER_SEARCHES: number = 12
const EAGER_BYTES: number = 16 << 10

const SAMPLED_MESSAGES: number = 100

/** One message is enough for JSON or CBOR that ends where the sender paused. Anything else needs this many. */
const CONVINCING_MESSAGES: number = 4

function probe(guess: Guess, head: Uint8Array, isAll: boolean): Probe {
  return sample(guess, { head, isAll }, SAMPLED_MESSAGES)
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

/** The last guess for one side. It usually fits the next connection too, which then needs no search. */
export interface Precedent {
  guess?: Guess
}

/** Keeps the start of one direction until it can tell the stack. */
export class Guesser {
  readonly chunks: Uint8Array[] = []
  readonly #precedent: Precedent
  #size: number = 0
  #searches: number = 0
  #searchedSize: number = 0

  constructor(precedent: Precedent) {
    this.#precedent = precedent
  }

  /** Takes the next chunk. It gives a spec, `null` if none will be found, or `undefined` if it is too early to say. */
  add(chunk: Uint8Array): string | null | undefined {
    this.chunks.push(chunk)
    this.#size += chunk.length
    if (this.#size >= MAX_BYTES) return this.conclude(false)
    const isEager = this.#searches < EAGER_SEARCHES && this.#size <= EAGER_BYTES
    if (!isEager && this.#size < 3 * this.#searchedSize) return undefined
    this.#searches++
    return this.reconsider()
  }

  /** Searches whatever has not been searched yet. */
  reconsider(): string | undefined {
    if (this.#searchedSize === this.#size) return undefined
    this.#searchedSize = this.#size
    const head = concat(this.chunks)
    const last = this.#precedent.guess
    if (last && isCertain(scoreOf(probe(last, head, true))) && isSafe(last, head)) return specOf(last)
    const guess = this.#search(head, true).find((each) => isSafe(each, head))
    if (!guess) return undefined
    // `json-values` reads JSON Lines too, and would hide their line endings from then on.
    if (guess.framer !== 'json-values') this.#precedent.guess = guess
    return specOf(guess)
  }

  /** The best answer that there will be. `isAll` says that the direction has ended. */
  conclude(isAll: boolean): string | null {
    const [guess] = this.#search(concat(this.chunks), isAll)
    return guess ? specOf(guess) : null
  }

  #search(head: Uint8Array, isAll: boolean): Guess[] {
    if (obstacleIn(head)) return []
    const capture = { head, isAll }
    return search(capture, SAMPLED_MESSAGES).filter((guess) => !hasArbitraryLengths(sample(guess, capture, Infinity)))
  }
}
