import { BOM, EMPTY, indexOf, isSpace, matchLength, NOT_YET, type StackDecoder, stackOf } from '@wirestack/core'
import { jsonValues, type Layer, WireError } from 'wirestack'
import { BadValue } from './bad-value.ts'
import { faultInJson, refusalOf } from './json-fault.ts'
import { countLines, LF } from './line-counter.ts'
import { type LinePart, LineParts, PART_BYTES } from './line-parts.ts'
import { OpenValue } from './open-value.ts'
import { SpaceSqueezer } from './space-squeezer.ts'
import { type Entry, INPUT_LIMIT, type SourceSettings, type ValueSource } from './value-source.ts'

/** How much of a line's values, besides the largest, may wait for its end. A part full of small ones is over this. */
const MAX_HELD_BYTES: number = PART_BYTES / 2

/** A line that is being read. Its offsets are in the squeezed text. */
interface Line {
  /** Its number in the file. */
  number: number
  place: string
  indent: number
  /** What to add to an offset of the decoder. */
  origin: number
  /** Where its last value ended, or else where it starts. */
  readTo: number
  /** Its values that have not been passed on, and whether any have been. */
  held: Entry[]
  hasGiven: boolean
  /** The bytes of squeezed text in all its values so far, and in the largest. */
  valueBytes: number
  largestValue: number
  /** Set once the rest of it is to be passed over. */
  skipped?: 'as a bad line' | 'as remains'
}

/**
 * JSON values one after another, in any layout. `jsonValues` finds them. Between values it is given a line at a time,
 * so that damage costs only its own line: the `200` of the log line `200 OK` is no message. A line whose values,
 * besides the largest, would take much memory cannot wait for its end, and is passed on in parts.
 */
export class ValueSequence implements ValueSource {
  readonly #settings: SourceSettings
  readonly #onePerLine: boolean
  readonly #layer: Layer
  readonly #squeezer: SpaceSqueezer = new SpaceSqueezer(true)
  readonly #parts: LineParts = new LineParts()
  #values: StackDecoder<unknown>
  /** How many line endings of the squeezed text have been read. */
  #linesPassed: number = 0
  /** A line whose end has not come. */
  #line: Line | undefined
  /** A line that has ended inside a value. */
  #spanning: Line | undefined
  #open: OpenValue | undefined
  #bad: BadValue | undefined

  /** With `onePerLine`, no value may go on beyond its line. */
  constructor(settings: SourceSettings, onePerLine: boolean) {
    this.#settings = settings
    this.#onePerLine = onePerLine
    this.#layer = jsonValues({ ...settings.json, ...INPUT_LIMIT })
    this.#values = stackOf('read', this.#layer).decoder()
  }

  get line(): number {
    const inValue = this.#spanning ? countLines(this.#openText()) - 1 : 0
    return this.#linesPassed + inValue + this.#squeezer.droppedLines + 1
  }

  *read(chunk: Uint8Array | undefined): Generator<Entry> {
    const parts = this.#parts
    parts.push(this.#squeezer.squeeze(chunk))
    for (;;) {
      if (this.#spanning) yield* this.#continue(this.#spanning, !chunk)
      const part = this.#spanning ? undefined : parts.next(!chunk)
      if (!part) break
      yield* this.#readPart(part)
    }
    const line = this.#spanning ?? this.#line
    this.#squeezer.forget(line && !line.skipped ? line.readTo : parts.offset)
  }

  #readPart(part: LinePart): Iterable<Entry> {
    const isFirst = !this.#line
    const line = this.#line ?? this.#beginLine(part)
    this.#line = part.endsLine ? undefined : line
    if (part.endsLine) this.#linesPassed++
    if (line?.skipped === 'as a bad line') this.#bad?.addFirstLine(part.text)
    if (!line || line.skipped) return []
    const text = isFirst && line.readTo > part.offset ? part.text.subarray(line.readTo - part.offset) : part.text
    return this.#valuesOn(line, text, part.endsLine, isFirst && part.endsLine)
  }

  /** The line that a part begins, unless it is blank. A blank line is never long, because it has been squeezed. */
  #beginLine({ text, offset }: LinePart): Line | undefined {
    // Files that have been joined have a BOM wherever one of them began.
    const start = matchLength(text, 0, BOM) === BOM.length ? BOM.length : 0
    let indent = 0
    while (isSpace(text[start + indent])) indent++
    if (start + indent === text.length) return undefined
    const number = this.#linesPassed + this.#squeezer.linesBefore(offset) + 1
    const place = `${this.#settings.name}, line ${number}`
    const remains = this.#bad?.shareOf(text.subarray(start), indent) ?? 0
    const readTo = offset + start + remains
    const origin = readTo - this.#values.messageBytes
    const line: Line = {
      number,
      place,
      indent,
      origin,
      readTo,
      held: [],
      hasGiven: false,
      valueBytes: 0,
      largestValue: 0,
    }
    if (remains === Infinity) line.skipped = 'as remains'
    else this.#bad = undefined
    return line
  }

