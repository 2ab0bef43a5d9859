// What the driver offers a layer: errors that know their place, limits and skipping.

import type { WireError, WireErrorCode } from '../errors/wire-error.ts'
import type { AsciiText, ByteInput, NOT_YET } from './input-output.ts'

/** What a layer's messages hold. A framer that scans for a delimiter cannot carry `binary`. */
export type Content = 'json' | 'text' | 'binary'

/** What `context.error` can add to an error. */
export interface ErrorDetails {
  offset?: number | undefined
  cause?: unknown
  found?: Uint8Array | undefined
}

/**
 * How much heap the value of a message will take: a function that gives the bytes, or the name of the message's format.
 * `json` needs text within the depth limit, and `cbor` needs well-formed items.
 */
export type Estimate<Message> = ((message: Message) => number) | 'json' | 'cbor' | 'text'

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
   * A function is called only where the answer can matter. Throws `TOO_LARGE` if there is no room.
   */
  charge<Message extends { readonly length: number }>(message: Message, estimate: Estimate<Message>): void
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
