import {
  type ByteInput,
  describe,
  guessProtocol,
  lenientDecoder,
  NOT_YET,
  printable,
  type ReaderContext,
  type StreamReader,
  skipBom,
  WireError,
} from '@wirestack/core'
import { CR, LF, LineEnds } from '../line-ends.ts'
import type { DataDecoder } from './data-codec.ts'
import type { SseEvent } from './event.ts'
import { COLON, joinData, nameFrom, valueStart } from './fields.ts'

/** How much of a stray line an error shows. It is often a server's own error message. */
const QUOTED_BYTES: number = 200

/** The options of `sse` that concern its reader. */
export interface ReaderOptions {
  readonly until: string | undefined
  readonly all: boolean
  readonly strict: boolean
}

/** Reads events. The lines of one stay in the input until its blank line, and each line is looked at once. */
export class SseReader<Data> implements StreamReader<Partial<SseEvent<Data>>> {
  streamEnded: boolean = false
  readonly #context: ReaderContext
  readonly #codec: DataDecoder | undefined
  readonly #until: string | undefined
  readonly #all: boolean
  readonly #strict: boolean
  readonly #ends: LineEnds = new LineEnds()
  /** True inside a comment between events, which is consumed as it comes unless comments are wanted. */
  #inComment: boolean = false
  /** The size of the current event's lines that have been read. */
  #scanned: number = 0
  #dataLines: number = 0
  /** The position of the value in its last data line. */
  #dataFrom: number = 0
  #dataTo: number = 0
  #event: string = ''
  #comment: string | undefined
  // These two outlast a block that gives no event.
  #id: string | undefined
  #retry: number | undefined

  constructor(context: ReaderContext, codec: DataDecoder | undefined, { until, all, strict }: ReaderOptions) {
    this.#context = context
    this.#codec = codec
    this.#until = until
    this.#all = all
    this.#strict = strict
  }

  get heldBytes(): number {
    return this.#event.length + (this.#id?.length ?? 0) + (this.#comment?.length ?? 0)
  }

  read(input: ByteInput): Partial<SseEvent<Data>> | typeof NOT_YET {
    return this.#readPlain(input) ?? this.#readLines(input)
  }

  close(): void {
    this.#codec?.close?.()
  }

