// The fast path between JSON and its framer: a message travels as a string, which saves a view and a copy of it.
// These hooks are not part of the public contract. Where either layer lacks one, the message travels as bytes.

import type { ByteQueue } from './byte-queue.ts'
import type { ByteSink } from './byte-sink.ts'
import type { ByteInput } from './contract.ts'

/** A codec's encoder that can give its message as well-formed text with no line ending in it. */
export interface TextEncoding {
  encodeText(value: unknown): string
}

/** A framer's writer that can take such text. It returns the size of the message. */
export interface TextWriting {
  writeText(text: string, output: ByteSink): number
}

/** A codec's decoder whose `decode` also takes an ASCII message as a string, which it parses and does not keep. */
export interface TextDecoding {
  readonly takesText: true
}

/** The next `size` bytes, for a framer to pass on unseen: they are a string if the layer above can take one. */
export function peekMessage(input: ByteInput, size: number): Uint8Array {
  const queue = input as ByteQueue
  return ((queue.givesText ? queue.peekAscii(size) : undefined) ?? queue.peek(size)) as Uint8Array
}
