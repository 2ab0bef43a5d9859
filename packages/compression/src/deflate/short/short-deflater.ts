// Our own deflate writer, for short messages. On those an engine spends most of its time setting up: it clears its
// tables and hashes the dictionary for every message, and builds Huffman codes at every flush. This does none of that
// unless it pays. What it writes is ordinary RFC 1951.

import { type ByteSink, EMPTY } from '@wirestack/core'
import { type Lender, lenderOf } from '../../contexts.ts'
import type { Flush } from '../../method.ts'
import type { Deflater } from '../engine.ts'
import { BitWriter } from './bit-writer.ts'
import { BLOCK_OVERHEAD, BlockWriter, writeStoredHeader } from './block-writer.ts'
import { BLOCK_BYTES, Window } from './window.ts'

let blocks: BlockWriter | undefined

/** Gathers input, and writes a block at each flush and whenever more than `BLOCK_BYTES` would be waiting. */
export class ShortDeflater implements Deflater {
  readonly #window: Window
  readonly #bits: BitWriter = new BitWriter()

  constructor(windowBits: number, dictionary: Uint8Array = EMPTY) {
    this.#window = new Window(1 << windowBits, dictionary)
  }

  /** How many bytes it has taken and not yet written. */
  get pendingBytes(): number {
    return this.#window.end - this.#window.start
  }

  /** Views of the bytes that it has written lately, and of those that it has yet to write. */
  contents(): { written: Uint8Array; pending: Uint8Array } {
    const { bytes, start, end } = this.#window
    return { written: bytes.subarray(0, start), pending: bytes.subarray(start, end) }
  }

  /** Takes bytes that the peer already has, to refer to. No more than `BLOCK_BYTES`, and with nothing pending. */
  recall(history: Uint8Array): void {
    this.#window.append(history)
    this.#window.start = this.#window.end
  }

  deflate(input: Uint8Array, flush: Flush, output: ByteSink): void {
    let rest = input
    while (this.pendingBytes + rest.length > BLOCK_BYTES) {
      const room = BLOCK_BYTES - this.pendingBytes
      this.#window.append(rest.subarray(0, room))
      this.#writeBlock('none', output)
      rest = rest.subarray(room)
    }
    if (rest.length > 0) this.#window.append(rest)
    if (flush !== 'none') this.#writeBlock(flush, output)
  }

  reset(): void {
    this.#window.reset()
    this.#bits.reset()
  }

  close(): void {}

  #writeBlock(flush: Flush, output: ByteSink): void {
    const bits = this.#bits
    blocks ??= new BlockWriter()
    bits.open(output, this.pendingBytes + BLOCK_OVERHEAD)
    blocks.write(this.#window, flush === 'finish', bits)
    if (flush === 'sync') writeStoredHeader(0, false, bits)
    if (flush === 'finish') bits.align()
    bits.close(output)
  }
}

/** The process's lender of short deflaters with these settings. */
export function shortDeflaters(windowBits: number, dictionary?: Uint8Array): Lender<ShortDeflater> {
  return lenderOf(dictionary, `short ${windowBits}`, () => new ShortDeflater(windowBits, dictionary))
}
