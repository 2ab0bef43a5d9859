import {
  type BuiltInDecoder,
  type Codec,
  defineLayer,
  MAX_OBJECTS,
  type MessageDecoder,
  type MessageEncoder,
} from '@wirestack/core'
import { decodeJson, encodeJson, JSON_RULES, type JsonOptions, jsonSettings, stringify } from './json-text.ts'
import { lineParser } from './line-parser.ts'

/**
 * A codec that writes each value as one JSON text in UTF-8, as `JSON.stringify` does.
 *
 * The type `T` is not checked at run time. To check the values, put {@link validate} above this layer.
 *
 * @example
 * ```ts
 * import { decodeAll, json, lines, stack } from 'wirestack'
 *
 * const layer = stack(json<{ celsius: number }>(), lines())
 * const [reading] = decodeAll(layer, Buffer.from('{"celsius":21.5}\n'))
 * console.log(reading.celsius) // => 21.5
 * ```
 */
export function json<T = unknown>(options: JsonOptions = {}): Codec<T> {
  const settings = jsonSettings('json', options, JSON_RULES)
  const parser = lineParser(settings)
  return defineLayer({
    name: 'json',
    above: 'value',
    below: 'message',
    content: 'json',
    ...{ [MAX_OBJECTS]: options.maxObjects },
    stateless: true,
    encoder: (context): MessageEncoder<T, Uint8Array> => ({
      encode: (value) => encodeJson(context, value, settings),
      encodeText: (value) => stringify(context, value, settings),
    }),
    decoder: (context): MessageDecoder<T, Uint8Array> & BuiltInDecoder => ({
      lineParser: parser,
      decodeAscii: (text) => decodeJson(context, text, settings) as T,
      decode: (message) => decodeJson(context, message, settings) as T,
    }),
  })
}
