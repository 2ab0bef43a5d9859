// Runtimes differ at the edges of a frame: some give no error for a cut one, and some stop after the first. So we
// follow the frame and block headers ourselves, and hand libzstd one part at a time. That also means that damage never
// costs the blocks before it, though a call that fails loses its output.

import { type ByteInput, type ByteSink, readUint } from '@wirestack/core'
import { type Decompressor, type Fail, type Refuse, stopsUnfinished } from '../method.ts'
import { type FrameHeader, peekFrameHeader } from './frame-header.ts'
import { FLUSH_CODES, MAX_WINDOW_BYTES, type ZstdContext } from './runtime.ts'
import type { Settings } from './settings.ts'

type Part = 'skippable data' | 'header' | 'block' | 'last block' | 'checksum'

const BLOCK_HEADER_BYTES: number = 3
const CHECKSUM_BYTES: number = 4
const RLE_BLOCK: number = 1

/** Reads any number of zstd frames. It holds a context only inside one. */
export class ZstdDecompressor implements Decompressor {
  isUnfinished: boolean = false
  readonly #settings: Settings
  readonly #fail: Fail
  readonly #refuse: Refuse = (code, problem, cause = '') => this.#fail(code, 'frame', problem + cause, this.#start)

  /** The part that is being read, or was read last, and how many of its bytes are still to come. */
  #part: Part = 'header'
  #left: number = 0
  #partBytes: number = 0
  #frame: { header: FrameHeader; context: ZstdContext } | undefined
  /** The offset at which the frame starts, and the size of its output so far. */
  #start: number = 0
  #size: number = 0

  constructor(settings: Settings, fail: Fail) {
    this.#settings = settings
    this.#fail = fail
  }

  /** The part of the window that has been filled, and the block that libzstd is gathering. */
  get heldBytes(): number {
    if (!this.#frame) return 0
    return Math.min(this.#size, this.#frame.header.windowBytes) + (this.#left > 0 ? this.#partBytes - this.#left : 0)
  }

  step(input: ByteInput, output: ByteSink): boolean {
    if (!this.#frame) return this.#left > 0 ? this.#skip(input) : input.length > 0 && this.#beginFrame(input)
    const { header, context } = this.#frame
    if (this.#left > 0 || context.hasMore) return this.#decompress(context, input, output)
    if (this.#part === 'header' || this.#part === 'block') return this.#beginBlock(input)
    if (this.#part === 'last block' && header.hasChecksum) return this.#begin('checksum', CHECKSUM_BYTES)
    return this.#endFrame(header)
  }

  reset(): void {
    this.#giveBack(false)
    this.#left = 0
    this.isUnfinished = false
  }

  #begin(part: Part, size: number): true {
    this.#part = part
    this.#left = this.#partBytes = size
    return true
  }

  #beginFrame(input: ByteInput): boolean {
    this.#start = input.offset
    this.#size = 0
    const header = peekFrameHeader(input, this.#refuse)
    if (header === undefined) return this.#wait(input, 'header')
    if (typeof header === 'number') return this.#begin('skippable data', header)

    const { maxWindowBytes, dictionaryId, decompressors } = this.#settings
    if (header.windowBytes > maxWindowBytes) {
      const problem = `needs a window of ${header.windowBytes} bytes, which exceeds maxWindowBytes (${maxWindowBytes})`
      const hint = header.windowBytes > MAX_WINDOW_BYTES ? ' and the 2 GiB that libzstd can read' : ''
      throw this.#refuse('TOO_LARGE', problem + hint)
    }
    if (header.dictionaryId !== 0 && header.dictionaryId !== dictionaryId) {
      const given = dictionaryId === undefined ? 'none was given' : `the one given has ${dictionaryId || 'none'}`
      throw this.#refuse('BAD_COMPRESSION', `needs the dictionary with id ${header.dictionaryId}, but ${given}`)
    }
    this.#frame = { header, context: decompressors.borrow() }
    return this.#begin('header', header.size)
  }

  /** RFC 8878 section 3.1.1.2: one bit for "last", two for the type, and 21 for the size. */
  #beginBlock(input: ByteInput): boolean {
    if (input.length === 0 && input.ended) {
      if (this.#settings.unfinished === 'error') throw stopsUnfinished(this.#refuse)
      this.#giveBack(false)
      this.isUnfinished = true
      return false
    }
    if (input.length < BLOCK_HEADER_BYTES) return this.#wait(input, 'block')
    const header = readUint(input.bytes, input.start, BLOCK_HEADER_BYTES, true)
    // The size of a run is that of its output. On the wire it is one byte.
    const size = ((header >> 1) & 3) === RLE_BLOCK ? 1 : header >> 3
    return this.#begin(header & 1 ? 'last block' : 'block', BLOCK_HEADER_BYTES + size)
  }

  #decompress(context: ZstdContext, input: ByteInput, output: ByteSink): boolean {
    if (input.length === 0 && !context.hasMore) return this.#wait(input, this.#part)
    const before = output.length
    const used = context.decompress(input.peek(this.#left), FLUSH_CODES.none, output)
    if (typeof used === 'string') {
      // A frame names no dictionary of plain bytes, so the wrong one looks like damage.
      const hint = this.#settings.dictionaryId === undefined ? 'needs a dictionary' : 'needs another dictionary'
      if (this.#part === 'checksum')
        throw this.#refuse('BAD_CHECKSUM', `fails its checksum, so it is damaged or ${hint}`)
      throw this.#refuse('BAD_COMPRESSION', `is damaged or ${hint}: ${used}`)
    }
    input.skip(used)
    this.#left -= used
    this.#size += output.length - before
    return true
  }

  #endFrame({ contentBytes = this.#size }: FrameHeader): true {
    // libzstd leaves this out when the last block is empty.
    if (contentBytes !== this.#size) {
      throw this.#refuse('BAD_COMPRESSION', `states ${contentBytes} bytes, but holds ${this.#size}`)
    }
    this.#giveBack(true)
    return true
  }

  #skip(input: ByteInput): boolean {
    if (input.length === 0) return this.#wait(input, this.#part)
    const count = Math.min(this.#left, input.length)
    input.skip(count)
    this.#left -= count
    return true
  }

  #wait(input: ByteInput, part: Part): false {
    if (input.ended) throw this.#refuse('TRUNCATED', `ends inside its ${part}, after ${this.#size} bytes of output`)
    return false
  }

  #giveBack(reusable: boolean): void {
    if (this.#frame) this.#settings.decompressors.giveBack(this.#frame.context, reusable)
    this.#frame = undefined
  }
}
