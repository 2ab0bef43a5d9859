// What a layer on a stream reads from and writes to.

/** What a stream reader returns when the input holds no complete item yet. */
export const NOT_YET: unique symbol = Symbol('NOT_YET')

/**
 * Bytes that are all ASCII, as a string. You get one from `input.peekAscii` or `context.peekMessage`, which have
 * checked the bytes.
 */
export type AsciiText = string & {
  /** Only the compiler sees this. */ readonly '~ascii': true
}

/** The bytes that a stream reader has received and not consumed. Positions count from the first of them. */
export interface ByteInput {
  /** How many bytes are unread. */
  readonly length: number
  /** The place of the first unread byte in the whole stream. */
  readonly offset: number
  /** True once no byte will follow the unread ones. */
  readonly ended: boolean
  /**
   * True if the input stopped without a proper end, as a connection does. A last item with no terminator may then be
   * incomplete.
   */
  readonly cut: boolean
  /**
   * The buffer that holds the unread bytes, for scanning them in place. They run from `start` to its end. Both `bytes`
   * and `start` change between reads.
   */
  readonly bytes: Uint8Array
  /** Where the unread bytes begin in `bytes`. */
  readonly start: number
  /** Gives a view of up to `count` unread bytes, without consuming them. */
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
