// What the author of a layer writes. A layer knows nothing of streams, sockets or its neighbours.

import type { Content, LayerContext, ReaderContext, StreamContext } from './context.ts'
import type { AsciiText, ByteInput, ByteOutput, NOT_YET } from './input-output.ts'

/** What passes between two layers: a JavaScript value, one complete message of bytes, or bytes cut anywhere. */
export type Kind = 'value' | 'message' | 'stream'

/** How large a message may be, and what becomes of a larger one. */
export interface FrameLimits {
  /** The largest message to encode or decode, in bytes. Default 16 MiB. */
  maxMessageBytes?: number | undefined
  /**
   * What decoding does with a larger message. Default `error`, which is fatal. `skip` reports it once to
   * `onBadMessage`, and discards it without holding it in memory.
   */
  oversize?: 'error' | 'skip' | undefined
}

/** What any encoder or decoder of a layer may do to free resources. */
export interface Closable {
  /** Frees resources. It is called once, and nothing is called after it. */
  close?(): void
}

/** Encodes one item as one item. It must not keep or change the bytes that it is given. */
export interface MessageEncoder<Above, Below> extends Closable {
  /** Returns the encoded form of one item. */
  encode(item: Above): Below
  /**
   * An optional fast path for a codec. It returns the same message as `encode`, as well-formed text with no CR or LF.
   * It is used when the framer has `endText`.
   */
  encodeText?(item: Above): string
  /** Called when the last result never reached the wire. Later results must not depend on that one. */
  discard?(): void
  /** Called when the connection is quiet. Free any memory that you can allocate again later. */
  release?(): void
}

/** Decodes one item as one item. Throwing a `WireError` marks that one message as bad. */
export interface MessageDecoder<Above, Below> extends Closable {
  /** Returns the decoded form of one item. */
  decode(item: Below): Above
  /** A codec's fast path for a message that is all ASCII. `text` is a slice of a long string, so do not keep it. */
  decodeAscii?(text: string): Above
  /** True if a message can only be read after all earlier ones. A bad message then cannot be skipped. Default false. */
  readonly stateful?: boolean
}

/** Writes items to a stream. If `write` throws, the bytes that it wrote are taken back. */
export interface StreamWriter<Above> extends Closable {
  /** Writes one item to `output`. */
  write(item: Above, output: ByteOutput): void
  /**
   * An optional fast path for a framer, which is called in place of `write`. The text from the codec's `encodeText` is
   * already in `output`, and this only has to end the frame.
   */
  endText?(output: ByteOutput): void
  /** Writes whatever the peer needs to decode every item so far. */
  flush?(output: ByteOutput): void
  /** Writes the end of the stream. */
  end?(output: ByteOutput): void
  /** Called when the connection is flushed and quiet. Free any memory that you can allocate again later. */
  release?(): void
}

/** Reads items from a stream. */
export interface StreamReader<Above> extends Closable {
  /**
   * Reads one item. It either consumes and returns the item, or returns `NOT_YET`, or throws, which is fatal.
   *
   * It is called again whenever it has consumed some bytes and left others, when there are more bytes, and after the
   * input has ended. Bytes that it leaves unread stay in the input, and are `TRUNCATED` at the end. It may return a
   * view on the input but must never keep one.
   */
  read(input: ByteInput): Above | typeof NOT_YET
  /** True if the items are the input's own bytes, so those that nobody has read still belong to `rest()`. */
  readonly verbatim?: boolean
  /** True once the reader has found the end of its data, so the unread bytes are for `rest()` and not `TRUNCATED`. */
  readonly keepsRest?: boolean
  /** True if its data stopped with no proper end, so the layers above cannot trust an unterminated last item. */
  readonly cut?: boolean
  /** True once it has read a mark that ends the stream. Decoding then ends cleanly, and later input is ignored. */
  readonly streamEnded?: boolean
  /**
   * The line of the latest item or fault, counting from 1. This layer's errors give that line, and so do the errors of
   * the layers above.
   */
  readonly lineNumber?: number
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
  /** What its messages hold. By default they hold whatever came from above. */
  readonly content?: Content | undefined
  /** True for a framer that cannot carry binary messages. Default false. */
  readonly textOnly?: boolean | undefined
  /**
   * True if what it writes depends only on the item and `context.shared`. `broadcast` may then run it once for many
   * channels. Default false.
   */
  readonly stateless?: boolean | undefined
}

/** A layer that turns one item into one item. */
export interface MessageDefinition<Above extends Kind, Below extends Kind, A, B> extends Traits<Above, Below> {
  /** Makes the state for encoding one stream or connection. */
  encoder(context: LayerContext): MessageEncoder<A, B>
  /** Makes the state for decoding one stream or connection. */
  decoder(context: LayerContext): MessageDecoder<A, B>
}

/** A layer that writes to a stream and reads from one. */
export interface StreamDefinition<Above extends Kind, A, Read = A> extends Traits<Above, 'stream'> {
  /**
   * The user's limits, or `{}` for the defaults. The reader's context applies them, and a framer that declares them is
   * never given a larger message to write.
   */
  readonly limits?: FrameLimits | undefined
  /** Makes the writer for one stream or connection. */
  encoder(context: StreamContext): StreamWriter<A>
  /** Makes the reader for one stream or connection. */
  decoder(context: ReaderContext): StreamReader<Read>
}

/** A layer from messages to a stream. */
export type FramerDefinition = StreamDefinition<'message', Uint8Array, Uint8Array | AsciiText>

/** A layer as its author writes it. `T` is the type of its values, if it takes values. */
export type LayerDefinition<T = unknown> =
  | MessageDefinition<'value', 'value', T, unknown>
  | MessageDefinition<'value', 'message', T, Uint8Array>
  | MessageDefinition<'message', 'message', Uint8Array, Uint8Array>
  | StreamDefinition<'value', T>
  | FramerDefinition
  | StreamDefinition<'stream', Uint8Array>
