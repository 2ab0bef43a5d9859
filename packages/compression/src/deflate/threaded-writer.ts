import { type ByteSink, builtin, type Defer, EMPTY, type Job } from '@wirestack/core'
import type { Flush } from '../method.ts'
import { WINDOW_BYTES } from './format.ts'
import { RawWriter } from './raw-writer.ts'
import type { Settings } from './settings.ts'

/** The least input between two flushes that is worth a trip to another thread. */
const BULK_BYTES: number = 32 * 1024

/** Blocks double from the first size to the last, so that threads start soon and long input pays for few blocks. */
const FIRST_BLOCK_BYTES: number = 128 * 1024
const LAST_BLOCK_BYTES: number = 512 * 1024

/** The memory of finished blocks. Fresh memory costs a page fault for every 4 KiB, and waits for the collector. */
const spares: WeakRef<Uint8Array>[] = []
const MAX_SPARES: number = 4

/**
 * Writes one raw deflate stream, as pigz does. Bulk input is cut into blocks, and each is a job that has the 32 KiB
 * before it as its dictionary. A job ends with a sync flush, on a byte boundary, so the outputs join into one stream.
 * Where a block ends depends only on the input and its flushes. Short input goes to a `RawWriter`.
 */
export class ThreadedWriter {
  readonly #settings: Settings
  readonly #defer: Defer
  readonly #direct: RawWriter
  /** How much `#direct` has had since its last flush. */
  #directBytes: number = 0
  /** A copy of the input before the current block. It is `undefined` while `#direct` has the stream. */
  #history: Uint8Array | undefined
  #block: Uint8Array = EMPTY
  #gathered: number = 0
  #blockBytes: number = FIRST_BLOCK_BYTES

  constructor(settings: Settings, defer: Defer) {
    this.#settings = settings
    this.#defer = defer
    this.#direct = new RawWriter(settings)
  }

  write(input: Uint8Array, flush: Flush, output: ByteSink): void {
    if (!this.#history && this.#directBytes + input.length < BULK_BYTES) {
      this.#directBytes = flush === 'none' ? this.#directBytes + input.length : 0
      this.#direct.write(input, flush, output)
      return
    }
    this.#history ??= this.#direct.handOver(output)
    this.#gather(input)
    if (flush === 'none') return
    if (flush === 'finish' || this.#gathered >= BULK_BYTES) this.#sendBlock(flush)
    else this.#handBack(this.#history, output)
  }

  release(): void {
    this.#direct.release()
  }

  forget(): void {
    this.#direct.forget()
    this.#history = undefined
    this.#block = EMPTY
  }

  #gather(input: Uint8Array): void {
    for (let at = 0; at < input.length; ) {
      if (this.#gathered === 0) this.#block = spares.pop()?.deref() ?? new Uint8Array(LAST_BLOCK_BYTES)
      const piece = input.subarray(at, at + this.#blockBytes - this.#gathered)
      this.#block.set(piece, this.#gathered)
      this.#gathered += piece.length
      at += piece.length
      if (this.#gathered < this.#blockBytes) return
      this.#sendBlock('sync')
      this.#blockBytes = Math.min(2 * this.#blockBytes, LAST_BLOCK_BYTES)
    }
  }

  /** Takes what has gathered, whose memory is then the caller's to recycle. */
  #takeBlock(): Uint8Array {
    const block = this.#block.subarray(0, this.#gathered)
    this.#block = EMPTY
    this.#gathered = 0
    return block
  }

  #sendBlock(flush: 'sync' | 'finish'): void {
    const block = this.#takeBlock()
    this.#defer(deflateJob(block, this.#history as Uint8Array, flush, this.#settings))
    // Only the last block of a stream can be shorter than a window.
    this.#history = block.slice(-WINDOW_BYTES)
  }

  #handBack(history: Uint8Array, output: ByteSink): void {
    const block = this.#takeBlock()
    this.#direct.takeOver(history)
    if (block.length > 0) this.#direct.write(block, 'sync', output)
    recycle(block)
    this.#history = undefined
    this.#directBytes = 0
    this.#blockBytes = FIRST_BLOCK_BYTES
  }
}

function recycle({ buffer }: Uint8Array): void {
  if (buffer.byteLength > 0 && spares.length < MAX_SPARES) spares.push(new WeakRef(new Uint8Array(buffer)))
}

function deflateJob(block: Uint8Array, history: Uint8Array, flush: 'sync' | 'finish', settings: Settings): Job {
  const { deflateRaw, constants } = builtin('zlib') as typeof import('node:zlib')
  const code = flush === 'sync' ? constants.Z_SYNC_FLUSH : constants.Z_FINISH
  const options = {
    level: settings.level,
    // zlib has no window of 8 bits. See the native engine.
    windowBits: Math.max(settings.windowBits, 9),
    dictionary: history.length > 0 ? history : undefined,
    flush: code,
    finishFlush: code,
    // Each time that this much output is full, the job waits for the main thread.
    chunkSize: 1024 + (block.length >> 1),
  }
  return () =>
    new Promise((resolve, reject) => {
      deflateRaw(block, options, (error, bytes) => {
        recycle(block)
        if (error) reject(error)
        else resolve(bytes)
      })
    })
}
