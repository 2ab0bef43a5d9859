// Encoding with a flush for each message. This runs in Chromium too, so it imports nothing of Node's.

import { type DeflateOptions, deflate, type Encoder, json, type Layer, lengthPrefix, lines, stack } from 'wirestack'

/** Per-message mode if there is a dictionary, and stream mode if not. Streams are read without their ends. */
export function compressing(dictionary: Uint8Array | undefined, engine?: DeflateOptions['engine']): Layer {
  return dictionary
    ? stack(json(), deflate({ dictionary, engine }), lengthPrefix())
    : stack(json(), lines(), deflate({ engine, unfinished: 'allow' }))
}

/** Gives each value to the next of the encoders, starting at `first`, and passes on the one chunk that comes out. */
export function flushEach(
  encoders: Encoder<unknown>[],
  first: number,
  values: unknown[],
  receive: (chunk: Uint8Array) => void,
): void {
  for (let i = 0; i < values.length; i++) {
    const encoder = encoders[(first + i) % encoders.length]
    encoder.write(values[i])
    encoder.flush()
    for (const chunk of encoder) receive(chunk)
  }
}

/** The chunks of the values on one new encoder. */
export function flushedChunks(layer: Layer, values: unknown[]): Uint8Array[] {
  const encoder = layer.encoder()
  const chunks: Uint8Array[] = []
  flushEach([encoder], 0, values, (chunk) => chunks.push(chunk))
  encoder.close()
  return chunks
}
