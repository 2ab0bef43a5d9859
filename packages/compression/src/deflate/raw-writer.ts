import { type ByteSink, EMPTY } from '@wirestack/core'
import type { Lender } from '../contexts.ts'
import type { Flush } from '../method.ts'
import { type Deflater, deflaters } from './engine.ts'
import { shortDeflaters } from './own-engine.ts'
import type { Settings } from './settings.ts'
import type { ShortDeflater } from './writer/deflater.ts'

/** How much recent input outlives a context. It is enough for a small message to find its predecessors. */
const RECENT_BYTES: number = 4096

/** How many short flushes in a row make a stream give zlib's context back. A change of hands costs about as much. */
const SHORT_FLUSHES: number = 32

/** The history that the short deflater is sure to have. How much more it has depends on how its input was cut. */
const KEPT_BYTES: number = 20_480

/** The lenders of one kind of context. A dictionary comes before a stream's first byte, so a `later` one has none. */
interface Lenders<Kind extends Deflater> {
  readonly first: Lender<Kind>
  readonly later: Lender<Kind>
}

/** A context, and where it goes back to. */
interface Loan<Kind extends Deflater> {
  readonly deflater: Kind
  readonly lender: Lender<Kind>
}

/**
 * Writes one raw deflate stream after another, with the short deflater or the engine, and holds at most one of them.
 * After a flush the output is at a byte and block boundary, so either can continue it, and the peer never knows.
 */
export class RawWriter {
  readonly #shortBytes: number
  readonly #dictionary: Uint8Array | undefined
  readonly #shortLenders: Lenders<ShortDeflater>
  readonly #engineLenders: Lenders<Deflater>
  #short: Loan<ShortDeflater> | undefined
  #engine: Loan<Deflater> | undefined
  /** True until some of the stream has been written. */
  #isFirst: boolean = true
  /** The input since the last flush, and how many flushes in a row have been short. */
  #unflushed: number = 0
  #shortFlushes: number = 0
  /** The stream's last `#recentSize` bytes are at the end of `#recent`, except while the short deflater has them. */
  #recent: Uint8Array = EMPTY
  #recentSize: number = 0

  constructor({ writer, level, windowBits, dictionary, shortBytes }: Settings) {
    this.#shortBytes = shortBytes
    this.#dictionary = dictionary
    this.#shortLenders = { first: shortDeflaters(windowBits, dictionary), later: shortDeflaters(windowBits) }
    this.#engineLenders = {
      first: deflaters(writer, level, windowBits, dictionary),
      later: deflaters(writer, level, windowBits),
    }
  }

  write(input: Uint8Array, flush: Flush, output: ByteSink): void {
    this.#unflushed += input.length
    // A message with nothing to refer to is mostly literals, and there an engine catches up sooner.
    const isAlone = flush === 'finish' && this.#isFirst && !this.#dictionary
    const isShort = this.#unflushed <= (isAlone ? this.#shortBytes / 2 : this.#shortBytes)
    // All streams share the tables of our own engine, and filling them again for each short flush would be slow.
    if (isShort && (!this.#engine || (flush === 'sync' && this.#engine.deflater.contents))) {
      this.#short ??= this.#borrow(this.#shortLenders, output)
      this.#short.deflater.deflate(input, flush, output)
    } else {
      this.#engine ??= this.#borrow(this.#engineLenders, output)
      this.#engine.deflater.deflate(input, flush, output)
      if (flush !== 'finish') this.#remember(input)
    }
    if (flush === 'none') return

    this.#unflushed = 0
    this.#isFirst = flush === 'finish'
    this.#shortFlushes = isShort ? this.#shortFlushes + 1 : 0
    if (flush === 'finish') this.forget()
    else if (this.#engine && this.#shortFlushes >= SHORT_FLUSHES) this.#giveBack()
  }

  /** Gives the context back, unless it holds unflushed input, and keeps the last few bytes for the next one. */
  release(): void {
    if (this.#unflushed > 0) return
    if (this.#short) this.#rememberOnly(this.#short.deflater.contents().written)
    this.#giveBack()
  }

  /** Lets another writer go on with the stream: flushes, and gives the bytes that the peer's window now ends with. */
  handOver(output: ByteSink): Uint8Array {
    if (this.#unflushed > 0) this.write(EMPTY, 'sync', output)
    this.release()
    return this.#isFirst ? (this.#dictionary ?? EMPTY) : this.#recent.slice(RECENT_BYTES - this.#recentSize)
  }

  /** Goes on with a stream that another writer has flushed, and whose input ended with `history`. */
  takeOver(history: Uint8Array): void {
    this.#isFirst = false
    this.#rememberOnly(history)
  }

  /** Gives the context back. Nothing written later refers to anything written before. */
  forget(): void {
    this.#giveBack()
    this.#recentSize = 0
  }

  #giveBack(): void {
    this.#short?.lender.giveBack(this.#short.deflater)
    this.#engine?.lender.giveBack(this.#engine.deflater)
    this.#short = this.#engine = undefined
  }

  /** Borrows a context in place of the one that it holds, if any, and brings that to the same place in the stream. */
  #borrow<Kind extends Deflater>({ first, later }: Lenders<Kind>, output: ByteSink): Loan<Kind> {
    const lender = this.#isFirst ? first : later
    const deflater = lender.borrow()
    const held = (this.#short ?? this.#engine)?.deflater.contents?.()
    if (!this.#isFirst)
      recall(deflater, held?.written ?? this.#recent.subarray(RECENT_BYTES - this.#recentSize), output)
    if (held) {
      if (held.pending.length > 0) deflater.deflate(held.pending, 'none', output)
      this.#rememberOnly(held.written)
      this.#remember(held.pending)
      this.#giveBack()
    }
    return { deflater, lender }
  }

  #rememberOnly(input: Uint8Array): void {
    this.#recentSize = 0
    this.#remember(input)
  }

  #remember(input: Uint8Array): void {
    const size = Math.min(input.length, RECENT_BYTES)
    if (size === 0) return
    if (this.#recent === EMPTY) this.#recent = new Uint8Array(RECENT_BYTES)
    this.#recent.copyWithin(0, size)
    this.#recent.set(input.subarray(-size), RECENT_BYTES - size)
    this.#recentSize = Math.min(this.#recentSize + size, RECENT_BYTES)
  }
}

/** Lets a new deflater refer to the bytes with which the peer's window ends. */
function recall(deflater: Deflater, history: Uint8Array, output: ByteSink): void {
  if (deflater.recall) deflater.recall(history.subarray(-KEPT_BYTES))
  else if (history.length > 0) {
    // Compressing them again, unsent, does the same.
    const length = output.length
    deflater.deflate(history, 'sync', output)
    output.end = output.start + length
  }
}
