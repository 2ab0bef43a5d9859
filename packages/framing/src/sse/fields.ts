import { CR, LF } from '../line-ends.ts'

export const COLON: number = 0x3a
const SPACE: number = 0x20

/** The fields of the standard. A comment is a line whose name is empty. */
export const FIELD_NAMES: readonly string[] = ['data', 'event', 'id', 'retry']

/** The only name that a line which starts with `byte` can have. */
export function nameFrom(byte: number): string {
  return byte === 0x64 ? 'data' : byte === 0x65 ? 'event' : byte === 0x69 ? 'id' : byte === COLON ? '' : 'retry'
}

/**
 * Where the value starts in the line from `bytes[from]` up to `bytes[to]`, if that is the field `name`, or else -1.
 * A name alone has an empty value, and one space after the colon is no part of a value.
 */
export function valueStart(bytes: Uint8Array, from: number, to: number, name: string): number {
  const colon = from + name.length
  if (colon > to) return -1
  for (let i = 0; i < name.length; i++) if (bytes[from + i] !== name.charCodeAt(i)) return -1
  if (colon === to) return to
  if (bytes[colon] !== COLON) return -1
  return colon + 1 < to && bytes[colon + 1] === SPACE ? colon + 2 : colon + 1
}

/** The values of the data lines among `lines`, with an LF between each two, built in the memory `joined`. */
export function joinData(lines: Uint8Array, joined: Uint8Array): Uint8Array {
  let size = 0
  for (let from = 0, to = 0; from < lines.length; from = ++to) {
    while (to < lines.length && lines[to] !== LF && lines[to] !== CR) to++
    let at = valueStart(lines, from, to, 'data')
    if (at < 0) continue
    while (at < to) joined[size++] = lines[at++]
    joined[size++] = LF
  }
  return joined.subarray(0, size - 1)
}