  /** The values that some of a line lets go. Those of a short line count only if all of it is sound. */
  #valuesOn(line: Line, text: Uint8Array, endsLine: boolean, isWhole: boolean): Iterable<Entry> {
    const values = this.#values
    let error: WireError | undefined
    try {
      values.write(text)
      if (endsLine) values.write(LF)
      for (const value of values) line.held.push(this.#entry(line, value))
    } catch (thrown) {
      if (!(thrown instanceof WireError)) throw thrown
      error = thrown
    }
    const isOpen = !error && values.openFrame !== undefined
    if (error || (isOpen && (endsLine ? this.#onePerLine : this.#faultIn(this.#openText()) !== undefined)))
      return this.#refuse(line, isWhole ? text : values.rest().subarray(0, endsLine ? -1 : undefined), error)
    if (isOpen && endsLine) this.#spanning = line
    return endsLine || line.valueBytes - line.largestValue > MAX_HELD_BYTES ? this.#release(line) : []
  }

  /** The value that the decoder has just given. Its size includes the white space before it. */
  #entry(line: Line, value: unknown): Entry {
    const start = line.readTo
    const end = line.origin + this.#values.messageBytes
    line.readTo = end
    line.valueBytes += end - start
    line.largestValue = Math.max(line.largestValue, end - start)
    return { value, size: end - start + this.#squeezer.bytesBetween(start, end), place: line.place }
  }

  #release(line: Line): Entry[] {
    line.hasGiven = true
    return line.held.splice(0)
  }

  /** Reports a bad line, after its good values if some of them have been passed on already. */
  *#refuse(line: Line, text: Uint8Array, error: WireError | undefined): Generator<Entry> {
    if (line.hasGiven) yield* this.#release(line)
    line.skipped = 'as a bad line'
    this.#giveUp(line, text, error?.code === 'TOO_LARGE' ? error : (refusalOf(text, this.#settings.json) ?? error))
  }

  /** Gives more text to the value that `line` left open. */
  #continue(line: Line, isEnd: boolean): Entry[] {
    const values = this.#values
    const start = line.origin + values.messageBytes
    const before = this.#openText()
    const text = this.#parts.takeRest()
    let value: unknown
    try {
      values.write(text)
      value = values.read()
    } catch (error) {
      if (!(error instanceof WireError)) throw error
      return this.#abandon(line, values.rest(), error)
    }
    if (value === NOT_YET) {
      const open = this.#openText()
      return isEnd || this.#faultIn(open) !== undefined ? this.#abandon(line, open) : []
    }
    const used = line.origin + values.messageBytes - start - before.length
    const size = before.length + used + this.#squeezer.bytesBetween(start, this.#parts.offset - text.length + used)
    this.#linesPassed += countLines(before) - 1 + countLines(text.subarray(0, used))
    // What is left of its last line is read next, under that line's number.
    this.#parts.giveBack(text.subarray(used))
    this.#restart()
    return [{ value, size, place: line.place }]
  }

  /** Reports a value that spans lines and is bad, and goes on from the line after its first. */
  #abandon(line: Line, text: Uint8Array, error?: WireError): [] {
    const { json } = this.#settings
    const fault = this.#faultIn(text)
    const firstLine = text.subarray(0, indexOf(text, LF, 0) + 1)
    if (fault !== undefined) {
      const lineEnd = indexOf(text, LF, fault)
      const upToFault = lineEnd < 0 ? text : text.subarray(0, lineEnd)
      const dropped = this.#squeezer.linesBefore(this.#parts.offset - text.length + fault)
      const number = this.#linesPassed + countLines(upToFault) + dropped
      const detail = fault < firstLine.length ? '' : `; the fault shows on line ${number}`
      this.#giveUp(line, firstLine, refusalOf(upToFault, json) ?? error, detail)
    } else if (error) this.#giveUp(line, firstLine, error)
    else this.#giveUp(line, firstLine, refusalOf(text, json), '; the file ends inside this value')
    this.#parts.giveBack(text.subarray(firstLine.length))
    return []
  }

  #giveUp(line: Line, firstLine: Uint8Array, error: unknown, detail?: string): void {
    this.#settings.onBad(faultInJson(this.#settings.name, line.number, error, detail))
    this.#restart()
    if (this.#onePerLine) return
    this.#bad = new BadValue(line.indent)
    this.#bad.addFirstLine(firstLine)
  }

  #restart(): void {
    this.#values = stackOf('read', this.#layer).decoder()
    this.#spanning = undefined
    this.#open = undefined
  }

  /** What has come of the value that the decoder is inside. */
  #openText(): Uint8Array {
    return this.#values.openFrame?.peek(Infinity) ?? EMPTY
  }

  /** Where the text of that value stops being JSON, if it does. */
  #faultIn(text: Uint8Array): number | undefined {
    const offset = this.#values.messageBytes
    if (this.#open?.offset !== offset) this.#open = new OpenValue(offset, this.#settings.json)
    return this.#open.faultIn(text)
  }
}
