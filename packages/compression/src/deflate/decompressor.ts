import { BATCH_BYTES, type ByteInput, type ByteSink, guessProtocol, matchLength } from '@wirestack/core'
import type { Lender } from '../contexts.ts'
import { otherCause } from '../diagnosis/diagnose.ts'
import { formatOf } from '../diagnosis/signatures.ts'
import { type Decompressor, type Fail, type Refuse, stopsUnfinished } from '../method.ts'
import { type Container, type HeaderReader, RAW } from './container.ts'
import { type Inflater, inflaters } from './engine.ts'
import { afterFlushMarker, whereItStopped } from './flush-point.ts'
import { GZIP } from './gzip-container.ts'
import { GZIP_MAGIC } from './gzip-header.ts'
import type { Settings } from './settings.ts'
import { ZLIB } from './zlib-container.ts'

/** Reads one compressed stream, of any number of members in gzip. It holds a context only inside deflate data. */
export class DeflateDecompressor implements Decompressor {
  isUnfinished: boolean = false
  readonly #settings: Settings
  readonly #fail: Fail
  readonly #plainLender: Lender<Inflater>
  readonly #dictionaryLender: Lender<Inflater>
  readonly #refuse: Refuse = (
    code,
    problem,
    cause = otherCause(this.#input as ByteInput, this.#start, this.#settings),
  ) => this.#fail(code, `${this.#container.name} data`, problem + cause, this.#start)

  #state: 'start' | 'header' | 'body' | 'trailer' | 'after' | 'trailing' | 'plain' = 'start'
  /** The input, kept only to explain a fault. */
  #input: ByteInput | undefined
  #container: Container = RAW
  #readHeader: HeaderReader | undefined
  #lender: Lender<Inflater>
  #inflater: Inflater | undefined
  /** The offsets at which the member starts, and up to which the input holds no flush marker. */
  #start: number = 0
  #runEnd: number = 0
  #sum: number = 0
  #size: number = 0

  constructor(settings: Settings, fail: Fail) {
    this.#settings = settings
    this.#fail = fail
    this.#lender = this.#plainLender = inflaters(settings.reader)
    this.#dictionaryLender = inflaters(settings.reader, settings.dictionary)
  }

  get isTrailing(): boolean {
    return this.#state === 'trailing'
  }

  get isPlain(): boolean {
    return this.#state === 'plain'
  }

  /** True from the end of a member's trailer until the next step. */
  get isAfterMember(): boolean {
    return this.#state === 'after'
  }

  step(input: ByteInput, output: ByteSink): boolean {
    switch (this.#state) {
      case 'start':
        return input.length > 0 && this.#begin(input)
      case 'header':
        return this.#header(input)
      case 'body':
        return this.#body(input, output)
      case 'trailer':
        return this.#trailer(input)
      case 'after':
        return input.length > 0 && this.#after(input)
      case 'plain':
        return input.length > 0 && passOn(input, output)
      default:
        return false
    }
  }

  reset(): void {
    this.#giveBack(false)
    this.#runEnd = 0
    this.#input = this.#readHeader = undefined
    this.isUnfinished = false
    this.#state = 'start'
  }

  /** After a member: takes whatever follows for another, in any format, and not for trailing data. */
  expectMember(): void {
    this.#state = 'start'
  }

