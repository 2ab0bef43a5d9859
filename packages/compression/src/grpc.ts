import {
  checkOptions,
  defineLayer,
  FRAME_RULES,
  type FrameLimits,
  type Framer,
  integer,
  NOT_YET,
  oneOf,
  type ReaderContext,
  readUint,
  type StreamContext,
  type StreamReader,
  type StreamWriter,
  WireError,
  writeUint,
} from '@wirestack/core'
import { deflateMethod } from './deflate/method.ts'
import { type DeflateOptions, settingsOf } from './deflate/settings.ts'
import type { Method } from './method.ts'
import { messageDecoder, messageEncoder } from './on-messages.ts'

/** The options of `grpc`. */
export interface GrpcOptions extends FrameLimits, Pick<DeflateOptions, 'level' | 'engine'> {
  /**
   * How messages are compressed, as the `grpc-encoding` header names it. The default, `identity`, does not compress. A
   * message that is marked as uncompressed can be read with any setting.
   */
  encoding?: 'identity' | 'gzip' | 'deflate' | undefined
}

const HEADER_BYTES: number = 5

/**
 * Frames each message as gRPC does inside an HTTP/2 stream.
 *
 * ```text
 * +---------------------------+--------------+---------+
 * | 01 if compressed, else 00 | u32be length | message |
 * +---------------------------+--------------+---------+
 * ```
 *
 * @example
 * ```ts
 * import { encodeOne, grpc, stack, text } from 'wirestack'
 *
 * const wire = encodeOne(stack(text(), grpc()), 'hi')
 * console.log(Buffer.from(wire).toString('hex')) // => 00000000026869
 * ```
 */
export function grpc(options: GrpcOptions = {}): Framer {
  checkOptions('grpc', options, {
    ...FRAME_RULES,
    encoding: oneOf('identity', 'gzip', 'deflate'),
    level: integer(0, 9),
    engine: oneOf('native', 'fflate'),
  })
  const { encoding = 'identity', oversize: _oversize, ...rest } = options
  // As in HTTP, "deflate" means the zlib container.
  const format = encoding === 'gzip' ? 'gzip' : 'zlib'
  const method = encoding === 'identity' ? undefined : deflateMethod(settingsOf('grpc', { ...rest, format }))
  return defineLayer({
    name: 'grpc',
    above: 'message',
    below: 'stream',
    limits: options,
    stateless: true,
    encoder: (context) => writer(method, context),
    decoder: (context) => reader(method, context),
  })
}

function writer(method: Method | undefined, context: StreamContext): StreamWriter<Uint8Array> {
  const compressor = method && messageEncoder(method, context)
  return {
    write(message, output) {
      const compressed = compressor?.encode(message)
      // The flag is per message, so one that compression would push over the limit goes as it is.
      const payload = compressed && compressed.length <= context.maxMessageBytes ? compressed : message
      output.writeByte(payload === message ? 0 : 1)
      writeUint(output, payload.length, 4)
      output.write(payload)
    },
  }
}

function reader(method: Method | undefined, context: ReaderContext): StreamReader<Uint8Array> {
  const decompressor = method && messageDecoder(method, context)

  /** The frame is sound whatever its payload holds, so a fault here costs only this message. */
  function decompress(payload: Uint8Array): Uint8Array | typeof NOT_YET {
    try {
      if (decompressor) return decompressor.decode(payload)
      throw context.error('BAD_COMPRESSION', 'message', `is compressed; set encoding to the peer's grpc-encoding`)
    } catch (error) {
      if (!(error instanceof WireError)) throw error
      context.report(error)
      return NOT_YET
    }
  }

  return {
    read(input) {
      const flag = input.bytes[input.start]
      if (flag > 1)
        throw context.error('BAD_FRAME', 'frame', 'should start with the flag 00 or 01', { found: input.peek(8) })
      if (input.length < HEADER_BYTES) return context.awaitHeader()
      const size = readUint(input.bytes, input.start + 1, 4)
      if (!context.hasFrame(HEADER_BYTES, size)) return NOT_YET
      const payload = input.peek(HEADER_BYTES + size).subarray(HEADER_BYTES)
      const message = flag === 0 ? payload : decompress(payload)
      input.skip(HEADER_BYTES)
      input.skip(size)
      return message
    },
  }
}
