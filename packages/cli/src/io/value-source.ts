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

/** A fault of the file. */
export function faultAtLine(name: string, line: number, text: string): Error {
  return new Error(`${name}, line ${line}: ${text}`)
}

/** The error for a message that is sound JSON, and that a stack refuses. */
export function faultAt(place: string, error: unknown): Error {
  return new Error(`${place}: ${reason(error)}${error instanceof WireError ? ` [${error.code}]` : ''}`)
}
