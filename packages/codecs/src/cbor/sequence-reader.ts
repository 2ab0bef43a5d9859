import { type ByteInput, type LayerContext, NOT_YET, type StreamReader, tooLarge, WireError } from '@wirestack/core'
import { buildAny } from './build.ts'
import { estimateCbor } from './estimate.ts'
import { buildPlainRun } from './plain.ts'
import { CborScanner } from './scanner.ts'
import type { CborSettings } from './settings.ts'

/** How far a run reaches beyond its first item, which bounds the values that are alive at once. */
const RUN_BYTES: number = 8192

/** Reads CBOR items that stand back to back. The plain items at hand are built together, as a run. */
export class SequenceReader implements StreamReader<unknown> {
  readonly #settings: CborSettings
  readonly #maxMessageBytes: number
  readonly #context: LayerContext
  readonly #scanner: CborScanner
  /** The values of the current run that have not been given, and their sizes, both last first. */
  #values: unknown[] = []
  #sizes: number[] = []

  constructor(settings: CborSettings, maxMessageBytes: number, context: LayerContext) {
    this.#settings = settings
    this.#maxMessageBytes = maxMessageBytes
    this.#context = context
    this.#scanner = new CborScanner(context, settings, 'BAD_FRAME')
  }

  read(input: ByteInput): unknown {
    while (this.#sizes.length === 0) {
      const size = input.length > 0 ? this.#measure(input) : -1
      if (size < 0) return NOT_YET
      if (this.#scanner.isPlain) this.#beginRun(input, size)
      else {
        this.#context.charge(input.peek(size), estimateCbor)
        try {
          return buildAny(this.#context, input.peek(size), this.#settings)
        } catch (error) {
          if (!(error instanceof WireError)) throw error
          this.#context.report(error)
        } finally {
          input.skip(size)
        }
      }
    }
    input.skip(this.#sizes.pop() as number)
    return this.#values.pop()
  }

  /** The size of the first unread item, or -1. */
  #measure(input: ByteInput): number {
    const { bytes, start } = input
    // Never looking past the limit makes the first fault in the bytes the one reported, however they were cut.
    const size = this.#scanner.scan(bytes, start, Math.min(bytes.length, start + this.#maxMessageBytes))
    if (size >= 0) return size
    const { needed } = this.#scanner
    const item = `item of at least ${needed} bytes`
    if (needed > this.#maxMessageBytes) throw tooLarge(this.#context, item, undefined, this.#maxMessageBytes)
    if (input.ended) throw this.#context.error('TRUNCATED', item, `ends after ${input.length} of them`)
    return -1
  }

  /** The run stops before any item that is not whole and plain, and leaves that to be read in its turn. */
  #beginRun(input: ByteInput, firstSize: number): void {
    const { bytes, start } = input
    const sizes = [firstSize]
    let at = start + firstSize
    const end = Math.min(bytes.length, at + Math.min(RUN_BYTES, this.#maxMessageBytes))
    try {
      for (let size = this.#scanner.scan(bytes, at, end); size > 0 && this.#scanner.isPlain; ) {
        sizes.push(size)
        at += size
        size = this.#scanner.scan(bytes, at, end)
      }
    } catch {
      // The scanner will find the same fault again, when its offset is that of the item.
    }
    this.#scanner.reset()
    const items = input.peek(at - start)
    this.#context.charge(items, estimateCbor)
    this.#values = buildPlainRun(items).reverse()
    this.#sizes = sizes.reverse()
  }
}
