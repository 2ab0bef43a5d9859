import { concat, EMPTY, isSpace } from '@wirestack/core'

const LF: number = 0x0a
const QUOTE: number = 0x22
const BACKSLASH: number = 0x5c

/** How much of the start of a run of white space is kept, and how much of the indent at its end. */
const KEPT_BYTES: number = 256

/** How much had been left out by some offset of the squeezed text. */
interface Gap {
  offset: number
  bytes: number
  lines: number
}

/**
 * Shortens long runs of white space outside strings, so that a reader that holds a whole value need not hold those.
 * A run keeps its first line ending, without delay, and the indent of its last line. What was left out is remembered,
 * so that lines and sizes can still be given as they are in the file.
 */
export class SpaceSqueezer {
  readonly #linesEndStrings: boolean
  /** Running totals, in order. The first stands for all that has been forgotten. */
  readonly #gaps: Gap[] = [{ offset: 0, bytes: 0, lines: 0 }]
  #output: Uint8Array[] = []
  #offset: number = 0
  #isInString: boolean = false
  #isEscaped: boolean = false
  /** The length of the current run, and whether one of its line endings has been passed on. */
  #run: number = 0
  #runHasLf: boolean = false
  /** The part of the current run that is being left out. */
  #pending: { bytes: number; lines: number; indent: number } = { bytes: 0, lines: 0, indent: 0 }

  /** `linesEndStrings` must say what the reader does after a string that is not closed on its line. */
  constructor(linesEndStrings: boolean) {
    this.#linesEndStrings = linesEndStrings
  }

  /** How many line endings it has left out in all. */
  get droppedLines(): number {
    return this.#gapAt(Infinity).lines + this.#pending.lines
  }

  /** The squeezed text for the next chunk, or for `undefined` at the end. */
  squeeze(chunk: Uint8Array | undefined): Uint8Array {
    if (chunk) this.#scan(chunk)
    else this.#endGap()
    const output = this.#output
    this.#output = []
    return output.length > 1 ? concat(output) : (output[0] ?? EMPTY)
  }

  /** How many line endings were left out before an offset of the squeezed text. */
  linesBefore(offset: number): number {
    return this.#gapAt(offset).lines
  }

  /** How many bytes were left out between two offsets. */
  bytesBetween(start: number, end: number): number {
    return this.#gapAt(end).bytes - this.#gapAt(start).bytes
  }

  /** Says that nothing before `offset` will be asked about again. */
  forget(offset: number): void {
    const index = this.#indexAt(offset)
    if (index > 0) this.#gaps.splice(0, index)
  }

  #scan(chunk: Uint8Array): void {
    let from = 0
    for (let at = 0; at < chunk.length; at++) {
      if (this.#isInString) {
        at = this.#passString(chunk, at) - 1
        continue
      }
      const byte = chunk[at]
      if (byte > 0x20 || !isSpace(byte)) {
        if (this.#run > KEPT_BYTES) {
          this.#endGap()
          from = at
        }
        this.#run = 0
        this.#runHasLf = false
        this.#isInString = byte === QUOTE
      } else if (++this.#run <= KEPT_BYTES) this.#runHasLf ||= byte === LF
      else {
        if (this.#run === KEPT_BYTES + 1) this.#emit(chunk.subarray(from, at))
        this.#drop(byte)
        from = at + 1
      }
    }
    this.#emit(chunk.subarray(from))
  }

  /** The place after the current string, or the end of the chunk. */
  #passString(chunk: Uint8Array, from: number): number {
    let isEscaped = this.#isEscaped
    this.#isEscaped = false
    for (let at = from; at < chunk.length; at++) {
      const byte = chunk[at]
      if (byte === LF ? this.#linesEndStrings : byte === QUOTE && !isEscaped) {
        this.#isInString = false
        return byte === LF ? at : at + 1
      }
      isEscaped = byte === BACKSLASH && !isEscaped
    }
    this.#isEscaped = isEscaped
    return chunk.length
  }

  #drop(byte: number): void {
    const pending = this.#pending
    pending.bytes++
    pending.indent = byte === LF ? 0 : pending.indent + 1
    if (byte !== LF) return
    pending.lines++
    if (this.#runHasLf) return
    this.#endGap()
    this.#run = 1
    this.#runHasLf = true
  }

  /** Passes on what stands for the pending white space: one line ending if it has any, and its last indent. */
  #endGap(): void {
    const { bytes, lines, indent } = this.#pending
    this.#pending = { bytes: 0, lines: 0, indent: 0 }
    if (lines > 0) {
      this.#remember(bytes - indent - 1, lines - 1)
      this.#emit(Uint8Array.of(LF))
    }
    const kept = Math.min(indent, KEPT_BYTES)
    this.#emit(new Uint8Array(kept).fill(0x20))
    this.#remember(indent - kept, 0)
  }

  #emit(bytes: Uint8Array): void {
    if (bytes.length > 0) this.#output.push(bytes)
    this.#offset += bytes.length
  }

  #remember(bytes: number, lines: number): void {
    const last = this.#gapAt(Infinity)
    if (bytes > 0) this.#gaps.push({ offset: this.#offset, bytes: last.bytes + bytes, lines: last.lines + lines })
  }

  #gapAt(offset: number): Gap {
    return this.#gaps[this.#indexAt(offset)]
  }

  /** The index of the last gap at or before `offset`. */
  #indexAt(offset: number): number {
    let low = 0
    for (let high = this.#gaps.length - 1; low < high; ) {
      const middle = (low + high + 1) >> 1
      if (this.#gaps[middle].offset <= offset) low = middle
      else high = middle - 1
    }
    return low
  }
}
