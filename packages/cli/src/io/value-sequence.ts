import { BOM, concat, isSpace, matchLength, NOT_YET, type StackDecoder, stackOf } from '@wirestack/core'
import { type Decoder, decodeAll, json, jsonValues, type Layer, lines, WireError } from 'wirestack'
import { countLines, OpenValue } from './open-value.ts'
import { type Entry, faultAtLine, INPUT_LIMIT, type SourceSettings, type ValueSource } from './value-source.ts'

const LF: Uint8Array = Uint8Array.of(0x0a)
const LINES: Layer<Uint8Array> = lines({ ...INPUT_LIMIT, oversize: 'skip' })

function isCloser(byte: number): boolean {
  return byte === 0x5d || byte === 0x7d
}

function leavesBracketOpen(text: Uint8Array): boolean {
  return text.reduce((depth, byte) => depth + Number(byte === 0x5b || byte === 0x7b) - Number(isCloser(byte)), 0) > 0
}

/**
 * JSON values one after another, in any layout. `jsonValues` finds them. Between values it is given a line at a time,
 * so that damage costs only its own line: the `200` of the log line `200 OK` is no message.
 */
export class ValueSequence implements ValueSource {
  readonly #settings: SourceSettings
  readonly #onePerLine: boolean
  readonly #layer: Layer
  /** The text to read, the next piece last. What follows a value that spans lines comes back here. */
  readonly #unread: Uint8Array[] = []
  #lines: Decoder<Uint8Array>
  #values: StackDecoder<unknown>
  #line: number = 0
  #open: OpenValue | undefined
  /** After a bad value that left a bracket open: the indent of its first line. Deeper lines are its remains. */
  #badIndent: number | undefined

  /** With `onePerLine`, no value may go on beyond its line. */
  constructor(settings: SourceSettings, onePerLine: boolean) {
    this.#settings = settings
    this.#onePerLine = onePerLine
    this.#layer = jsonValues({ ...settings.json, ...INPUT_LIMIT })
    this.#lines = this.#newLines()
    this.#values = this.#newValues()
  }

  get line(): number {
    return this.#line + 1
  }

  *read(chunk: Uint8Array | undefined): Generator<Entry> {
    if (chunk) this.#unread.push(chunk)
    for (;;) {
      const text = this.#unread.pop()
      if (!text && chunk) return
      yield* this.#open ? this.#continue(this.#open, text) : this.#readLines(text)
      if (!text && this.#unread.length === 0) return
    }
  }

  #newLines(): Decoder<Uint8Array> {
    const { name, onBad } = this.#settings
    return LINES.decoder({ onBadMessage: (error) => onBad(faultAtLine(name, ++this.#line, error)) })
  }

  #newValues(): StackDecoder<unknown> {
    return stackOf('read', this.#layer).decoder()
  }

  #entry(value: unknown, size: number, line: number): Entry {
    return { value, size, place: `${this.#settings.name}, line ${line}` }
  }

  /** Reads until the text runs out, or a line leaves a value open. */
  *#readLines(text: Uint8Array | undefined): Generator<Entry> {
    if (text) this.#lines.write(text)
    else this.#lines.end()
    for (const whole of this.#lines) {
      this.#line++
      // Files that have been joined have a BOM wherever one of them began.
      let line = matchLength(whole, 0, BOM) === BOM.length ? whole.subarray(BOM.length) : whole
      const indent = line.findIndex((byte) => !isSpace(byte))
      if (indent < 0 || indent > (this.#badIndent ?? Infinity)) continue
      if (this.#badIndent !== undefined && isCloser(line[indent])) line = line.subarray(indent + 1)
      this.#badIndent = undefined
      yield* this.#valuesOn(line, indent)
      if (this.#open) return void this.#unread.push(this.#lines.rest())
    }
  }

  /** The values that begin and end on a line. They count only if all of the line is sound. */
  #valuesOn(line: Uint8Array, indent: number): Entry[] {
    const values = this.#values
    const entries: Entry[] = []
    try {
      let offset = values.messageBytes
      values.write(line)
      values.write(LF)
      for (const value of values) {
        entries.push(this.#entry(value, values.messageBytes - offset, this.#line))
        offset = values.messageBytes
      }
      if (!values.openFrame) return entries
      if (this.#onePerLine) this.#giveUp(line, indent, this.#refusalOf(line))
      else this.#open = new OpenValue(this.#line, indent, values.rest(), this.#settings.json)
    } catch (error) {
      if (!(error instanceof WireError)) throw error
      this.#giveUp(line, indent, this.#refusalOf(line) ?? error)
    }
    return this.#open ? entries : []
  }

  /** Gives the open value more text, or the end of the file. */
  #continue(open: OpenValue, text: Uint8Array | undefined): Entry[] {
    if (!text) return this.#abandon(open, this.#refusalOf(concat(open.pieces)), '; the file ends inside this value')
    open.pieces.push(text)
    let value: unknown
    try {
      this.#values.write(text)
      value = this.#values.read()
    } catch (error) {
      if (!(error instanceof WireError)) throw error
      return this.#abandon(open, error)
    }
    if (value === NOT_YET) return open.upToFault() ? this.#abandon(open) : []

    const rest = this.#values.rest()
    const own = [...open.pieces.slice(0, -1), text.subarray(0, text.length - rest.length)]
    const size = own.reduce((sum, piece) => sum + piece.length, 0)
    // What is left of its last line is read next, under that line's number.
    this.#resume(
      own.reduce((line, piece) => line + countLines(piece), open.line - 1),
      [rest],
    )
    return [this.#entry(value, size, open.line)]
  }

  /** Reports a value that spans lines and is bad, and goes on from the line after its first. */
  #abandon(open: OpenValue, error?: unknown, detail: string = ''): [] {
    const text = open.upToFault()
    const span = text ? countLines(text) : 0
    const [first, ...later] = open.pieces
    const where = span > 0 ? `; the fault shows on line ${open.line + span}` : detail
    this.#giveUp(first, open.indent, (text && this.#refusalOf(text)) ?? error, where)
    this.#resume(open.line, later)
    return []
  }

  #resume(linesPassed: number, pieces: Uint8Array[]): void {
    this.#line = linesPassed
    this.#open = undefined
    this.#lines = this.#newLines()
    this.#values = this.#newValues()
    for (const piece of pieces.toReversed()) this.#unread.push(piece)
  }

  #giveUp(firstLine: Uint8Array, indent: number, error: unknown, detail?: string): void {
    this.#settings.onBad(faultAtLine(this.#settings.name, this.#line, error, detail))
    this.#values = this.#newValues()
    if (!this.#onePerLine && leavesBracketOpen(firstLine)) this.#badIndent = indent
  }

  /** Why `JSON.parse` refuses some text. It explains that better than anything that only looks for a value's end. */
  #refusalOf(text: Uint8Array): unknown {
    try {
      return void decodeAll(json(this.#settings.json), [text])
    } catch (error) {
      return error
    }
  }
}
