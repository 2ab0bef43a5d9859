// Everything that the author of a layer needs to know. A layer knows nothing of streams, sockets or its neighbours.

import type { WireError, WireErrorCode } from './wire-error.ts'

/** What passes between two layers: a JavaScript value, one complete message of bytes, or bytes cut anywhere. */
export type Kind = 'value' | 'message' | 'stream'

/** What a layer's messages hold. A framer that scans for a delimiter cannot carry `binary`. */
export type Content = 'json' | 'text' | 'binary'

/** What a stream reader returns when the input holds no complete item yet. */
export const NOT_YET: unique symbol = Symbol('NOT_YET')

/** A message that `peekMessage` has already made a string, because it is ASCII and the codec has `decodeAscii`. */
export type AsciiText = string & { readonly '~ascii': true }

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

/** The bytes that a stream reader has received and not consumed. Positions count from the first of them. */
export interface ByteInput {
  /** How many bytes are unread. */
  readonly length: number
  /** The place of the first unread byte in the whole stream. */
  readonly offset: number
  /** True once no byte will follow the unread ones. */
  readonly ended: boolean
  /** True if the input just stopped, as a connection does, so the end proves nothing about an unterminated item. */
  readonly cut: boolean
  /** For scanning: the unread bytes are `bytes[start]` to the end of `bytes`. Both change between reads. */
  readonly bytes: Uint8Array
  /** Where the unread bytes begin in `bytes`. */
  readonly start: number
  /** A view of up to `count` unread bytes. */
  peek(count: number): Uint8Array
  /**
   * The unread bytes from position `from` up to `to` as text, if they are ASCII and that is faster than decoding them.
   * The text is a slice of a string of up to 16 KiB, and keeps all of that alive.
   */
  peekAscii(from: number, to: number): AsciiText | undefined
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

/** What `context.error` can add to an error. */
export interface ErrorDetails {
  offset?: number | undefined
  cause?: unknown
  found?: Uint8Array | undefined
}

/** What one encoder or decoder of a layer knows of its surroundings. */
export interface LayerContext {
  /** What the layers above put in messages, where they say so. */
  readonly content: Content | undefined
  /** State that the encoder and the decoder of one channel have in common. */
  readonly shared: Map<unknown, unknown>
  /**
   * An error that reads `layer: subject at offset N problem`. The offset is that of the current message, or of the
   * first unread byte, unless `details` gives another. `found` is unexpected input: the error quotes its first bytes,
   * and names the protocol that they look like.
   */
  error(code: WireErrorCode, subject: string, problem: string, details?: ErrorDetails): WireError
  /** For stream readers: gives up one message while the framing stays sound. Throws unless the user skips such. */
  report(error: WireError): void
  /**
   * For codecs, before they build a value: tells a channel's memory budget how many bytes of heap it will take.
   * `estimate` is called only where the answer can matter. Throws `TOO_LARGE` if there is no room.
   */
  charge<Message extends { readonly length: number }>(message: Message, estimate: (message: Message) => number): void
}

/** The context of a layer that writes or reads a stream. */
export interface StreamContext extends LayerContext {
  /** The limit that the layer declared in `limits`, or else 16 MiB. */
  readonly maxMessageBytes: number
  /** The `TOO_LARGE` error for a `unit`, such as "frame". Leave `size` out when the unit's end is not in sight. */
  tooLarge(unit: string, size?: number, hint?: string): WireError
}

/**
 * Where a message ends, counted from the first unread byte: after so many bytes, after a delimiter, or where a function
 * says. The function is called as input arrives, and once more when it has ended. It consumes the bytes that belong to
 * the message, and returns true when it has consumed the last.
 */
export type MessageEnd = number | Uint8Array | ((input: ByteInput) => boolean)

/** The context of a stream reader. Its methods look at the reader's input, and apply the layer's `limits`. */
export interface ReaderContext extends StreamContext {
  /** True under `oversize: 'skip'`. */
  readonly skipsOversize: boolean
  /** What to return while a header is incomplete. Throws `TRUNCATED` if one has begun and the input has ended. */
  awaitHeader(): typeof NOT_YET
  /**
   * For a frame that states its size: true if its `header` bytes, its message of `size` bytes and its `trailer` bytes
   * have all arrived. Otherwise return `NOT_YET`. A message over the limit goes to `dropOversize`.
   */
  hasFrame(header: number, size: number, trailer?: number): boolean
  /**
   * For a frame that ends with `delimiter`: the count of bytes before that. If it is -1, return `NOT_YET`. A frame of
   * more than `most` bytes goes to `dropOversize`. Give `most` if escapes can make a frame larger than its message.
   */
  findEnd(delimiter: Uint8Array, most?: number): number
  /**
   * Gives up the message at the front of the input as over the limit. That is fatal by default. Under
   * `oversize: 'skip'` it is reported, and the next `read` starts after its `end`. Return the result from `read`.
   */
  dropOversize(unit: string, end: MessageEnd, size?: number, hint?: string): typeof NOT_YET
  /** Like `input.peek`, for a message that `read` returns unseen. It is text where that is faster for the codec. */
  peekMessage(size: number): Uint8Array | AsciiText
  /** Zeroed memory in which to build a message. For a short one it is several times as fast as `new Uint8Array`. */
  allocate(size: number): Uint8Array
}

/** What any encoder or decoder of a layer may do to free resources. */
export interface Closable {
  /** Frees resources. It is called once, and nothing is called after it. */
  close?(): void
}

/** Encodes one item as one item. It must not keep or change the bytes that it is given. */
export interface MessageEncoder<Above, Below> extends Closable {
  encode(item: Above): Below
  /** A codec's fast path: the same message as well-formed text with no CR or LF. It pairs with a framer's `endText`. */
  encodeText?(item: Above): string
  /** The last result never reached the wire, so later results must not depend on it. */
  discard?(): void
  /** The connection is quiet: frees what can be made again. */
  release?(): void
}

/** Decodes one item as one item. Throwing a `WireError` marks that one message as bad. */
export interface MessageDecoder<Above, Below> extends Closable {
  decode(item: Below): Above
  /** A codec's fast path for a message that is all ASCII. `text` is a slice of a long string, so do not keep it. */
  decodeAscii?(text: string): Above
  /** True if a message can only be read after all earlier ones, which makes every loss fatal. */
  readonly stateful?: boolean
}

/** Writes items to a stream. If `write` throws, the bytes that it wrote are taken back. */
export interface StreamWriter<Above> extends Closable {
  write(item: Above, output: ByteOutput): void
  /** A framer's fast path, in place of `write`: a codec's `encodeText` is already in `output`, and this ends the frame. */
  endText?(output: ByteOutput): void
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
  /** The line of its latest item or fault, counting from 1. Its errors give that, and so do those of the layers above. */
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
  /** What its messages hold. Left out, they hold whatever came from above. */
  readonly content?: Content | undefined
  /** True for a framer that cannot carry binary messages. */
  readonly textOnly?: boolean | undefined
}

/** A layer that turns one item into one item. */
export interface MessageDefinition<Above extends Kind, Below extends Kind, A, B> extends Traits<Above, Below> {
  encoder(context: LayerContext): MessageEncoder<A, B>
  decoder(context: LayerContext): MessageDecoder<A, B>
}

/** A layer that writes to a stream and reads from one. */
export interface StreamDefinition<Above extends Kind, A, Read = A> extends Traits<Above, 'stream'> {
  /**
   * The user's limits, or `{}` for the defaults. The reader's context applies them, and a framer that declares them is
   * never given a larger message to write.
   */
  readonly limits?: FrameLimits | undefined
  encoder(context: StreamContext): StreamWriter<A>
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
