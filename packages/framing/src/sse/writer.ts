import { describe, encodeUtf8, type MessageEncoder, type StreamContext, type StreamWriter } from '@wirestack/core'
import type { SseEvent } from './event.ts'

const BLANK_LINE: Uint8Array = /* @__PURE__ */ new Uint8Array([0x0a, 0x0a])

/** Writes events. Nothing in a field can start another field or event: text that would is refused. */
export function sseWriter(
  context: StreamContext,
  codec: MessageEncoder<unknown, string> | undefined,
  until: string | undefined,
): StreamWriter<SseEvent<unknown>> {
  function checkText(name: string, value: unknown, forbidden: RegExp, advice: string = ''): string {
    if (typeof value !== 'string') {
      throw context.error('BAD_MESSAGE', name, `is ${describe(value)}, not a string${advice}`)
    }
    if (!forbidden.test(value) && value.isWellFormed()) return value
    throw context.error('BAD_MESSAGE', name, `has a character that it cannot carry: ${describe(value)}${advice}`)
  }

  function fieldsOf({ event, id, retry }: SseEvent<unknown>): string {
    let text = ''
    if (event !== undefined) text += `event: ${checkText('event', event, /[\r\n]/)}\n`
    if (id !== undefined) text += `id: ${checkText('id', id, /[\r\n\0]/)}\n`
    if (retry === undefined) return text
    if (Number.isSafeInteger(retry) && retry >= 0) return `${text}retry: ${retry}\n`
    throw context.error('BAD_MESSAGE', 'retry', `is ${describe(retry)}, not a count of milliseconds`)
  }

  function bytesOf(fields: string, data: unknown): Uint8Array {
    // A reader takes a CR for a line ending, and gives it back as LF.
    const text = checkText('data', data, /\r/, codec ? '' : '; send it with sse({ data: json() })')
    if (text === until) throw context.error('BAD_MESSAGE', 'data', `is ${describe(until)}, which ends the stream`)
    const bytes = encodeUtf8(`${fields}data: ${text.replaceAll('\n', '\ndata: ')}`)
    if (bytes.length > context.maxMessageBytes) throw context.tooLarge('event', bytes.length)
    return bytes
  }

  return {
    write(event, output) {
      if (typeof event !== 'object' || event === null || !('data' in event)) {
        throw context.error('BAD_MESSAGE', 'value', `is ${describe(event)}, not an event such as { data }`)
      }
      const fields = fieldsOf(event)
      const data = codec ? codec.encode(event.data) : event.data
      try {
        output.write(bytesOf(fields, data))
      } catch (error) {
        codec?.discard?.()
        throw error
      }
      output.write(BLANK_LINE)
    },
    ...(until !== undefined && { end: (output) => output.writeText(`data: ${until}\n\n`) }),
    close: () => codec?.close?.(),
  }
}
