import { FRAME_RULES } from '../options/limits.ts'
import { checkArgument, checkOptions, ofType, oneOf } from '../options/options.ts'
import { Stack } from '../stack/stack.ts'
import type { FramerDefinition, Kind, LayerDefinition, MessageDefinition, StreamDefinition } from './definition.ts'
import type { Bytes, Layer, Shape } from './layer.ts'

/** The definition of a layer from messages to messages. */
type OnMessages = MessageDefinition<'message', 'message', Uint8Array, Uint8Array>
/** The definition of a layer from a stream to a stream. */
type OnStream = StreamDefinition<'stream', Uint8Array>
/** Declares that a layer's messages are text. */
type MakesText = {
  /** What the layer's messages hold. */
  readonly content: 'text' | 'json'
}

const KINDS: Kind[] = ['value', 'message', 'stream']

/**
 * Makes a layer of your own. It stacks with the built-in ones, which are made the same way, and works in every adapter.
 * `above` and `below` say which kind of layer it is. This form makes a framer, from messages to a stream.
 *
 * @example
 * ```ts
 * import { decodeAll, defineLayer, NOT_YET, stack, text } from 'wirestack'
 *
 * const pairs = defineLayer({
 *   name: 'pairs',
 *   above: 'message',
 *   below: 'stream',
 *   encoder: () => ({ write: (message, output) => output.write(message) }),
 *   decoder: () => ({ read: (input) => (input.length < 2 ? NOT_YET : input.take(2)) }),
 * })
 * console.log(decodeAll(stack(text(), pairs), Buffer.from('enfrde'))) // => [ 'en', 'fr', 'de' ]
 * ```
 */
export function defineLayer<S extends Shape = { message: 'stream'; binary: 'stream' }>(
  framer: FramerDefinition,
): Layer<Bytes, S>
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
/** Makes a layer that turns any message into text, as base64 does, so that `lines()` can carry it. */
export function defineLayer<S extends Shape = { message: 'message'; binary: 'message' }>(
  onMessages: OnMessages & MakesText,
): Layer<Bytes, S>
/** Makes a layer from messages to messages. */
export function defineLayer<S extends Shape = { message: 'message'; binary: 'binary' }>(
  onMessages: OnMessages,
): Layer<Bytes, S>
/** Makes a layer from a stream to a stream. */
export function defineLayer<S extends Shape = { stream: 'stream' }>(onStream: OnStream): Layer<Bytes, S>
/** Makes a layer that turns messages into text above a framer, and works on the stream below one. */
export function defineLayer<S extends Shape = { message: 'message'; binary: 'message'; stream: 'stream' }>(
  onMessages: OnMessages & MakesText,
  onStream: OnStream,
): Layer<Bytes, S>
/** Makes a layer that works on messages above a framer, and on the stream below one. */
export function defineLayer<S extends Shape = { message: 'message'; binary: 'binary'; stream: 'stream' }>(
  onMessages: OnMessages,
  onStream: OnStream,
): Layer<Bytes, S>
export function defineLayer(...definitions: LayerDefinition[]): Layer {
  return new Stack([definitions.map(checked)])
}

function checked(definition: LayerDefinition): LayerDefinition {
  const required = {
    name: ofType('string'),
    above: oneOf(...KINDS),
    below: oneOf(...KINDS.slice(Math.max(0, KINDS.indexOf(definition?.above)))),
    encoder: ofType('function'),
    decoder: ofType('function'),
  }
  checkOptions('defineLayer', definition, {
    ...required,
    content: oneOf('json', 'text', 'binary'),
    textOnly: ofType('boolean'),
    stateless: ofType('boolean'),
    ...(definition?.below === 'stream' && { limits: ofType('object') }),
  })
  for (const [name, rule] of Object.entries(required)) {
    checkArgument('defineLayer', name, definition[name as 'name'], rule)
  }
  if (definition.below !== 'stream' || !definition.limits) return definition

  // `limits` is usually the user's whole options object, which has other keys and may change later.
  const { maxMessageBytes, oversize } = definition.limits
  const limits = { maxMessageBytes, oversize }
  checkOptions(definition.name, limits, FRAME_RULES)
  return Object.setPrototypeOf({ ...definition, limits }, definition)
}
