// Brotli (RFC 7932) has no header to speak of, no checksum, and no mark that shows a flush from outside.

import { type ByteInput, ByteSink, EMPTY, guessProtocol } from '@wirestack/core'
import type { Lender } from '../contexts.ts'
import { type Expectation, otherCause } from '../diagnosis/diagnose.ts'
import { type Decompressor, type Fail, type Refuse, stopsUnfinished } from '../method.ts'
import type { NativeContext } from '../native-context.ts'
import { decompressors, FLUSH_CODES } from './runtime.ts'

/** The options that reading needs, checked and complete. */
export interface Settings {
  readonly maxWindowBytes: number
  readonly unfinished: 'error' | 'allow'
}

const EXPECTED: Expectation = { owner: 'brotli', format: 'brotli' }

/** A call that fails loses its output, so this is the most input that damage can cost before the place where it shows. */
const STEP_BYTES: number = 4096

/** Section 9.2: an empty last block, which can follow a flush. */
const LAST_BLOCK_AND_A_BYTE: Uint8Array = /* @__PURE__ */ Uint8Array.of(0x03, 0)

/** The one first byte that section 9.1 forbids, which an extension of the library has taken. */
const LARGE_WINDOW: number = 0x11

/** Section 9.1: the first one, four or seven bits give the size of the window, which is 16 less than a power of two. */
function windowBytesOf(first: number): number {
  const [large, small] = [(first >> 1) & 7, (first >> 4) & 7]
  const bits = !(first & 1) ? 16 : large ? 17 + large : small ? 8 + small : 17
  return 2 ** bits - 16
}

/** Reads one Brotli stream. It holds a context only inside that. */
export class BrotliDecompressor implements Decompressor {
  isUnfinished: boolean = false
  readonly #settings: Settings
  readonly #fail: Fail
  readonly #lender: Lender<NativeContext> = decompressors()
  #stream: { context: NativeContext; windowBytes: number } | undefined
  #hasEnded: boolean = false
  /** The size of the output so far. */
  #size: number = 0

  constructor(settings: Settings, fail: Fail) {
    this.#settings = settings
    this.#fail = fail
  }

  /** The part of the window that has been filled. Output that is still to be taken may have filled all of it. */
  get heldBytes(): number {
    const stream = this.#stream
    return stream ? Math.min(stream.context.hasMore ? Infinity : this.#size, stream.windowBytes) : 0
  }

  step(input: ByteInput, output: ByteSink): boolean {
    const context = this.#stream?.context
    if (context && (input.length > 0 || context.hasMore)) return this.#decompress(context, input, output)
    if (context) return input.ended && this.#endOfInput(context, input)
    if (input.length === 0) return false
    if (this.#hasEnded) {
      const cause = otherCause(input, 0, EXPECTED) || `; ${guessProtocol(input.peek(32))}`
      throw this.#fail('TRAILING_DATA', 'data', `follows the end of the Brotli data${cause}`, input.offset)
    }
    return this.#begin(input)
  }

  reset(): void {
    this.#giveBack(false)
    this.#hasEnded = this.isUnfinished = false
  }

  #refuser(input: ByteInput): Refuse {
    return (code, problem) => this.#fail(code, 'Brotli data', problem + otherCause(input, 0, EXPECTED), 0)
  }

  #begin(input: ByteInput): true {
    const { maxWindowBytes } = this.#settings
    const first = input.bytes[input.start]
    if (first === LARGE_WINDOW) {
      throw this.#refuser(input)(
        'BAD_COMPRESSION',
        'is damaged, or was made with --large_window, which is not in RFC 7932',
      )
    }
    const windowBytes = windowBytesOf(first)
    if (windowBytes > maxWindowBytes) {
      const problem = `needs a window of ${windowBytes} bytes, which exceeds maxWindowBytes (${maxWindowBytes})`
      throw this.#refuser(input)('TOO_LARGE', problem)
    }
    this.#stream = { context: this.#lender.borrow(), windowBytes }
    this.#size = 0
    return true
  }

  #decompress(context: NativeContext, input: ByteInput, output: ByteSink): true {
    // Output that waits is taken first, so that damage further on cannot cost it.
    const piece = context.hasMore ? EMPTY : input.peek(STEP_BYTES)
    const before = output.length
    const used = context.decompress(piece, FLUSH_CODES.none, output)
    if (typeof used === 'string') throw this.#refuser(input)('BAD_COMPRESSION', `is damaged: ${used}`)
    input.skip(used)
    this.#size += output.length - before
    // There is no flag for the end. The library stops short of its input, with room to spare, only there.
    if (used < piece.length && !context.hasMore) this.#giveBack(true)
    return true
  }

  /** Offers bytes that were never sent. Data that has ended takes neither, and data at a flush point takes one. */
  #endOfInput(context: NativeContext, input: ByteInput): false {
    const output = new ByteSink()
    const used = context.decompress(LAST_BLOCK_AND_A_BYTE, FLUSH_CODES.none, output)
    const refuse = this.#refuser(input)
    if (output.length > 0 || (used !== 0 && used !== 1)) {
      throw refuse('TRUNCATED', `ends inside a block, after ${this.#size} bytes of output`)
    }
    if (used === 1 && this.#settings.unfinished === 'error') throw stopsUnfinished(refuse)
    this.isUnfinished = used === 1
    this.#giveBack(true)
    return false
  }

  #giveBack(reusable: boolean): void {
    if (this.#stream) this.#lender.giveBack(this.#stream.context, reusable)
    this.#stream = undefined
    this.#hasEnded = true
  }
}
