/** A position is hashed by the four bytes that start there, so no shorter match is found. */
export const MIN_MATCH: number = 4

/** A step back that leaves the window from any position, and so ends a chain. */
const NO_STEP: number = 0xffff

/** The base is brought back to 0 here, long before positions outgrow 32 bits. */
export const MAX_BASE: number = 1 << 24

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
  /** The window that it describes, where several take turns. */
  owner: object | undefined
  readonly #hashShift: number
  #base: number = 1
  /** For each hash, its last position in the dictionary, which has since moved down by `#slid`. */
  #dictionaryHeads: Int32Array | undefined
  #slid: number = 0

  constructor(positions: number, hashBits: number) {
    this.steps = new Uint16Array(positions)
    this.heads = new Int32Array(1 << hashBits)
    this.#hashShift = 32 - hashBits
  }

  /** Links every new position that has four bytes before `end`. */
  link(words: DataView, end: number): void {
    const { steps, heads } = this
    const shift = this.#hashShift
    const dictionaryHeads = this.#dictionaryHeads
    const base = this.#base
    const slid = this.#slid
    let at = this.linked
    for (const last = end - MIN_MATCH; at <= last; at++) {
      const hash = Math.imul(words.getInt32(at, true), 0x1e35a7bd) >>> shift
      // The stream's own positions are above the dictionary's, and a retired one is below 0. `| 0` spares a check.
      let before = (heads[hash] - base) | 0
      if (dictionaryHeads !== undefined) before = Math.max(before, (dictionaryHeads[hash] - slid) | 0)
      steps[at] = Math.min((at - before) | 0, NO_STEP)
      heads[hash] = (base + at) | 0
    }
    this.linked = at
  }

  /** Links a dictionary that ends at `end`, and keeps its heads apart, so that a new stream need not link it again. */
  linkDictionary(words: DataView, end: number): void {
    this.linked = 0
    // The dictionary's own table is left out while its positions are linked to each other.
    this.#slid = NO_STEP
    this.link(words, end)
    this.#slid = 0
    this.#dictionaryHeads ??= this.heads.map((head) => head - this.#base)
  }

  /** Forgets the positions that it has linked, except those of a dictionary, and goes on from `position`. */
  restart(position: number): void {
    this.#raiseBase(this.linked)
    this.linked = position
  }

  /** The window has moved its bytes down by `count`. */
  slide(count: number): void {
    this.steps.copyWithin(0, count, this.linked)
    this.linked = Math.max(0, this.linked - count)
    this.#slid = Math.min(this.#slid + count, NO_STEP)
    this.#raiseBase(count)
  }

  #raiseBase(count: number): void {
    this.#base += count
    if (this.#base < MAX_BASE) return
    this.heads.set(this.heads.map((head) => Math.max(head - this.#base, -1)))
    this.#base = 0
  }
}
