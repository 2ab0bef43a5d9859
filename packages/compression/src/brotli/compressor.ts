import type { ByteSink } from '@wirestack/core'
import type { Lender } from '../contexts.ts'
import type { Compressor, Flush } from '../method.ts'
import type { NativeContext } from '../native-context.ts'
import { FLUSH_CODES } from './runtime.ts'

/** Writes one Brotli stream after another. It holds a context only inside a stream. */
export class BrotliCompressor implements Compressor {
  readonly #lender: Lender<NativeContext>
  #context: NativeContext | undefined

  constructor(lender: Lender<NativeContext>) {
    this.#lender = lender
  }

  compress(input: Uint8Array, flush: Flush, output: ByteSink): void {
    this.#context ??= this.#lender.borrow()
    this.#context.compress(input, FLUSH_CODES[flush], output)
    if (flush === 'finish') this.close()
  }

  /** No other context could go on with the stream, and readers take no second stream after the first. */
  release(): void {}

  close(): void {
    if (this.#context) this.#lender.giveBack(this.#context, false)
    this.#context = undefined
  }
}
