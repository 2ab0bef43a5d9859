import type { Kind, LayerDefinition, MessageDefinition, StreamDefinition } from './contract.ts'
import type { Layer, Shape } from './layer.ts'
import { checkArgument, checkOptions, ofType, oneOf } from './options.ts'
import { Stack } from './stack.ts'

const KINDS: Kind[] = ['value', 'message', 'stream']

/**
 * Makes a layer. It stacks with the built-in ones, which are made the same way, and works in every adapter.
 * `above` and `below` say which kind of layer it is. This one is a framer:
 *
 * ```ts
 * const records = defineLayer({
 *   name: 'records',
 *   above: 'message',
 *   below: 'stream',
 *   encoder: () => ({ write: (message, output) => output.write(message) }),
 *   decoder: () => ({ read: (input) => (input.length < 8 ? NOT_YET : input.take(8)) }),
 * })
 * ```
 */
export function defineLayer<S extends Shape = { message: 'stream'; binary: 'stream' }>(
  framer: StreamDefinition<'message', Uint8Array>,
): Layer<Uint8Array, S>
/** Makes a codec, from values to messages. */
export function defineLayer<T, S extends Shape = { value: 'message' }>(
  codec: MessageDefinition<'value', 'message', T, Uint8Array>,
): Layer<T, S>
/** Makes a layer from values to values. */
export function defineLayer<T, S extends Shape = { value: 'value' }>(
  converter: MessageDefinition<'value', 'value', T, unknown>,
): Layer<T, S>
/** Makes a codec that frames its own values. */
export function defineLayer<T, S extends Shape = { value: 'stream' }>(codec: StreamDefinition<'value', T>): Layer<T, S>
/** Makes a layer from messages to messages. */
export function defineLayer<S extends Shape = { message: 'message'; binary: 'binary' }>(
  onMessages: MessageDefinition<'message', 'message', Uint8Array, Uint8Array>,
): Layer<Uint8Array, S>
/** Makes a layer from a stream to a stream. */
export function defineLayer<S extends Shape = { stream: 'stream' }>(
  onStream: StreamDefinition<'stream', Uint8Array>,
): Layer<Uint8Array, S>
/** Makes a layer that works on messages above a framer, and on the stream below one. */
export function defineLayer<S extends Shape = { message: 'message'; binary: 'binary'; stream: 'stream' }>(
  onMessages: MessageDefinition<'message', 'message', Uint8Array, Uint8Array>,
  onStream: StreamDefinition<'stream', Uint8Array>,
): Layer<Uint8Array, S>
export function defineLayer(...definitions: LayerDefinition[]): Layer {
  for (const definition of definitions) {
    const rules = {
      name: ofType('string'),
      above: oneOf(...KINDS),
      below: oneOf(...KINDS.slice(Math.max(0, KINDS.indexOf(definition?.above)))),
      encoder: ofType('function'),
      decoder: ofType('function'),
    }
    checkOptions('defineLayer', definition, {
      ...rules,
      content: oneOf('json', 'text', 'binary'),
      textOnly: ofType('boolean'),
    })
    for (const [name, rule] of Object.entries(rules))
      checkArgument('defineLayer', name, definition[name as 'name'], rule)
  }
  return new Stack([definitions])
}
