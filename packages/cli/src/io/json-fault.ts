// Words the library's errors for someone who gave a file, and chose neither the layers that read it nor their options.

import { type JsonOptions, NON_FINITE_HINT, NOT_UTF8 } from '@wirestack/codecs'
import { ERROR_PARTS, type ErrorParts, printable, reason } from '@wirestack/core'
import { decodeAll, json, WireError } from 'wirestack'
import { faultAtLine, INPUT_LIMIT } from './value-source.ts'

export function isNotUtf8(error: WireError): boolean {
  return ERROR_PARTS.get(error)?.problem === NOT_UTF8
}

/** What newer versions of `JSON.parse` add. It counts the lines of the text that it was given, and not of the file. */
const LINE_AND_COLUMN: RegExp = /(?<=at position \d+) \(line \d+ column \d+\)/

/** The layer's name and offset are left out. They would only mislead, because they are those of our own reading. */
function wording(error: WireError, { subject, problem, hint }: ErrorParts): string {
  if (error.code === 'TOO_LARGE')
    return `${subject} is over ${INPUT_LIMIT.maxMessageBytes >> 20} MiB; --items POINTER reads a large document in parts`
  const advice = hint === NON_FINITE_HINT ? 'NaN and Infinity are read only for a stack with json:nonFinite=true' : hint
  return printable(`${subject} ${problem.replace(LINE_AND_COLUMN, '')}${advice ? `; ${advice}` : ''}`)
}

/** A fault that a JSON layer found in a file. */
export function faultInJson(name: string, line: number, error: unknown, detail: string = ''): Error {
  const parts = error instanceof WireError && ERROR_PARTS.get(error)
  if (!parts) return faultAtLine(name, line, reason(error) + detail)
  return faultAtLine(name, line, wording(error, parts) + detail + (isNotUtf8(error) ? '; save the file as UTF-8' : ''))
}

/** Why `JSON.parse` refuses some text. It explains that better than anything that only looks for a value's end. */
export function refusalOf(text: Uint8Array, options: JsonOptions): unknown {
  try {
    return void decodeAll(json(options), [text])
  } catch (error) {
    return error
  }
}
