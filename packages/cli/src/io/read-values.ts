import { afterSpace } from '@wirestack/codecs'
import { BOM, isSpace, reason } from '@wirestack/core'
import { DocumentItems } from './document-items.ts'
import { HeldJson } from './held-json.ts'
import { type Chunks, fileStats, nameOf, readAhead, readBytes } from './input.ts'
import { findLoneArray } from './lone-array.ts'
import { notesWritten, printFault, printNote } from './output.ts'
import { plainText } from './plain-text.ts'
import { suggestItems } from './suggest-items.ts'
import type { Tally } from './tally.ts'
import { ValueSequence } from './value-sequence.ts'
import { type Entry, faultAtLine, type SourceSettings, type ValueSource } from './value-source.ts'

/** The flags of every command that reads JSON. */
export interface InputFlags {
  input?: 'lines' | 'values' | 'array' | undefined
  items?: string | undefined
  skipBad?: boolean | undefined
  /** Not a flag of its own: it follows the stack that the messages are for. */
  nonFinite?: boolean | undefined
  /** Nor is this: it counts what has been read, for a command that shows its progress. */
  tally?: Tally | undefined
}

/** A lone object below this size is more likely a message than a document. */
const DOCUMENT_BYTES: number = 1024

/** Reports a bad message if `--skip-bad` was given, and throws it otherwise. */
export function skipOrThrow({ skipBad }: InputFlags, error: Error): void {
  if (!skipBad) throw error
  printFault(error)
}

async function openSource(
  text: Chunks,
  settings: SourceSettings,
  { input, items }: InputFlags,
  isFilter: boolean,
  isPipe: boolean,
): Promise<{ source: ValueSource; chunks: Chunks }> {
  if (items === undefined && !input) {
    const { isList, chunks } = await findLoneArray(text, isFilter, isPipe)
    return { source: isList ? new DocumentItems(settings, '', false) : new ValueSequence(settings, false), chunks }
  }
  let first: number | undefined
  const { chunks } = await readAhead(text, new HeldJson(), (chunk) => {
    first = chunk.subarray(afterSpace(chunk, 0)).find((byte) => !isSpace(byte) && !BOM.includes(byte))
    return first !== undefined
  })
  if (input === 'array' && first !== 0x5b) throw new Error(`${settings.name} does not start with an array`)
  if (input === 'lines' || input === 'values') return { source: new ValueSequence(settings, input === 'lines'), chunks }
  return { source: new DocumentItems(settings, items ?? '', true), chunks }
}

/** Says so when a whole file became one message, and its user may have meant the items in it. */
function noteLoneMessage(name: string, { value, size }: Entry, isFilter: boolean): void {
  const isLarge = size >= DOCUMENT_BYTES
  if (Array.isArray(value))
    printNote(`${name} holds one array, and was read as one message; --input array reads its items`)
  else if (typeof value === 'object' && (isLarge || !isFilter)) {
    const flag = suggestItems(value) ?? (isLarge && !isFilter && '--items POINTER picks the messages in it')
    if (flag) printNote(`${name} is one document, and was read as one message; ${flag}`)
  }
}

/**
 * The messages of a JSON file, in batches that are ready without waiting. Take each batch to its end before the next.
 * Large integers are bigints. `isFilter` says that the command's output must keep up with a live input.
 */
export async function* readValues(
  file: string | undefined,
  flags: InputFlags,
  isFilter: boolean = false,
): AsyncGenerator<Iterable<Entry>, void> {
  const name = nameOf(file)
  const settings: SourceSettings = {
    name,
    json: { bigint: true, nonFinite: flags.nonFinite },
    onBad: (error) => skipOrThrow(flags, error),
  }
  const text = plainText(readBytes(file, flags.tally), name)
  const { source, chunks } = await openSource(text, settings, flags, isFilter, !fileStats(file))
  let only: Entry | undefined
  let count = 0

  function* batch(chunk: Uint8Array | undefined): Generator<Entry> {
    for (const entry of source.read(chunk)) {
      only = count++ === 0 ? entry : undefined
      yield entry
    }
    if (flags.tally) flags.tally.messages = count
  }

  try {
    for await (const chunk of chunks) {
      yield batch(chunk)
      await notesWritten()
    }
  } catch (error) {
    throw faultAtLine(name, source.line, reason(error))
  }
  yield batch(undefined)
  if (only && !flags.input && source instanceof ValueSequence) noteLoneMessage(name, only, isFilter)
}
