// Our own deflate writer. The plain algorithm is this:
//
//   gather some input behind the last 32 KiB of the stream            window.ts
//   turn it into literals and matches                                  match-finder.ts
//   count the symbols, and make Huffman codes that suit them           dynamic-codes.ts, huffman-code.ts
//   write a block in those codes, or in the fixed ones, or stored      block-writer.ts
//
// On short messages an engine spends most of its time setting up: it clears its tables and hashes the dictionary for
// every message, and builds Huffman codes at every flush. So this one:
//
// - has small tables for short messages and large ones for bulk input, and is otherwise the same for both;
// - retires a table's old entries by raising a number, and keeps a dictionary hashed from one message to the next;
// - takes the fixed codes for a few tokens, without weighing any others.
//
// What it writes depends only on the input and its flushes.

import { type ByteSink, EMPTY } from '@wirestack/core'
import type { Flush } from '../../method.ts'
import type { Deflater } from '../engine.ts'
import { BitWriter } from './bit-writer.ts'
import { BlockWriter, overheadOf, writeStored } from './block-writer.ts'
import { SHORT, type Size } from './sizes.ts'
import { Window } from './window.ts'

let blocks: BlockWriter | undefined

/** Gathers input, and writes it at each flush and whenever more would be waiting than its size allows. */
export class OwnDeflater implements Deflater {
  readonly #window: Window
  readonly #bits: BitWriter = new BitWriter()

  constructor(size: Size, windowBits: number, dictionary: Uint8Array = EMPTY) {
    this.#window = new Window(size, 1 << windowBits, dictionary)
  }

  /** How many bytes it has taken and not yet written. */
  get pendingBytes(): number {
    return this.#window.end - this.#window.start
  }

  contents(): { written: Uint8Array; pending: Uint8Array } {
    const { bytes, start, end } = this.#window
    return { written: bytes.subarray(0, start), pending: bytes.subarray(start, end) }
  }

  recall(history: Uint8Array): void {
    this.#window.append(history)
    this.#window.start = this.#window.end
  }

  deflate(input: Uint8Array, flush: Flush, output: ByteSink): void {
    const most = this.#window.size.pendingBytes
    let rest = input
    while (this.pendingBytes + rest.length > most) {
      const room = most - this.pendingBytes
      this.#window.append(rest.subarray(0, room))
      this.#writePending('none', output)
      rest = rest.subarray(room)
    }
    if (rest.length > 0) this.#window.append(rest)
    if (flush !== 'none') this.#writePending(flush, output)
  }

  reset(): void {
    this.#window.reset()
    this.#bits.reset()
  }

  close(): void {}

  #writePending(flush: Flush, output: ByteSink): void {
    const bits = this.#bits
    blocks ??= new BlockWriter()
    bits.open(output, this.pendingBytes + overheadOf(this.pendingBytes))
    blocks.write(this.#window, flush === 'finish', bits)
    if (flush === 'sync') writeStored(EMPTY, false, bits)
    if (flush === 'finish') bits.align()
    bits.close(output)
  }
}

export class ShortDeflater extends OwnDeflater {
  constructor(windowBits: number, dictionary?: Uint8Array) {
    super(SHORT, windowBits, dictionary)
  }
}
