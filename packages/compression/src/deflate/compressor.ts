import type { ByteSink } from '@wirestack/core'
import type { Compressor, Flush } from '../method.ts'
import { type Container, RAW } from './container.ts'
import { GZIP } from './gzip-container.ts'
import type { RawWriter } from './raw-writer.ts'
import type { Settings } from './settings.ts'
import { ZLIB } from './zlib-container.ts'

/** What makes the raw deflate data. */
type Writer = Pick<RawWriter, 'write' | 'release' | 'forget'>

/** Writes one deflate stream after another, each in its container. */
export class DeflateCompressor implements Compressor {
  readonly #settings: Settings
  readonly #container: Container
  readonly #writer: Writer
  #begun: boolean = false
  #sum: number = 0
  #size: number = 0

  constructor(settings: Settings, writer: Writer) {
    this.#settings = settings
    this.#container = settings.format === 'raw' ? RAW : settings.format === 'gzip' ? GZIP : ZLIB
    this.#writer = writer
  }

  compress(input: Uint8Array, flush: Flush, output: ByteSink): void {
    const container = this.#container
    if (!this.#begun) {
      container.writeHeader(output, this.#settings)
      this.#sum = container.emptySum
      this.#size = 0
      this.#begun = true
    }
    this.#writer.write(input, flush, output)
    if (input.length > 0) this.#sum = container.sum(input, this.#sum)
    this.#size += input.length
    if (flush === 'finish') {
      container.writeTrailer(output, this.#sum, this.#size)
      this.#begun = false
    }
  }

  release(): void {
    this.#writer.release()
  }

  close(): void {
    this.#writer.forget()
  }
}
