import { type Codec, defineLayer } from '@wirestack/core'
import { decodeJson, encodeJson, JSON_RULES, type JsonOptions, jsonSettings } from './json-text.ts'

/**
 * Each value as one JSON text in UTF-8, written as `JSON.stringify` writes it.
 * `T` is your claim about the values. Put `validate(schema)` above to check it.
 */
export function json<T = unknown>(options: JsonOptions = {}): Codec<T> {
  const settings = jsonSettings('json', options, JSON_RULES)
  return defineLayer({
    name: 'json',
    above: 'value',
    below: 'message',
    content: 'json',
    encoder: (context) => ({ encode: (value: T): Uint8Array => encodeJson(context, value, settings) }),
    decoder: (context) => ({ decode: (message: Uint8Array): T => decodeJson(context, message, settings) as T }),
  })
}