  #begin(input: ByteInput): boolean {
    const isMember = this.#settings.plain === 'error' || startsLikeGzip(input)
    if (isMember === undefined) return false
    if (isMember) return this.#beginMember(input)
    this.#state = 'plain'
    return true
  }

  #beginMember(input: ByteInput): true {
    const { format } = this.#settings
    // No zlib header starts with 1f, whose method would be 15.
    const isGzip = format === 'gzip' || (format === 'auto' && input.bytes[input.start] === GZIP_MAGIC[0])
    this.#container = isGzip ? GZIP : format === 'raw' ? RAW : ZLIB
    this.#readHeader = this.#container.headerReader(this.#settings, this.#refuse)
    this.#input = input
    this.#start = input.offset
    this.#sum = this.#container.emptySum
    this.#size = 0
    this.#state = 'header'
    return true
  }

  #header(input: ByteInput): boolean {
    const needsDictionary = (this.#readHeader as HeaderReader)(input)
    if (needsDictionary === undefined) return this.#wait(input, 'its header')
    this.#lender = needsDictionary ? this.#dictionaryLender : this.#plainLender
    this.#inflater = this.#lender.borrow()
    this.#state = 'body'
    return true
  }

  #body(input: ByteInput, output: ByteSink): boolean {
    const inflater = this.#inflater as Inflater
    if (input.length === 0 && !inflater.hasMore) return input.ended && this.#endInBody(inflater)

    // zlib and fflate lose the output of a call that fails. Stopping each call at a flush marker means that damage never
    // costs the messages that were flushed before it.
    if (inflater.keepsOutputAtFault) this.#runEnd = input.offset + input.length
    else if (this.#runEnd <= input.offset) {
      const { bytes, start } = input
      this.#runEnd = input.offset + afterFlushMarker(bytes, start, Math.min(bytes.length, start + BATCH_BYTES)) - start
    }
    const before = output.length
    const used = inflater.inflate(input.peek(this.#runEnd - input.offset), output)
    if (typeof used === 'string') throw this.#refuse('BAD_COMPRESSION', `is damaged: ${used}`)
    input.skip(used)
    this.#sum = this.#container.sum(before === 0 ? output.view() : output.view().subarray(before), this.#sum)
    this.#size += output.length - before
    if (inflater.finished) {
      this.#giveBack(true)
      this.#state = 'trailer'
    }
    return true
  }

  /** The input ended on the last byte given to the engine, which does not say whether the data ended there too. */
  #endInBody(inflater: Inflater): true {
    const place = whereItStopped(inflater)
    const { unfinished, owner } = this.#settings
    if (place === 'cut') throw this.#refuse('TRUNCATED', `ends inside a block, after ${this.#size} bytes of output`)
    if (place === 'flushed' && unfinished === 'error') throw stopsUnfinished(this.#refuse, owner === 'deflate')
    this.isUnfinished = place === 'flushed'
    this.#giveBack(true)
    this.#state = place === 'finished' ? 'trailer' : 'after'
    return true
  }

  #trailer(input: ByteInput): boolean {
    const { trailerSize } = this.#container
    // The checksum comes first, in four bytes. A wrong one is the earlier fault, even if the rest is missing.
    if (input.length >= 4) this.#container.checkTrailer(input.peek(trailerSize), this.#sum, this.#size, this.#refuse)
    if (input.length < trailerSize) return this.#wait(input, 'its trailer')
    input.skip(trailerSize)
    this.#state = 'after'
    return true
  }

  #after(input: ByteInput): boolean {
    const { trailing } = this.#settings
    const isPadding = input.bytes[input.start] === 0
    if (isPadding && trailing === 'padding') return skipZeros(input)
    const isMember = this.#container === GZIP && startsLikeGzip(input)
    if (isMember === undefined) return false
    if (isMember) return this.#beginMember(input)
    if (trailing !== 'ignore') {
      const isNextStream =
        this.#container === ZLIB && this.#settings.owner === 'deflate' && formatOf(input.peek(8)) === 'zlib'
      const joined = isNextStream ? '; to read streams that follow each other, use deflateFrames()' : ''
      const hint = isPadding ? `; to skip zero bytes, set trailing: 'padding'` : joined
      throw this.#fail(
        'TRAILING_DATA',
        'data',
        `follows the end of the ${this.#container.name} data; ${guessProtocol(input.peek(32))}${hint}`,
        input.offset,
      )
    }
    this.#state = 'trailing'
    return false
  }

  #wait(input: ByteInput, part: string): false {
    if (input.ended) throw this.#refuse('TRUNCATED', `ends before the end of ${part}`)
    return false
  }

  #giveBack(reusable: boolean): void {
    if (this.#inflater) this.#lender.giveBack(this.#inflater, reusable)
    this.#inflater = undefined
  }
}

/** Whether input that is not empty starts with gzip's magic, or `undefined` until enough has come to tell. */
function startsLikeGzip(input: ByteInput): boolean | undefined {
  const matched = matchLength(input.bytes, input.start, GZIP_MAGIC)
  if (matched === GZIP_MAGIC.length) return true
  if (matched < input.length) return false
  // Input that ends after the magic's first byte is more likely a cut member than anything else.
  return input.ended ? true : undefined
}

function passOn(input: ByteInput, output: ByteSink): true {
  output.writeWhole(input.take(Math.min(input.length, BATCH_BYTES)))
  return true
}

function skipZeros(input: ByteInput): true {
  const { bytes, start } = input
  let end = start
  while (end < bytes.length && bytes[end] === 0) end++
  input.skip(end - start)
  return true
}
