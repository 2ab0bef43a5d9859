import { ByteSink, EMPTY } from '@wirestack/core'
import type { Lender } from '../contexts.ts'
import type { Compressor, Flush } from '../method.ts'
import { FLUSH_CODES, type ZstdContext } from './runtime.ts'
import type { Settings } from './settings.ts'

/** A frame that holds nothing. Asked for one on a context that has been used, Bun writes no bytes at all. */
const EMPTY_FRAME: Uint8Array = /* @__PURE__ */ Uint8Array.of(0x28, 0xb5, 0x2f, 0xfd, 0x20, 0x00, 0x01, 0x00, 0x00)

/** Writes zstd frames, each with its checksum. It holds a context only inside a frame. */
export class ZstdCompressor implements Compressor {
  readonly #lender: Lender<ZstdContext>
  #context: ZstdContext | undefined
  /** The end of the frame that `release()` finished, which goes out before anything else. */
  #ending: Uint8Array = EMPTY

  constructor(settings: Settings) {
    this.#lender = settings.compressors
  }

  compress(input: Uint8Array, flush: Flush, output: ByteSink): void {
    const ending = this.#ending
    if (ending.length > 0) output.write(ending)
    this.#ending = EMPTY
    if (!this.#context && input.length === 0) {
      if (flush === 'finish' && ending.length === 0) output.write(EMPTY_FRAME)
      return
    }
    this.#context ??= this.#lender.borrow()
    this.#context.compress(input, FLUSH_CODES[flush], output)
    if (flush === 'finish') this.#giveBack(true)
  }

  /**
   * A block depends on the offsets and tables of the blocks before it (RFC 8878 section 3.1.1.3), so no other context
   * could continue this frame. It ends here, and the next write starts another.
   */
  release(): void {
    if (!this.#context) return
    const ending = new ByteSink()
    this.compress(EMPTY, 'finish', ending)
    this.#ending = ending.view().slice()
  }

  close(): void {
    this.#giveBack(false)
  }

  #giveBack(reusable: boolean): void {
    if (this.#context) this.#lender.giveBack(this.#context, reusable)
    this.#context = undefined
  }
}