  /**
   * The fast path, for an event that is one line of text data and ends with LF. It applies only between events with
   * nothing carried over, where the general path would give the same and be left in the same state.
   */
  #readPlain(input: ByteInput): SseEvent<Data> | undefined {
    if (this.#codec || this.#until !== undefined || this.#scanned > 0 || this.#inComment) return undefined
    if (this.#id !== undefined || this.#retry !== undefined) return undefined
    const { bytes, start, length } = input
    const from = valueStart(bytes, start, start + length, 'data') - start
    const to = from < 0 ? -1 : this.#ends.find(input, from)
    if (to < 0 || to + 1 >= length || to > this.#context.maxMessageBytes) return undefined
    if (bytes[start + to] !== LF || bytes[start + to + 1] !== LF) return undefined
    const data = this.#text(input, from, to)
    input.skip(to + 2)
    return { data: data as Data }
  }

  #readLines(input: ByteInput): Partial<SseEvent<Data>> | typeof NOT_YET {
    if (this.streamEnded || (!skipBom(input) && !input.ended)) return NOT_YET
    // The LF after a comment's CR belongs to no event.
    if (this.#scanned === 0 && this.#ends.lineStart(input) > 0) input.skip(1)
    const { bytes, start, length } = input
    const skipsComment = this.#inComment || (length > 0 && bytes[start] === COLON && !this.#all)
    if (skipsComment) this.#inComment = !this.#ends.skipLine(input)
    else {
      for (let from = this.#ends.lineStart(input, this.#scanned); from < length; ) {
        const byte = bytes[start + from]
        if (byte === LF || byte === CR) return this.#dispatch(input, from)
        const found = this.#ends.find(input, from)
        const to = found < 0 ? length : found
        if (to > this.#context.maxMessageBytes) return this.#dropOversize(from)
        if (found < 0 && !input.ended) break
        this.#readField(input, from, to)
        this.#scanned = to + 1
        from = this.#ends.lineStart(input, to + 1)
      }
    }
    return input.ended ? this.#end(input) : NOT_YET
  }

  #readField(input: ByteInput, from: number, to: number): void {
    const { bytes, start } = input
    const name = nameFrom(bytes[start + from])
    const at = valueStart(bytes, start + from, start + to, name) - start
    if (at < 0 && this.#strict) this.#reportStray(input, from, to, name)
    if (at < 0 || (name === '' && !this.#all)) return
    if (name === 'data') {
      this.#dataLines++
      this.#dataFrom = at
      this.#dataTo = to
      return
    }
    const value = this.#text(input, at, to)
    if (name === '') this.#comment = this.#comment === undefined ? value : `${this.#comment}\n${value}`
    else if (name === 'event') this.#event = value
    else if (name === 'id' && !value.includes('\0')) this.#id = value
    else if (name === 'retry' && /^\d+$/.test(value)) this.#retry = Number(value)
  }

  #reportStray(input: ByteInput, from: number, to: number, name: string): void {
    const bytes = input.peek(Math.min(to, from + QUOTED_BYTES)).subarray(from)
    // The standard reads bytes that are not UTF-8 as U+FFFD.
    const line = lenientDecoder().decode(bytes)
    // The start of a name at the end of the input is a cut event, and not a stray line.
    if (to === input.length && name.startsWith(line)) return
    const isText = !/^\ufffd|\0/.test(line)
    const shown = isText ? `: ${printable(line)}${to - from > QUOTED_BYTES ? '...' : ''}` : `; ${guessProtocol(bytes)}`
    const problem = `is no field of an event${shown}`
    this.#context.report(this.#context.error('BAD_MESSAGE', 'line', problem, { offset: input.offset + from }))
  }

  /** Takes the block whose blank line is at position `end`. */
  #dispatch(input: ByteInput, end: number): Partial<SseEvent<Data>> | typeof NOT_YET {
    const hasData = this.#hasData()
    const data = hasData ? this.#readData(input, end) : NOT_YET
    const type = this.#event
    const comment = this.#comment
    this.#forgetEvent()
    input.skip(end + 1)
    const isGiven = hasData
      ? data !== NOT_YET
      : this.#all && (type !== '' || (comment ?? this.#id ?? this.#retry) !== undefined)
    if (!isGiven) return input.ended ? this.#end(input) : NOT_YET
    const event: Partial<SseEvent<Data>> = hasData ? { data: data as Data } : {}
    if (type !== '') event.event = type
    if (this.#id !== undefined) event.id = this.#id
    if (this.#retry !== undefined) event.retry = this.#retry
    if (comment !== undefined) event.comment = comment
    this.#id = this.#retry = undefined
    return event
  }

  /** Servers send empty data to keep a connection alive or to set an id, and it is no JSON text. */
  #hasData(): boolean {
    if (this.#dataLines !== 1) return this.#dataLines > 0
    return this.#dataFrom < this.#dataTo || !this.#codec?.holdsJson
  }

  /** The event's data, or `NOT_YET` if it is bad or ends the stream. */
  #readData(input: ByteInput, end: number): unknown {
    const codec = this.#codec
    if (this.#isLast(input)) return NOT_YET
    const [from, to] = [this.#dataFrom, this.#dataTo]
    const joined = this.#dataLines > 1 ? joinData(input.peek(end), this.#context.allocate(end)) : undefined
    if (!codec) return joined ? lenientDecoder().decode(joined) : this.#text(input, from, to)
    try {
      const text = joined || !codec.decodeAscii ? undefined : input.peekAscii(from, to)
      if (text !== undefined) return codec.decodeAscii?.(text)
      return codec.decode(joined ?? input.peek(to).subarray(from))
    } catch (error) {
      if (!(error instanceof WireError) || error.code === 'BAD_STACK' || codec.stateful) throw error
      this.#context.report(error)
      return NOT_YET
    }
  }

  /** Ends the stream if the current event's data is the mark for that. */
  #isLast(input: ByteInput): boolean {
    const until = this.#until
    // UTF-8 takes at most three bytes for each UTF-16 unit.
    if (until === undefined || this.#dataLines !== 1 || this.#dataTo - this.#dataFrom > 3 * until.length) return false
    this.streamEnded = this.#text(input, this.#dataFrom, this.#dataTo) === until
    return this.streamEnded
  }

  #text(input: ByteInput, from: number, to: number): string {
    return (
      input.peekAscii(from, to) ?? lenientDecoder().decode(input.bytes.subarray(input.start + from, input.start + to))
    )
  }

  /** The input has ended. Some servers leave the blank line off their last mark, and that loses nothing. */
  #end(input: ByteInput): typeof NOT_YET {
    const context = this.#context
    if (this.streamEnded) return NOT_YET
    if (this.#isLast(input)) input.skip(input.length)
    else if (this.#scanned > 0) {
      throw context.error('TRUNCATED', 'event', 'has no blank line after it', { found: input.peek(32) })
    } else if (this.#until !== undefined && input.length === 0) {
      throw context.error('TRUNCATED', 'stream', `stops with no ${describe(this.#until)} event`)
    }
    return NOT_YET
  }

  /** Skips the event from its line at position `from`, which is not blank, to its blank line. */
  #dropOversize(from: number): typeof NOT_YET {
    if (this.#codec?.stateful) throw this.#context.tooLarge('event')
    let before = from
    let isLineStart = false
    this.#forgetEvent()
    return this.#context.dropOversize('event', (input) => {
      input.skip(before)
      before = 0
      for (;;) {
        input.skip(this.#ends.lineStart(input))
        if (input.length === 0) return false
        const byte = input.bytes[input.start]
        const isBlank = isLineStart && (byte === LF || byte === CR)
        isLineStart = this.#ends.skipLine(input)
        if (isBlank) return true
      }
    })
  }

  #forgetEvent(): void {
    this.#scanned = 0
    this.#dataLines = 0
    this.#event = ''
    this.#comment = undefined
  }
}
