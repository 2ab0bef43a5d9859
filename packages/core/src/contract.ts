// Everything that the author of a layer needs to know. A layer knows nothing of streams, sockets or its neighbours.

import type { WireError, WireErrorCode } from './wire-error.ts'

/** What passes between two layers: a JavaScript value, one complete message of bytes, or bytes cut anywhere. */
export type Kind = 'value' | 'message' | 'stream'

/** What a layer's messages hold. A framer that scans for a delimiter cannot carry `binary`. */
export type Content = 'json' | 'text' | 'binary'

/** What a stream reader returns when the input holds no complete item yet. */
export const NOT_YET: unique symbol = Symbol('NOT_YET')

/** The bytes that a stream reader has received and not consumed. Positions count from the first of them. */
export interface ByteInput {
  /** How many bytes are unread. */
  readonly length: number
  /** The place of the first unread byte in the whole stream. */
  readonly offset: number
  /** True once no byte will follow the unread ones. */
  readonly ended: boolean
  /** True if the input ended with its connection, so the end proves nothing about an unterminated item. */
  readonly cut: boolean
  /** For scanning: the unread bytes are `bytes[start]` to the end of `bytes`. Both change between reads. */
  readonly bytes: Uint8Array
  /** Where the unread bytes begin in `bytes`. */
  readonly start: number
  /** A view of up to `count` unread bytes. */
  peek(count: number): Uint8Array
  /** Consumes `count` bytes, which must be there, and gives a view of them. */
  take(count: number): Uint8Array
  /** Consumes `count` bytes, which must be there. */
  skip(count: number): void
  /** The position of `needle` at or after `from`, or -1. Asking again for the same needle searches only new bytes. */
  find(needle: Uint8Array, from?: number): number
}

/** Where a stream writer puts its bytes. Each call copies. */
export interface ByteOutput {
  /** Appends bytes. */
  write(bytes: Uint8Array): void
  /** Appends the low 8 bits of `byte`. */
  writeByte(byte: number): void
  /** Appends text as UTF-8. */
  writeText(text: string): void
}

/** What one encoder or decoder of a layer knows of its surroundings. */
export interface LayerContext {
  /** What the layers above put in messages, where they say so. */
  readonly content: Content | undefined
  /** State that the encoder and the decoder of one channel have in common. */
  readonly shared: Map<unknown, unknown>
  /**
   * An error that reads `layer: subject at offset N problem`. The offset is that of the current message, or of the
   * first unread byte, unless `details` gives another.
   */
  error(
    code: WireErrorCode,
    subject: string,
    problem: string,
    details?: { offset?: number; cause?: unknown },
  ): WireError
  /** For stream readers: gives up one message while the framing stays sound. Throws unless the user skips such. */
  report(error: WireError): void
  /**
   * For codecs, before they build a value: tells a channel's memory budget how many bytes of heap it will take.
   * `estimate` is called only where the answer can matter. Throws `TOO_LARGE` if there is no room.
   */
  charge<Message extends { readonly length: number }>(message: Message, estimate: (message: Message) => number): void
}

/** What any encoder or decoder of a layer may do to free resources. */
export interface Closable {
  /** Frees resources. It is called once, and nothing is called after it. */
  close?(): void
}

/** Encodes one item as one item. It must not keep or change the bytes that it is given. */
export interface MessageEncoder<Above, Below> extends Closable {
  encode(item: Above): Below
  /** The last result never reached the wire, so later results must not depend on it. */
  discard?(): void
  /** The connection is quiet: frees what can be made again. */
  release?(): void
}

/** Decodes one item as one item. Throwing a `WireError` marks that one message as bad. */
export interface MessageDecoder<Above, Below> extends Closable {
  decode(item: Below): Above
  /** True if a message can only be read after all earlier ones, which makes every loss fatal. */
  readonly stateful?: boolean
}

/** Writes items to a stream. If `write` throws, the bytes that it wrote are taken back. */
export interface StreamWriter<Above> extends Closable {
  write(item: Above, output: ByteOutput): void
  /** Writes whatever the peer needs to decode every item so far. */
  flush?(output: ByteOutput): void
  /** Writes the end of the stream. */
  end?(output: ByteOutput): void
  /** The connection is flushed and quiet: frees what can be made again. */
  release?(): void
}

/** Reads items from a stream. */
export interface StreamReader<Above> extends Closable {
  /**
   * Has three outcomes: it consumes and returns one item, returns `NOT_YET`, or throws, which is fatal.
   * It is called again whenever there are more bytes, and after the input has ended. Bytes that it leaves unread
   * stay in the input, and are `TRUNCATED` at the end. It may return a view on the input but must never keep one.
   */
  read(input: ByteInput): Above | typeof NOT_YET
  /** True if the items are the input's own bytes, so those that nobody has read still belong to `rest()`. */
  readonly verbatim?: boolean
  /** True once the reader has found the end of its data, so the unread bytes are for `rest()` and not `TRUNCATED`. */
  readonly keepsRest?: boolean
  /** How many bytes it has consumed and still holds, which count against a channel's memory budget. */
  readonly heldBytes?: number
}

/** What every layer declares. */
export interface Traits<Above extends Kind, Below extends Kind> {
  /** The name in errors, in kebab case. */
  readonly name: string
  /** What the layer encodes. */
  readonly above: Above
  /** What it encodes that as. */
  readonly below: Below
  /** What its messages hold. Left out, they hold whatever came from above. */
  readonly content?: Content
  /** True for a framer that cannot carry binary messages. */
  readonly textOnly?: boolean
}

/** A layer that turns one item into one item. */
export interface MessageDefinition<Above extends Kind, Below extends Kind, A, B> extends Traits<Above, Below> {
  encoder(context: LayerContext): MessageEncoder<A, B>
  decoder(context: LayerContext): MessageDecoder<A, B>
}

/** A layer that writes to a stream and reads from one. */
export interface StreamDefinition<Above extends Kind, A> extends Traits<Above, 'stream'> {
  encoder(context: LayerContext): StreamWriter<A>
  decoder(context: LayerContext): StreamReader<A>
}

/** A layer as its author writes it. `T` is the type of its values, if it takes values. */
export type LayerDefinition<T = unknown> =
  | MessageDefinition<'value', 'value', T, unknown>
  | MessageDefinition<'value', 'message', T, Uint8Array>
  | MessageDefinition<'message', 'message', Uint8Array, Uint8Array>
  | StreamDefinition<'value', T>
  | StreamDefinition<'message', Uint8Array>
  | StreamDefinition<'stream', Uint8Array>
