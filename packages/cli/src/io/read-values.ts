import { BOM, isSpace, matchLength, reason, stackOf } from '@wirestack/core'
import { type Decoder, decode, json, jsonItems, jsonValues, type Layer, lines, WireError } from 'wirestack'
import { type Chunks, nameOf, peek, readBytes } from './input.ts'
import { printNote } from './output.ts'
import { plainText } from './plain-text.ts'

/** The `--input` flag. */
export type InputForm = 'lines' | 'array'

/** One message of a file. */
export interface Entry {
  value: unknown
  /** Its size as JSON. */
  size: number
  /** Where it is, for errors. */
  place: string
}

/** How a command reads its file. */
export interface Reading {
  input?: InputForm
  /** What a file of one line that holds an array is: a list of messages, or one message. */
  loneArray: InputForm
}

/** The most to read in search of the first line's end. */
const PEEK_BYTES: number = 1 << 20

/** The stack's own limit is the one that counts. This only stays within what a string can hold. */
const LIMIT: { maxMessageBytes: number } = { maxMessageBytes: 256 << 20 }

/** The messages in JSON Lines, a JSON array, or pretty-printed values. Large integers are bigints. */
export async function* readValues(
  file: string | undefined,
  { input, loneArray }: Reading,
): AsyncGenerator<Entry, void> {
  const name = nameOf(file)
  // To know that an array is alone takes a second line, which a live pipe should not be made to wait for.
  let linesWanted = loneArray === 'array' ? 2 : 1
  let isInLine = false
  const { head, isAll, chunks } = await peek(plainText(readBytes(file), name), (chunk, size) => {
    for (const byte of chunk) {
      if (byte === 0x0a && isInLine) linesWanted--
      isInLine = byte !== 0x0a && (isInLine || !(isSpace(byte) || BOM.includes(byte)))
    }
    return linesWanted <= 0 || size >= PEEK_BYTES
  })
  const [first, ...others] = new TextDecoder().decode(head).trim().split('\n')
  const isCut = others.length === 0 && !isAll && head.length >= PEEK_BYTES
  // A first line that is too long to see the end of is far more often a whole saved array than one message.
  const isOneValue = !isCut && isJson(first)
  const isArray = first.startsWith('[') && (!isOneValue || (others.length === 0 && loneArray === 'array'))

  if (input === 'array' && !first.startsWith('[')) throw new Error(`${name} does not start with an array`)
  if (input === 'array' || (!input && isArray))
    yield* readDocument(jsonItems('', { bigint: true, ...LIMIT }), chunks, name)
  else if (!input && first.trim() === '{') yield* readDocument(jsonValues({ bigint: true, ...LIMIT }), chunks, name)
  else {
    let count = 0
    for await (const entry of readLines(chunks, name)) {
      count++
      yield entry
    }
    if (!input && count === 1 && first.startsWith('[')) {
      printNote(`${name} is one line that holds an array, and was read as one message; --input array reads its items`)
    }
  }
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text)
    return true
  } catch {
    return false
  }
}

/** The layer's name and offset would only mislead, because they are those of our own reading. */
function atLine(name: string, line: number, error: unknown): Error {
  const text = reason(error).replace(/^(json[\w-]*|lines): (.*?) at offset \d+/, '$2')
  const code = error instanceof WireError ? error.code : undefined
  const hint =
    code === 'TRAILING_DATA' && text.includes('document') ? '; if each line is a message, use --input lines' : ''
  return new Error(
    `${name}, line ${line}: ${text}${hint}${text.includes('not UTF-8') ? '; save the file as UTF-8' : ''}`,
  )
}

async function* readLines(chunks: Chunks, name: string): AsyncGenerator<Entry, void> {
  const decoder: Decoder<unknown> = json({ bigint: true }).decoder()
  let line = 1
  try {
    for await (const whole of decode(lines(LIMIT), chunks)) {
      // Files that have been joined have a BOM wherever one of them began.
      const message = matchLength(whole, 0, BOM) === BOM.length ? whole.subarray(BOM.length) : whole
      if (!message.every(isSpace)) decoder.write(message)
      for (const value of decoder) yield { value, size: message.length, place: `${name}, line ${line}` }
      line++
    }
  } catch (error) {
    throw atLine(name, line, error)
  }
}

async function* readDocument(layer: Layer, chunks: Chunks, name: string): AsyncGenerator<Entry, void> {
  const decoder = stackOf('read', layer).decoder()
  /** The chunks that a fault could still be in, and the offset and line at which the first of them starts. */
  const recent: Uint8Array[] = []
  let offset = 0
  let line = 1
  let index = 0

  function advanceTo(target: number): void {
    while (recent.length > 0 && offset < target) {
      const passed = recent[0].subarray(0, target - offset)
      for (let at = passed.indexOf(0x0a); at >= 0; at = passed.indexOf(0x0a, at + 1)) line++
      offset += passed.length
      recent[0] = recent[0].subarray(passed.length)
      if (recent[0].length === 0) recent.shift()
    }
  }

  function* pull(): Generator<Entry> {
    for (const value of decoder) {
      const size = decoder.messageBytes - offset
      advanceTo(decoder.messageBytes)
      yield { value, size, place: `${name}, item ${++index} (ending on line ${line})` }
    }
  }

  try {
    for await (const chunk of chunks) {
      recent.push(chunk)
      decoder.write(chunk)
      yield* pull()
    }
    decoder.end()
    yield* pull()
  } catch (error) {
    advanceTo(error instanceof WireError && error.layer !== 'deflate' ? (error.offset ?? 0) : Infinity)
    throw atLine(name, line, error)
  }
}
