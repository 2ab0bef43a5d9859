import type { WireError } from '../errors/wire-error.ts'
import type { Kind } from './definition.ts'

/** For the compiler: a kind of data, with messages split into those that `lines()` can carry and `binary` ones. */
export type Data = Kind | 'binary'

/** For the compiler: each kind of data that a layer takes from above, and what it makes of that. */
export type Shape = { readonly [Above in Data]?: Data }

/**
 * An immutable description of a two-way layer, or of a stack of them. Share it freely between connections.
 * `T` is what it encodes and decodes. `S` lets the compiler check the order of a stack, and can be left out.
 */
export interface Layer<T = unknown, S extends Shape = Shape> {
  /** The names of its layers, joined by commas. */
  readonly name: string
  /** What it encodes. */
  readonly above: Kind
  /** What it encodes that as. Only a `stream` can go over a socket or into a file. */
  readonly below: Kind
  /** A new encoder. */
  encoder(): Encoder<T>
  /** A new decoder. */
  decoder(options?: DecodeOptions): Decoder<T>
  /** Only the compiler sees this. */
  readonly '~shape'?: S
}

/**
 * The values of a layer that takes bytes: any Uint8Array going in, and one that `Blob` and `fetch` accept coming out.
 * A decoded message may be a view on the caller's chunk, so its kind of buffer is whichever the caller used.
 * The tuple hides this name, which is not public, from the declarations that TypeScript writes for users' exports.
 */
// biome-ignore lint/suspicious/noExplicitAny: no other argument is both a supertype and a subtype of ArrayBuffer
export type Bytes = [Uint8Array<any>][0]

/** A layer from values to messages. */
export type Codec<T> = Layer<T, { value: 'message' }>

/** A layer from messages to a stream. */
export type Framer = Layer<Bytes, { message: 'stream'; binary: 'stream' }>

/** Encodes synchronously. Iterate to pull the bytes that are ready; each chunk is yours to keep. */
export interface Encoder<T> extends Iterable<Uint8Array<ArrayBuffer>> {
  /** Encodes a value now. If it throws, nothing was written and the encoder is still usable. */
  write(value: T): void
  /** Makes everything written so far ready, in a form that the peer can decode without one more byte. */
  flush(): void
  /** Ends the stream. Pull once more for its last bytes. */
  end(): void
  /** Frees native memory without ending the stream. */
  close(): void
}

/** Decodes synchronously and on demand. Iterate to pull the values that are ready; you may stop and resume. */
export interface Decoder<T> extends Iterable<T> {
  /** Hands over input. Leave the chunk unchanged until an iteration has run to its end. */
  write(chunk: Uint8Array): void
  /** There is no more input. Pull once more for the last values, or the error. */
  end(): void
  /**
   * The count of input bytes up to the end of the last value given, which is where to resume a file.
   * It is `undefined` inside a compressed stream, where a value has no such place.
   */
  readonly offset: number | undefined
  /** A copy of the wire bytes that have not been consumed, for switching stacks in mid-connection. */
  rest(): Uint8Array<ArrayBuffer>
  /** Frees native memory without reading to the end. */
  close(): void
}

/** The options of every decoder and decoding adapter. */
export interface DecodeOptions {
  /** Receives the error of each bad message inside a sound frame, which is then skipped. Without it, one is fatal. */
  onBadMessage?: ((error: WireError) => void) | undefined
}
