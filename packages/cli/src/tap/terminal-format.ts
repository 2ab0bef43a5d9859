import { styleText } from 'node:util'
import { printable } from '@wirestack/core'
import { faultView, hexView } from '../inspect/fault.ts'
import { safeJson } from '../io/output.ts'
import { counted } from '../io/quantities.ts'
import type { Entry, Excerpt, Format } from './entries.ts'

type Colour = 'cyan' | 'green' | 'red' | 'yellow' | 'dim'

/** The width of `12:34:56.789   1 client `. */
const MARGIN: number = 24

/** A longer message is cut short, so that it does not push the others off the screen. */
const MAX_ROWS: number = 20

/** Characters that may take two columns. To be wrong about one only makes a row shorter. */
const WIDE: RegExp = /[\u1100-\u115f\u2e80-\u{10ffff}\p{Extended_Pictographic}]/u

/** Cuts text into rows of `width` columns, after one of the characters `breaks` where there is one near the end. */
function wrap(text: string, width: number, breaks: string): string[] {
  const rows: string[] = []
  let start = 0
  let at = 0
  let used = 0
  let lastBreak = 0
  while (at < text.length) {
    const char = String.fromCodePoint(text.codePointAt(at) as number)
    used += WIDE.test(char) ? 2 : 1
    if (used > width) {
      if (lastBreak > start) at = lastBreak
      rows.push(text.slice(start, at).trimEnd())
      if (rows.length === MAX_ROWS) return [...rows, `… and ${counted(text.length - at, 'more character')}`]
      start = at
      used = 0
    } else {
      at += char.length
      if (breaks.includes(char) && used > width / 2) lastBreak = at
    }
  }
  return [...rows, text.slice(start)]
}

function excerptView({ hex, offset, length }: Excerpt): string[] {
  const bytes = Buffer.from(hex, 'hex')
  const rest = length > bytes.length ? [`  … and ${counted(length - bytes.length, 'more byte')}`] : []
  return [...hexView(bytes, offset), ...rest]
}

/** The words for anything but a message, and the rows that go below them at full width. */
function describe(entry: Exclude<Entry, { json: string }>): [text: string, colour: Colour, below?: string[]] {
  if ('error' in entry) {
    const { error } = entry
    const [place, ...rows] = 'hex' in error ? faultView(error, 'stream') : []
    return [`${error.code} ${error.message}`, 'red', place ? [`  ${place}`, ...rows] : []]
  }
  switch (entry.event) {
    case 'open':
      return [`connected from ${entry.address}`, 'dim']
    case 'end':
      return ['ended', 'dim']
    case 'reset':
      return ['reset the connection', 'red']
    case 'guess':
      return [entry.spec ? `looks like ${entry.spec}` : 'fits no known stack', 'yellow']
    case 'bytes':
      return [`sent ${counted(entry.length, 'byte')}`, 'dim', excerptView(entry)]
    case 'incomplete':
      return [`has paused ${counted(entry.length, 'byte')} into a frame`, 'yellow', excerptView(entry)]
    case 'skipped':
      return [`left out ${entry.lines ? counted(entry.lines, 'line') : 'the rest'}, because ${entry.reason}`, 'yellow']
  }
}

function clock(time: number): string {
  const date = new Date(time)
  return `${date.toTimeString().slice(0, 8)}.${String(date.getMilliseconds()).padStart(3, '0')}`
}

/** Aligned lines for a person to read. `columns` gives the terminal's width, which may change. */
export function terminalFormat(hasColour: boolean, columns: () => number): Format {
  // Newer versions of Node would check this thread's own standard output, which is no terminal.
  const paint = (colour: Colour, text: string): string =>
    hasColour ? styleText(colour, text, { validateStream: false }) : text

  return (origin, entry) => {
    const width = Math.max(20, columns() - MARGIN - 1)
    const source =
      'from' in origin
        ? paint(origin.from === 'client' ? 'cyan' : 'green', `${String(origin.connection).padStart(3)} ${origin.from}`)
        : ' '.repeat(10)
    const lines = (rows: string[]): string =>
      `${paint('dim', clock(origin.time))} ${source} ${rows.join(`\n${' '.repeat(MARGIN)}`)}\n`
    if ('json' in entry) return lines(wrap(safeJson(entry.json), width, ','))
    const [text, colour, below = []] = describe(entry)
    return (
      lines(wrap(printable(text), width, ' ').map((row) => paint(colour, row))) +
      below.map((row) => `${row}\n`).join('')
    )
  }
}
