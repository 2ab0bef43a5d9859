import { BOM, concat, EMPTY, isSpace, matchLength, type StackDecoder, stackOf } from '@wirestack/core'
import { type Decoder, decodeAll, json, jsonItems, jsonValues, lines, WireError } from 'wirestack'
import { type Entry, faultAtLine, INPUT_LIMIT, type SourceSettings, type ValueSource } from './value-source.ts'

/** A line, or what is left of it. */
interface Line {
  number: number
  text: Uint8Array
  /** Where the first thing on the whole line stands, or -1 if it is blank. */
  indent: number
  /** Set for a line that was too long to keep. */
  error?: WireError
}

const LF: Uint8Array = Uint8Array.of(0x0a)

function isCloser(byte: number): boolean {
  return byte === 0x5d || byte === 0x7d
}

function leavesBracketOpen(text: Uint8Array): boolean {
  return text.reduce((depth, byte) => depth + Number(byte === 0x5b || byte === 0x7b) - Number(isCloser(byte)), 0) > 0
}

/**
 * JSON values one after another, in any layout. `jsonValues` finds them, and is given a line at a time so that damage
 * costs only its own line: the `200` of the log line `200 OK` is no message, and a line that was cut short does not
 * swallow those after it.
 */
export class ValueSequence implements ValueSource {
  readonly #settings: SourceSettings
  readonly #onePerLine: boolean
  readonly #lines: Decoder<Uint8Array>
  #lineCount: number = 0
  /** The lines to take, the next one last. Those that a bad value had swallowed come back here. */
  readonly #waiting: Line[] = []
  #values: StackDecoder<unknown>
  /** The lines of a value that has not ended yet, and what checks them. */
  #open: { lines: Line[]; checker: Decoder<unknown> } | undefined
  /** After a bad value that left a bracket open: the indent of its first line. Deeper lines are its remains. */
  #badIndent: number | undefined

  /** With `onePerLine`, no value may go on beyond its line. */
  constructor(settings: SourceSettings, onePerLine: boolean) {
    this.#settings = settings
    this.#onePerLine = onePerLine
    this.#values = this.#newDecoder()
    this.#lines = lines(INPUT_LIMIT).decoder({
      onBadMessage: (error) => this.#waiting.push({ number: ++this.#lineCount, text: EMPTY, indent: 0, error }),
    })
  }

  get line(): number {
    return this.#lineCount + 1
  }

  *read(chunk: Uint8Array | undefined): Generator<Entry> {
    if (chunk) this.#lines.write(chunk)
    else this.#lines.end()
    for (const whole of this.#lines) {
      // Files that have been joined have a BOM wherever one of them began.
      const text = matchLength(whole, 0, BOM) === BOM.length ? whole.subarray(BOM.length) : whole
      this.#waiting.push({ number: ++this.#lineCount, text, indent: text.findIndex((byte) => !isSpace(byte)) })
    }
    this.#waiting.reverse()
    for (;;) {
      for (let line = this.#nextLine(); line; line = this.#nextLine()) yield* this.#take(line)
      if (chunk || !this.#open) return
      this.#giveUp(this.#open.lines, '; the file ends inside this value')
    }
  }

  #newDecoder(): StackDecoder<unknown> {
    return stackOf('read', jsonValues({ ...this.#settings.json, ...INPUT_LIMIT })).decoder()
  }

  #nextLine(): Line | undefined {
    for (;;) {
      const line = this.#waiting.pop()
      if (!line || this.#badIndent === undefined) return line
      if (line.indent < 0 || line.indent > this.#badIndent) continue
      this.#badIndent = undefined
      return isCloser(line.text[line.indent]) ? { ...line, text: line.text.subarray(line.indent + 1) } : line
    }
  }

  /** The messages that end on a line. Those that also begin on it count only if all the rest of it is sound. */
  *#take(line: Line): Generator<Entry> {
    const values = this.#values
    const entries: Entry[] = []
    let rest = line
    let offset = values.messageBytes
    try {
      if (line.error) throw line.error
      values.write(line.text)
      values.write(LF)
      for (const value of values) {
        const { number } = this.#open?.lines[0] ?? line
        const entry = { value, size: values.messageBytes - offset, place: `${this.#settings.name}, line ${number}` }
        offset = values.messageBytes
        if (this.#open) {
          this.#open = undefined
          rest = { ...line, text: values.rest().subarray(0, -1) }
          yield entry
        } else entries.push(entry)
      }
      if (values.openFrame) this.#keepOpen(line)
    } catch (error) {
      if (!(error instanceof WireError)) throw error
      const detail = this.#open ? `; the fault shows on line ${line.number}` : ''
      return this.#giveUp([...(this.#open?.lines ?? []), rest], detail, error)
    }
    yield* entries
  }

  /** Throws unless the unfinished value can still become JSON, which `jsonValues` only learns when its brackets close. */
  #keepOpen(line: Line): void {
    const text = this.#open ? line.text : this.#values.rest().subarray(0, -1)
    if (this.#onePerLine) this.#parse(text)
    // `jsonItems` checks all of a document as it comes, and keeps nothing that its pointer does not match.
    const open = this.#open ?? {
      lines: [],
      checker: jsonItems('/-', { ...this.#settings.json, ...INPUT_LIMIT, missing: 'ignore' }).decoder(),
    }
    open.checker.write(text)
    open.checker.write(LF)
    Array.from(open.checker)
    open.lines.push({ ...line, text })
    this.#open = open
  }

  #parse(text: Uint8Array): void {
    decodeAll(json(this.#settings.json), [text])
  }

  /** Reports a bad value, and goes on from the line after its first. */
  #giveUp([first, ...later]: Line[], detail: string, found?: WireError): void {
    let error: unknown = found
    try {
      // Of all who could refuse this text, `JSON.parse` explains it best.
      if (found?.code !== 'TOO_LARGE') this.#parse(concat([first.text, ...later.flatMap(({ text }) => [LF, text])]))
    } catch (refusal) {
      error = refusal
    }
    this.#settings.onBad(faultAtLine(this.#settings.name, first.number, error, detail))
    this.#values = this.#newDecoder()
    this.#open = undefined
    this.#badIndent = !this.#onePerLine && leavesBracketOpen(first.text) ? first.indent : undefined
    for (const line of later.reverse()) this.#waiting.push(line)
  }
}
