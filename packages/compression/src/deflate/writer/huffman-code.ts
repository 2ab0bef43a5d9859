/** A prefix code for one alphabet, which can be built again and again in the same memory. */
export class HuffmanCode {
  /** How often each symbol occurs. The caller fills this in before `build`. */
  readonly counts: Int32Array
  /** The size of each symbol's code in bits, or 0 if it has none. */
  readonly lengths: Uint8Array
  /** Each symbol's code, with its bits in the order in which they are written. */
  readonly codes: Uint16Array

  /** The symbols that have a code, in rising order. */
  readonly #symbols: Uint16Array
  #symbolCount: number = 0
  /** The leaves of the tree, lightest first, each as `count << 9 | symbol`. */
  readonly #leaves: Int32Array
  /** For the leaves and then the inner nodes: first their weights, and in the end their depths. */
  readonly #nodes: Int32Array
  readonly #parents: Int32Array
  /** Room to count up to 15: symbols by their count while sorting, and then by the length of their code. */
  readonly #tallies: Int32Array = new Int32Array(17)

  constructor(size: number) {
    this.counts = new Int32Array(size)
    this.lengths = new Uint8Array(size)
    this.codes = new Uint16Array(size)
    this.#symbols = new Uint16Array(size)
    this.#leaves = new Int32Array(size)
    this.#nodes = new Int32Array(2 * size)
    this.#parents = new Int32Array(2 * size)
  }

  /** The code with the given lengths, none of which is 0. */
  static withLengths(size: number, lengthOf: (symbol: number) => number): HuffmanCode {
    const code = new HuffmanCode(size)
    for (let symbol = 0; symbol < size; symbol++) {
      code.lengths[symbol] = lengthOf(symbol)
      code.#symbols[code.#symbolCount++] = symbol
    }
    code.#assignCodes()
    return code
  }

  /** Makes a short code for `counts`, in which no symbol takes more than `maxBits`. */
  build(maxBits: number): void {
    const size = this.#findSymbols()
    this.#sortLeaves(size)
    // Halving the weights flattens the tree, and keeps the leaves in order. It is seldom needed.
    for (let halvings = 0; this.#growTree(size, halvings) > maxBits; ) halvings++
    this.lengths.fill(0)
    for (let i = 0; i < size; i++) this.lengths[this.#leaves[i] & 0x1ff] = this.#nodes[i]
    this.#assignCodes()
  }

  /** The bits that the counted symbols take in `code`, which may be this one. */
  bitsIn({ lengths }: HuffmanCode): number {
    let bits = 0
    for (let i = 0; i < this.#symbolCount; i++) bits += this.counts[this.#symbols[i]] * lengths[this.#symbols[i]]
    return bits
  }

  /** One more than the last symbol that has a code. */
  get extent(): number {
    return this.#symbols[this.#symbolCount - 1] + 1
  }

  #findSymbols(): number {
    const { counts } = this
    const symbols = this.#symbols
    const last = counts.length - 1
    let size = 0
    for (let symbol = 0; symbol < last - 1; symbol++) {
      // Storing every symbol, and keeping it by moving on, spares a branch that the processor cannot predict.
      symbols[size] = symbol
      size += -counts[symbol] >>> 31
    }
    // Some inflaters refuse a code of fewer than two symbols, so the last two stand in where they are needed.
    if (size === 0 || counts[last - 1] > 0) symbols[size++] = last - 1
    if (size === 1 || counts[last] > 0) symbols[size++] = last
    this.#symbolCount = size
    return size
  }

  /** A counting sort for the rare symbols, which are nearly all, and an insertion sort among the others. */
  #sortLeaves(size: number): void {
    const { counts } = this
    const symbols = this.#symbols
    const leaves = this.#leaves
    const places = this.#tallies
    for (let count = 0; count <= 16; count++) places[count] = 0
    for (let i = 0; i < size; i++) places[Math.min(counts[symbols[i]], 15) + 1]++
    for (let count = 1; count <= 15; count++) places[count] += places[count - 1]
    const firstCommon = places[15]
    for (let i = 0; i < size; i++) {
      const count = counts[symbols[i]]
      const leaf = (count << 9) | symbols[i]
      let at = places[Math.min(count, 15)]++
      for (; at > firstCommon && leaves[at - 1] > leaf; at--) leaves[at] = leaves[at - 1]
      leaves[at] = leaf
    }
  }

  /** Huffman's method with two queues: inner nodes are made in order of weight. Returns the tree's depth. */
  #growTree(size: number, halvings: number): number {
    const nodes = this.#nodes
    const parents = this.#parents
    const root = 2 * size - 2
    for (let i = 0; i < size; i++) nodes[i] = Math.max(1, this.#leaves[i] >> (9 + halvings))
    for (let leaf = 0, inner = size, node = size; node <= root; node++) {
      let weight = 0
      for (let side = 0; side < 2; side++) {
        const child = leaf < size && (inner === node || nodes[leaf] <= nodes[inner]) ? leaf++ : inner++
        weight += nodes[child]
        parents[child] = node
      }
      nodes[node] = weight
    }
    nodes[root] = 0
    for (let node = root - 1; node >= 0; node--) nodes[node] = nodes[parents[node]] + 1
    // The lightest leaf is the deepest.
    return nodes[0]
  }

  /** RFC 1951 section 3.2.2: the codes follow from their lengths. */
  #assignCodes(): void {
    const { lengths, codes } = this
    const symbols = this.#symbols
    const next = this.#tallies
    for (let bits = 0; bits <= 16; bits++) next[bits] = 0
    for (let i = 0; i < this.#symbolCount; i++) next[lengths[symbols[i]] + 1]++
    for (let bits = 2; bits <= 15; bits++) next[bits] = (next[bits - 1] + next[bits]) << 1
    for (let i = 0; i < this.#symbolCount; i++) {
      const bits = lengths[symbols[i]]
      codes[symbols[i]] = reverse16(next[bits]++) >> (16 - bits)
    }
  }
}

/** Section 3.1.1: a code is written from its highest bit, and everything else from its lowest. */
function reverse16(value: number): number {
  let bits = ((value & 0x5555) << 1) | ((value >> 1) & 0x5555)
  bits = ((bits & 0x3333) << 2) | ((bits >> 2) & 0x3333)
  bits = ((bits & 0x0f0f) << 4) | ((bits >> 4) & 0x0f0f)
  return ((bits & 0xff) << 8) | (bits >> 8)
}
