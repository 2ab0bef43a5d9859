// The layers of an event's data run in the context of `sse` itself. Their errors therefore give the event's place in
// the stream, and what they charge reaches a channel's memory budget.

import {
  decodeUtf8,
  type Kind,
  type Layer,
  type LayerContext,
  type MessageDecoder,
  type MessageDefinition,
  type MessageEncoder,
  stackOf,
  WireError,
} from '@wirestack/core'

/** The layers of a codec, application side first. */
export type DataCodec = readonly MessageDefinition<Kind, Kind, unknown, unknown>[]

export interface DataDecoder extends MessageDecoder<unknown, Uint8Array> {
  readonly holdsJson: boolean
}

/** Throws `BAD_STACK` unless `layer` turns values into text. */
export function dataCodec(layer: Layer): DataCodec {
  const codec = stackOf('sse', layer).steps.map(({ definition }) => definition) as DataCodec
  if (layer.above === 'value' && layer.below === 'message' && contentOf(codec) !== 'binary') return codec
  throw new WireError('BAD_STACK', 'sse', `data must be a codec that writes text, such as json(), not ${layer.name}`)
}

function contentOf(codec: DataCodec): string | undefined {
  return codec.findLast(({ content }) => content)?.content
}

export function dataEncoder(codec: DataCodec, context: LayerContext): MessageEncoder<unknown, string> {
  const encoders = codec.map((definition) => definition.encoder(context))
  const [last] = encoders.slice(-1)
  const upper = encoders.slice(0, -1)
  return {
    encode(data) {
      const item = upper.reduce((value, encoder) => encoder.encode(value), data)
      const text = last.encodeText ? last.encodeText(item) : decodeUtf8(last.encode(item) as Uint8Array)
      if (text === undefined) throw context.error('BAD_MESSAGE', 'data', 'is not UTF-8, as all of an event must be')
      return text
    },
    discard() {
      for (const encoder of encoders) encoder.discard?.()
    },
    close() {
      for (const encoder of encoders) encoder.close?.()
    },
  }
}

export function dataDecoder(codec: DataCodec, context: LayerContext): DataDecoder {
  const decoders = codec.map((definition) => definition.decoder(context)).reverse()
  const [first, ...upper] = decoders
  const decodeAscii = first.decodeAscii?.bind(first)
  const finish = (item: unknown): unknown => upper.reduce((value, decoder) => decoder.decode(value), item)
  return {
    holdsJson: contentOf(codec) === 'json',
    stateful: decoders.some(({ stateful }) => stateful),
    decode: (message) => finish(first.decode(message)),
    ...(decodeAscii && { decodeAscii: (text) => finish(decodeAscii(text)) }),
    close() {
      for (const decoder of decoders) decoder.close?.()
    },
  }
}
