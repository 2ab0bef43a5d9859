import {
  type ByteOutput,
  describe,
  encodeUtf8,
  type MessageEncoder,
  type StreamContext,
  type StreamWriter,
} from '@wirestack/core'
import type { SseEvent } from './event.ts'
import { FIELD_NAMES } from './fields.ts'

type Block = Partial<SseEvent<unknown>>

const BLANK_LINE: Uint8Array = /* @__PURE__ */ new Uint8Array([0x0a, 0x0a])

/** Writes events, and blocks with no data. Nothing in a field can start another field or event: text that would is refused. */
export function sseWriter(
  context: StreamContext,
  codec: MessageEncoder<unknown, string> | undefined,
  until: string | undefined,
): StreamWriter<Block> {
  function checkText(name: string, value: unknown, forbidden: RegExp, advice: string = ''): string {
    if (typeof value !== 'string') {
      throw context.error('BAD_MESSAGE', name, `is ${describe(value)}, not a string${advice}`)
    }
    if (!forbidden.test(value) && value.isWellFormed()) return value
    throw context.error('BAD_MESSAGE', name, `has a character that it cannot carry: ${describe(value)}${advice}`)
  }

  function fieldsOf({ comment, event, id, retry }: Block): string {
    let text = typeof comment === 'string' ? `: ${comment.replace(/\r\n?|\n/g, '\n: ')}\n` : ''
    if (event !== undefined) text += `event: ${checkText('event', event, /[\r\n]/)}\n`
    if (id !== undefined) text += `id: ${checkText('id', id, /[\r\n\0]/)}\n`
    if (retry === undefined) return text
    if (Number.isSafeInteger(retry) && retry >= 0) return `${text}retry: ${retry}\n`
    throw context.error('BAD_MESSAGE', 'retry', `is ${describe(retry)}, not a count of milliseconds`)
  }

  function dataLinesOf(data: unknown): string {
    // A reader takes a CR for a line ending, and gives it back as LF.
    const text = checkText('data', data, /\r/, codec ? '' : '; send it with sse({ data: json() })')
    if (text === until) throw context.error('BAD_MESSAGE', 'data', `is ${describe(until)}, which ends the stream`)
    return `data: ${text.replaceAll('\n', '\ndata: ')}`
  }

  /** A value with other keys and no `data` is most likely the data itself, which would be lost. */
  function linesWithoutData(block: Block): string {
    const isObject = Object(block) === block
    const stray = Object.keys(isObject ? block : {}).find((key) => key !== 'comment' && !FIELD_NAMES.includes(key))
    const fields = isObject && stray === undefined ? fieldsOf(block) : ''
    if (fields !== '') return fields.slice(0, -1)
    const found = stray === undefined ? `is ${describe(block)},` : `has ${describe(stray)} and no data, so it is`
    throw context.error('BAD_MESSAGE', 'value', `${found} not an event such as { data } or { comment }`)
  }

  function writeBlock(lines: string, output: ByteOutput): void {
    const bytes = encodeUtf8(lines)
    if (bytes.length > context.maxMessageBytes) throw context.tooLarge('event', bytes.length)
    output.write(bytes)
    output.write(BLANK_LINE)
  }

  return {
    write(event, output) {
      if (typeof event !== 'object' || event === null || !('data' in event)) {
        return writeBlock(linesWithoutData(event), output)
      }
      const fields = fieldsOf(event)
      const data = codec ? codec.encode(event.data) : event.data
      try {
        writeBlock(fields + dataLinesOf(data), output)
      } catch (error) {
        codec?.discard?.()
        throw error
      }
    },
    ...(until !== undefined && { end: (output) => output.writeText(`data: ${until}\n\n`) }),
    close: () => codec?.close?.(),
  }
}
