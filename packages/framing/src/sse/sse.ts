import { checkOptions, defineLayer, FRAME_RULES, type FrameLimits, type Layer, type Rule } from '@wirestack/core'
import { dataCodec, dataDecoder, dataEncoder } from './data-codec.ts'
import type { SseEvent } from './event.ts'
import { SseReader } from './reader.ts'
import { sseWriter } from './writer.ts'

/** The options of `sse`. `maxMessageBytes` counts all the lines of an event. */
export interface SseOptions<Data = string> extends FrameLimits {
  /** The codec of each event's data, such as `json()`. By default the data is a string. */
  data?: Layer<Data> | undefined
  /** The data of the event that ends the stream, such as `'[DONE]'`. A stream that stops without it is `TRUNCATED`. */
  until?: string | undefined
}

const ONE_LINE: Rule = ['one line of text', (value) => typeof value === 'string' && /^[^\r\n]+$/.test(value)]

/**
 * Server-Sent Events, as the HTML standard defines them (section 9.2). Lines may end with LF, CRLF or CR, and comments
 * and unknown fields are ignored. An `id` or `retry` in a block with no data is given with the next event.
 *
 * ```text
 * event: reading
 * id: 7
 * data: first line          is    { event: 'reading', id: '7', data: 'first line\nsecond line' }
 * data: second line
 * (a blank line)
 * ```
 */
export function sse<Data = string>(options: SseOptions<Data> = {}): Layer<SseEvent<Data>, { value: 'stream' }> {
  checkOptions('sse', options, { ...FRAME_RULES, data: ['a codec', () => true], until: ONE_LINE })
  const { data, until } = options
  const codec = data === undefined ? undefined : dataCodec(data)
  return defineLayer<SseEvent<Data>>({
    name: 'sse',
    above: 'value',
    below: 'stream',
    limits: options,
    encoder: (context) => sseWriter(context, codec && dataEncoder(codec, context), until),
    decoder: (context) => new SseReader<Data>(context, codec && dataDecoder(codec, context), until),
  })
}
