import {
  checkOptions,
  defineLayer,
  FRAME_RULES,
  type FrameLimits,
  type Layer,
  ofType,
  type Rule,
} from '@wirestack/core'
import { dataCodec, dataDecoder, dataEncoder } from './data-codec.ts'
import type { SseEvent } from './event.ts'
import { SseReader } from './reader.ts'
import { sseWriter } from './writer.ts'

/** The options of `sse`. `maxMessageBytes` counts all the lines of an event. */
export interface SseOptions<Data = string, All extends boolean = false> extends FrameLimits {
  /** The codec of each event's data, such as `json()`. By default the data is a string. */
  data?: Layer<Data> | undefined
  /**
   * The data of the event that ends the stream, such as `'[DONE]'`. A stream that stops without it is `TRUNCATED`. By
   * default no such event is expected.
   */
  until?: string | undefined
  /**
   * Also gives comments, and blocks that have no data. `data` is then optional in the type of the values. Default
   * false.
   */
  all?: All | undefined
  /**
   * Makes a line a `BAD_MESSAGE` if it is not a field that the standard defines. Default false: such a line is ignored.
   */
  strict?: boolean | undefined
}

const ONE_LINE: Rule = ['one line of text', (value) => typeof value === 'string' && /^[^\r\n]+$/.test(value)]

/**
 * With `all: true`, reads Server-Sent Events together with their comments and the blocks that have no data, such as
 * `{ id, retry }`.
 */
export function sse<Data = string>(
  options: SseOptions<Data, boolean> & {
    /** Also gives comments, and blocks that have no data. */
    all: boolean
  },
): Layer<Partial<SseEvent<Data>>, { value: 'stream' }>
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
 *
 * @example
 * ```ts
 * import { decodeAll, json, sse } from 'wirestack'
 *
 * const body = Buffer.from('event: reading\ndata: {"celsius":21.5}\n\n')
 * const [{ event, data }] = decodeAll(sse({ data: json() }), body)
 * console.log(event, data) // => reading { celsius: 21.5 }
 * ```
 */
export function sse<Data = string>(options?: SseOptions<Data>): Layer<SseEvent<Data>, { value: 'stream' }>
export function sse<Data>(
  options: SseOptions<Data, boolean> = {},
): Layer<Partial<SseEvent<Data>>, { value: 'stream' }> {
  checkOptions('sse', options, {
    ...FRAME_RULES,
    data: ['a codec', () => true],
    until: ONE_LINE,
    all: ofType('boolean'),
    strict: ofType('boolean'),
  })
  const { data, until, all = false, strict = false } = options
  const codec = data === undefined ? undefined : dataCodec(data)
  return defineLayer<Partial<SseEvent<Data>>>({
    name: 'sse',
    above: 'value',
    below: 'stream',
    limits: options,
    stateless: codec?.every(({ stateless }) => stateless) ?? true,
    encoder: (context) => sseWriter(context, codec && dataEncoder(codec, context), until),
    decoder: (context) => new SseReader<Data>(context, codec && dataDecoder(codec, context), { until, all, strict }),
  })
}
