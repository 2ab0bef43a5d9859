import { type ByteInput, NOT_YET, type ReaderContext, type StreamReader, WireError } from '@wirestack/core'
import { buildAny } from './build.ts'
import { buildPlainRun, DOUBTFUL } from './plain.ts'
import { CborScanner } from './scanner.ts'
import { type CborSettings, tooManyObjects } from './settings.ts'

/** How far a run reaches beyond its first item, which bounds the values that are alive at once. */
const RUN_BYTES: number = 8192

/** Reads CBOR items that stand back to back. The plain items at hand are built together, as a run. */
export class SequenceReader implements StreamReader<unknown> {
  readonly #settings: CborSettings
  readonly #context: ReaderContext
  readonly #scanner: CborScanner
  /** The values of the current run that have not been given, and their sizes, both last first. */
  #values: unknown[] = []
  #sizes: number[] = []
  /** The stream offset where the last doubtful run ends. Its items are built one by one. */
  #doubtfulUntil: number = 0

  constructor(settings: CborSettings, context: ReaderContext) {
    this.#settings = settings
    this.#context = context
    // To be skipped, an item with too many objects must be scanned to its end.
    const maxObjects = context.skipsOversize ? Infinity : settings.maxObjects
    this.#scanner = new CborScanner(context, { ...settings, maxObjects }, 'BAD_FRAME')
  }

  read(input: ByteInput): unknown {
    while (this.#sizes.length === 0) {
      const size = input.length > 0 ? this.#measure(input) : NOT_YET
      if (size === NOT_YET) return NOT_YET
      if (!this.#fitsRun() || input.offset < this.#doubtfulUntil) return this.#readAlone(input, size)
      this.#beginRun(input, size)
    }
    input.skip(this.#sizes.pop() as number)
    return this.#values.pop()
  }

  /** The size of the first unread item. */
  #measure(input: ByteInput): number | typeof NOT_YET {
    const { bytes, start } = input
    const context = this.#context
    // Never looking past the limit makes the first fault in the bytes the one reported, however they were cut.
    const size = this.#scanner.scan(bytes, start, Math.min(bytes.length, start + context.maxMessageBytes))
    if (size >= 0) return size
    const { needed } = this.#scanner
    const item = `item of at least ${needed} bytes`
    if (needed > context.maxMessageBytes) return context.dropOversize(item, this.#scanner.discarder(input.offset))
    if (input.ended) throw context.error('TRUNCATED', item, `ends after ${input.length} of them`)
    return NOT_YET
  }

  /** True if cbor-x may build the item that was scanned last. */
  #fitsRun(): boolean {
    return this.#scanner.isPlain && this.#scanner.objects <= this.#settings.maxObjects
  }

  /** The value of the item that was scanned last, or `NOT_YET` if it was bad and has been skipped. */
  #readAlone(input: ByteInput, size: number): unknown {
    const context = this.#context
    const { maxObjects } = this.#settings
    const item = input.peek(size)
    const hasTooMany = this.#scanner.objects > maxObjects
    if (!hasTooMany) context.charge(item, 'cbor')
    try {
      if (hasTooMany) throw tooManyObjects(context, maxObjects)
      return buildAny(context, item, this.#settings)
    } catch (error) {
      if (!(error instanceof WireError)) throw error
      context.report(error)
      return NOT_YET
    } finally {
      input.skip(size)
    }
  }

  /** The run stops before any item that is not whole and plain, and leaves that to be read in its turn. */
  #beginRun(input: ByteInput, firstSize: number): void {
    const { bytes, start } = input
    const sizes = [firstSize]
    let at = start + firstSize
    const end = Math.min(bytes.length, at + Math.min(RUN_BYTES, this.#context.maxMessageBytes))
    try {
      for (let size = this.#scanner.scan(bytes, at, end); size > 0 && this.#fitsRun(); ) {
        sizes.push(size)
        at += size
        size = this.#scanner.scan(bytes, at, end)
      }
    } catch {
      // The scanner will find the same fault again, when its offset is that of the item.
    }
    this.#scanner.reset()
    const items = input.peek(at - start)
    this.#context.charge(items, 'cbor')
    const values = buildPlainRun(items, sizes.length)
    if (values === DOUBTFUL) this.#doubtfulUntil = input.offset + items.length
    else {
      this.#values = values.reverse()
      this.#sizes = sizes.reverse()
    }
  }
}
