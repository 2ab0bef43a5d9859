// A first message over the default size limit stops every guess, so the search alone cannot tell it from noise.

import { JsonChecker, MAX_DEPTH } from '@wirestack/codecs'
import { isSpace, MAX_MESSAGE_BYTES } from '@wirestack/core'
import { outerLayers } from './guesses.ts'
import { type Capture, inflate, SEARCH_BYTES } from './trial.ts'

/** How far into a stream its first message may begin, behind a length or a header. */
const HEADER_BYTES: number = 128

function opensLongJson(stream: Uint8Array, at: number): boolean {
  if (!'[{"'.includes(String.fromCharCode(stream[at]))) return false
  const checker = new JsonChecker(MAX_DEPTH, true)
  checker.scan(stream.subarray(0, at + MAX_MESSAGE_BYTES), at)
  return checker.outcome === 'unfinished' && stream.length > at + MAX_MESSAGE_BYTES
}

function opensLongLine(stream: Uint8Array): boolean {
  const line = stream.subarray(0, MAX_MESSAGE_BYTES + 1)
  return line.length > MAX_MESSAGE_BYTES && line.every((byte) => byte >= 0x20 || (isSpace(byte) && byte !== 0x0a))
}

/** Names the limit, if the capture begins with JSON or a line of text that is over it. */
export function oversizeIn(capture: Capture): string | undefined {
  for (const outer of outerLayers(capture)) {
    const { head } = inflate(capture, outer, SEARCH_BYTES)
    const jsonAt = head.subarray(0, HEADER_BYTES).findIndex((_byte, at) => opensLongJson(head, at))
    const isLine = opensLongLine(head)
    if (jsonAt < 0 && !isLine) continue
    const framer = jsonAt === 0 ? (isLine ? 'json,lines' : 'json-values') : jsonAt < 0 ? 'text,lines' : undefined
    const example = framer && [`${framer}:maxMessageBytes=${16 * MAX_MESSAGE_BYTES}`, outer].filter(Boolean).join()
    const unit = framer?.endsWith('lines') ? 'line' : 'JSON message'
    const problem = `the first ${unit} is over ${MAX_MESSAGE_BYTES >> 20} MiB, the default of maxMessageBytes`
    return `${problem}; raise that on the framer${example ? `, as in ${example}` : ''}`
  }
  return undefined
}
