// What the readers of JSON files have in common.

import type { JsonOptions } from '@wirestack/codecs'
import { reason, WireError } from '@wirestack/core'

/** One message of a file. */
export interface Entry {
  value: unknown
  /** Its size as JSON. */
  size: number
  /** Where it is, for errors. */
  place: string
}

/** Finds the messages in the text of a file. */
export interface ValueSource {
  /** The messages that a chunk completes. `undefined` is the end of the file. */
  read(chunk: Uint8Array | undefined): Iterable<Entry>
  /** The line that the chunks so far have reached. */
  readonly line: number
}

/** How a file is read. */
export interface SourceSettings {
  /** The file's name in errors. */
  name: string
  json: JsonOptions
  /** Takes the fault of one message. It throws unless such messages are to be skipped. */
  onBad(error: Error): void
}

/** The stack's own limit is the one that counts. This only stays within what a string can hold. */
export const INPUT_LIMIT: { maxMessageBytes: number } = { maxMessageBytes: 256 << 20 }

/** A fault of the file. The layer's name and offset would only mislead, because they are those of our own reading. */
export function faultAtLine(name: string, line: number, error: unknown, detail: string = ''): Error {
  const text = reason(error)
    .replace(/^(json[\w-]*|lines): (.*?) at offset \d+( \(line \d+\))?/, '$2')
    .replace(/exceeds maxMessageBytes.*/, 'is over 256 MiB; --items POINTER reads a large document in parts')
    .replace(/set nonFinite: true.*/, 'NaN and Infinity are read only for a stack with json:nonFinite=true')
  const advice = text.includes('not UTF-8') ? '; save the file as UTF-8' : ''
  return new Error(`${name}, line ${line}: ${text}${detail}${advice}`)
}

/** The error for a message that is sound JSON, and that a stack refuses. */
export function faultAt(place: string, error: unknown): Error {
  return new Error(`${place}: ${reason(error)}${error instanceof WireError ? ` [${error.code}]` : ''}`)
}
