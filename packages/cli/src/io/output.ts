import { once } from 'node:events'
import { getSystemErrorMap } from 'node:util'
import { printable, reason, WireError } from '@wirestack/core'
import { clearStatus } from './status-line.ts'

/** Where a command's results go. */
export interface Output {
  readonly isTerminal: boolean
  write(data: string | Uint8Array): void | Promise<void>
}

export const STANDARD_OUTPUT: Output = { isTerminal: process.stdout.isTTY === true, write: print }

export const STANDARD_ERROR: Output = {
  isTerminal: process.stderr.isTTY === true,
  async write(data) {
    process.stderr.write(data)
    await notesWritten()
  },
}

/** A fault in one line: for a `WireError` its layer, offset and cause, with its code and message number. */
export function describeFault(error: unknown): string {
  if (!(error instanceof WireError) || error.code === 'BAD_STACK') return reason(error)
  return `${reason(error)} [${error.code}${error.offset === undefined ? '' : `, message ${error.index}`}]`
}

/** A failed system call in the system's own words, such as "connection refused". */
export function systemReason(error: unknown): string {
  return getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1] ?? reason(error)
}

/** The error for a file that cannot be read or written. */
export function fileError(action: string, path: string, error: unknown): Error {
  return new Error(`cannot ${action} ${path}: ${systemReason(error)}`, { cause: error })
}

/** Runs an action that writes to `path`, and words its failure. */
export function writing<T>(path: string, action: () => T): T {
  try {
    return action()
  } catch (error) {
    throw fileError('write', path, error)
  }
}

export function printNote(text: string): void {
  clearStatus()
  process.stderr.write(`wirestack: ${printable(text)}\n`)
}

export function printFault(error: unknown): void {
  printNote(describeFault(error))
  process.exitCode = 1
}

/** Waits for a slow reader of standard error, so that notes do not pile up in memory. */
export async function notesWritten(): Promise<void> {
  if (process.stderr.writableNeedDrain) await once(process.stderr, 'drain')
}

/** Writes to standard output, and waits for a slow reader. */
async function print(output: string | Uint8Array): Promise<void> {
  if (!process.stdout.write(output)) await once(process.stdout, 'drain')
}

/** Writes bytes. A terminal gets them only while they are plain text. */
export async function writeBytes(output: Output, chunks: AsyncIterable<Uint8Array>): Promise<void> {
  const text = new TextDecoder()
  for await (const chunk of chunks) {
    if (output.isTerminal && /[^\P{Cc}\t\n\r]|\r(?!\n|$)|\ufffd/u.test(text.decode(chunk, { stream: true }))) {
      throw new Error('the output is binary, so it will not go to a terminal; redirect it to a file or a pipe')
    }
    await output.write(chunk)
  }
}

/** JSON text that is safe on a terminal too. `JSON.stringify` leaves the controls from DEL upwards as they are. */
export function safeJson(text: string): string {
  return text.replace(
    /[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g,
    (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )
}
