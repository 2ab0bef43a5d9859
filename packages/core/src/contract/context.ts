// What the driver offers a layer: errors that know their place, limits and skipping.

import type { WireError, WireErrorCode } from '../errors/wire-error.ts'
import type { AsciiText, ByteInput, NOT_YET } from './input-output.ts'

/** What a layer's messages hold. A framer that scans for a delimiter cannot carry `binary`. */
export type Content = 'json' | 'text' | 'binary'

/** What `context.error` can add to an error. */
export interface ErrorDetails {
  /** Where the fault is in the layer's input. The default is the current message, or the first unread byte. */
  offset?: number | undefined
  /** The error behind this one. */
  cause?: unknown
  /** The unexpected input, for the error to quote. */
  found?: Uint8Array | undefined
}

/**
 * How much heap the value of a message will take: a function that gives the bytes, or the name of the message's format.
 * `json` needs text within the depth limit, and `cbor` needs well-formed items.
 */
export type Estimate<Message> = ((message: Message) => number) | 'json' | 'cbor' | 'text'

/** What wirestack gives a layer when it makes an encoder or decoder of it. */
export interface LayerContext {
  /** What the messages from the layers above hold, or `undefined` if those layers do not say. */
  readonly content: Content | undefined
  /** State that the encoder and the decoder of one channel have in common. */
  readonly shared: Map<unknown, unknown>
  /**
   * Makes an error that reads `layer: subject at offset N problem`. The offset is that of the current message, or of
   * the first unread byte, unless `details` gives another. Give unexpected input as `details.found`, and the error
   * quotes its first bytes and names the protocol that they look like.
   */
  error(code: WireErrorCode, subject: string, problem: string, details?: ErrorDetails): WireError
  /**
   * Lets a stream reader report one bad message in an intact frame. The error goes to the user's `onBadMessage`. If
   * there is none, this throws it.
   */
  report(error: WireError): void
  /**
   * Tells a channel's memory budget how many bytes of heap a message's value will take. A codec calls it before it
   * builds the value. If `estimate` is a function, it is called only when the answer can matter. Throws `TOO_LARGE` if
   * there is no room.
   */
  charge<Message extends { readonly length: number }>(message: Message, estimate: Estimate<Message>): void
}

/** The context of a layer that writes or reads a stream. */
export interface StreamContext extends LayerContext {
  /** The limit that the layer declared in `limits`, or else 16 MiB. */
  readonly maxMessageBytes: number
  /** Makes the `TOO_LARGE` error for a `unit`, such as "frame". Leave `size` out if you do not know it yet. */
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
  /** True if the layer's `limits` have `oversize: 'skip'`. */
  readonly skipsOversize: boolean
  /**
   * Return the result of this from `read` while a header is incomplete. It throws `TRUNCATED` if the input has ended
   * inside the header.
   */
  awaitHeader(): typeof NOT_YET
  /**
   * Tells whether all of a frame has arrived: `header` bytes, a message of `size` bytes and `trailer` bytes. If it is
   * false, return `NOT_YET`. It calls `dropOversize` for a message that is over the limit.
   */
  hasFrame(header: number, size: number, trailer?: number): boolean
  /**
   * Counts the bytes before the next `delimiter`. If it gives -1, return `NOT_YET`. It calls `dropOversize` for a frame
   * of more than `most` bytes. Give `most` if escapes can make a frame larger than its message.
   */
  findEnd(delimiter: Uint8Array, most?: number): number
  /**
   * Gives up the message at the front of the input as over the limit. That is fatal by default. Under
   * `oversize: 'skip'` it is reported, and the next `read` starts after its `end`. Return the result from `read`.
   */
  dropOversize(unit: string, end: MessageEnd, size?: number, hint?: string): typeof NOT_YET
  /**
   * Like `input.peek`, for a message that `read` returns without looking at it. It gives text in place of bytes where
   * that is faster for the codec.
   */
  peekMessage(size: number): Uint8Array | AsciiText
  /** Zeroed memory in which to build a message. For a short one it is several times as fast as `new Uint8Array`. */
  allocate(size: number): Uint8Array
}
