import { afterSpace } from '@wirestack/codecs'
import { Fifo } from '@wirestack/core'
import type { HeldChunks } from './input.ts'
import { countLines } from './line-counter.ts'

/** How much of a run of blank chunks is held as it is, and the size of the chunks that stand for the rest. */
const CHUNK_BYTES: number = 64 << 10

const TAB: number = 0x09
const LF: number = 0x0a
const CR: number = 0x0d
const SPACE: number = 0x20

/** Any amount of white space, as four numbers. It gives back the same size, count of lines and last indent. */
class BlankRun {
  #size: number = 0
  #lines: number = 0
  #indent: number = 0
  /** Spaces may be part of a string. Anything else would make that string bad, and so does a tab. */
  #filler: number = SPACE

  add(chunk: Uint8Array): void {
    const lastEnding = chunk.lastIndexOf(LF)
    this.#size += chunk.length
    this.#lines += countLines(chunk)
    this.#indent = lastEnding < 0 ? this.#indent + chunk.length : chunk.length - lastEnding - 1
    if (this.#filler === SPACE && (lastEnding >= 0 || chunk.includes(TAB) || chunk.includes(CR))) this.#filler = TAB
  }

  *chunks(): Generator<Uint8Array> {
    yield* repeated(this.#filler, this.#size - this.#lines - this.#indent)
    yield* repeated(LF, this.#lines)
    yield* repeated(this.#filler, this.#indent)
  }
}

function* repeated(byte: number, count: number): Generator<Uint8Array> {
  const chunk = new Uint8Array(Math.min(count, CHUNK_BYTES)).fill(byte)
  for (let left = count; left > 0; left -= chunk.length) yield chunk.subarray(0, left)
}

/** Holds JSON text, in which a long run of white space takes no room. */
export class HeldJson implements HeldChunks {
  readonly #items: Fifo<Uint8Array | BlankRun> = new Fifo()
  #blankBytes: number = 0
  #run: BlankRun | undefined

  push(chunk: Uint8Array): void {
    if (chunk.length === 0) return
    const isBlank = afterSpace(chunk, 0) === chunk.length
    if (isBlank && this.#blankBytes >= CHUNK_BYTES) {
      if (!this.#run) {
        this.#run = new BlankRun()
        this.#items.push(this.#run)
      }
      this.#run.add(chunk)
    } else {
      this.#items.push(chunk)
      this.#blankBytes = isBlank ? this.#blankBytes + chunk.length : 0
      this.#run = undefined
    }
  }

  *drain(): Generator<Uint8Array> {
    while (this.#items.length > 0) {
      const item = this.#items.shift()
      yield* item instanceof BlankRun ? item.chunks() : [item]
    }
  }
}
