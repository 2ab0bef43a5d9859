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
  /** What the layer encodes: values, messages or a stream. */
  readonly above: Kind
  /** What it encodes that as. Only a `stream` can go over a socket or into a file. */
  readonly below: Kind
  /** Makes an encoder, for driving the layer by hand. */
  encoder(): Encoder<T>
  /** Makes a decoder, for driving the layer by hand. */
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
  /** Ends the stream. Iterate once more to get its last bytes. */
  end(): void
  /** Frees native memory without ending the stream. */
  close(): void
}

/** Decodes synchronously and on demand. Iterate to pull the values that are ready; you may stop and resume. */
export interface Decoder<T> extends Iterable<T> {
  /** Adds a chunk of input. Do not change the chunk until you have iterated over all the values that are ready. */
  write(chunk: Uint8Array): void
  /** Says that there is no more input. Iterate once more to get the last values, or the error. */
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
  /**
   * Skips bad messages, and receives the error of each. It applies where the frame around the message is intact, as
   * with a line that is not JSON. By default a bad message ends decoding.
   */
  onBadMessage?: ((error: WireError) => void) | undefined
}
