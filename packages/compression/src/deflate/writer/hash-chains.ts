/** A position is hashed by the four bytes that start there, so no shorter match is found. */
export const MIN_MATCH: number = 4

/** A step back that leaves the window from any position, and so ends a chain. */
const NO_STEP: number = 0xffff

/** The base is brought back to 0 here, long before positions outgrow 32 bits. */
export const MAX_BASE: number = 1 << 24

/** The highest bits of a product depend on all four bytes. */
function hashAt(words: DataView, at: number, shift: number): number {
  return Math.imul(words.getInt32(at, true), 0x1e35a7bd) >>> shift
}

/**
 * Links each position of a window to the one before it that has the same hash. The chains only say where to look, so
 * a wrong link could cost size but never give wrong output.
 */
export class HashChains {
  /** For each position below `linked`, how far back the one before it with the same hash is. */
  readonly steps: Uint16Array
  linked: number = 0
  /** For each hash, its last position plus `#base`. Raising the base retires positions without clearing the table. */
  readonly heads: Int32Array
  /** The window that it describes, if any. Several can take turns. */
  owner: object | undefined
  readonly #hashShift: number
  #base: number = 1

  constructor(positions: number, hashBits: number) {
    this.steps = new Uint16Array(positions)
    this.heads = new Int32Array(1 << hashBits)
    this.#hashShift = 32 - hashBits
  }

  /** Links every new position that has four bytes before `end`. */
  link(words: DataView, end: number): void {
    const { steps, heads } = this
    const shift = this.#hashShift
    const base = this.#base
    let at = this.linked
    for (const last = end - MIN_MATCH; at <= last; at++) {
      const hash = hashAt(words, at, shift)
      // A retired position is below 0, so the step to it leaves the window. `| 0` spares a check for overflow.
      const before = (heads[hash] - base) | 0
      steps[at] = Math.min((at - before) | 0, NO_STEP)
      heads[hash] = (base + at) | 0
    }
    this.linked = at
  }

  /** Takes back the links from `position` on, newest first, which leaves the chains as they were before those. */
  unlink(words: DataView, position: number): void {
    const { steps, heads } = this
    const shift = this.#hashShift
    const base = this.#base
    for (let at = this.linked - 1; at >= position; at--) heads[hashAt(words, at, shift)] = (base + at - steps[at]) | 0
    this.linked = Math.min(this.linked, position)
  }

  /** Forgets the positions that it has linked, and goes on from `position`. */
  restart(position: number): void {
    this.#raiseBase(this.linked)
    this.linked = position
  }

  /** The window has moved its bytes down by `count`. */
  slide(count: number): void {
    this.steps.copyWithin(0, count, this.linked)
    this.linked = Math.max(0, this.linked - count)
    this.#raiseBase(count)
  }

  #raiseBase(count: number): void {
    this.#base += count
    if (this.#base < MAX_BASE) return
    this.heads.set(this.heads.map((head) => Math.max(head - this.#base, -1)))
    this.#base = 0
  }
}
