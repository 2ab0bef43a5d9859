import {
  awaitHeader,
  checkOptions,
  defineLayer,
  type Framer,
  guessProtocol,
  hasFrame,
  integer,
  type LayerContext,
  MAX_MESSAGE_BYTES,
  NOT_YET,
  oneOf,
  readUint,
  SIZE_RULES,
  type StreamReader,
  type StreamWriter,
  tooLarge,
  WireError,
  writeUint,
} from '@wirestack/core'
import { deflateMethod } from './deflate/method.ts'
import { type DeflateOptions, settingsOf } from './deflate/settings.ts'
import type { Method } from './method.ts'
import { messageDecoder, messageEncoder } from './on-messages.ts'

/** The options of `grpc`. */
export interface GrpcOptions extends Pick<DeflateOptions, 'level' | 'engine' | 'maxMessageBytes'> {
  /** The value of the `grpc-encoding` header. Default `identity`. Uncompressed messages are read under all three. */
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
 */
export function grpc(options: GrpcOptions = {}): Framer {
  checkOptions('grpc', options, {
    ...SIZE_RULES,
    encoding: oneOf('identity', 'gzip', 'deflate'),
    level: integer(0, 9),
    engine: oneOf('native', 'fflate'),
  })
  const { encoding = 'identity', ...rest } = options
  const { maxMessageBytes = MAX_MESSAGE_BYTES } = rest
  // As in HTTP, "deflate" means the zlib container.
  const format = encoding === 'gzip' ? 'gzip' : 'zlib'
  const method = encoding === 'identity' ? undefined : deflateMethod(settingsOf('grpc', { ...rest, format }))
  return defineLayer({
    name: 'grpc',
    above: 'message',
    below: 'stream',
    encoder: (context) => writer(method, maxMessageBytes, context),
    decoder: (context) => reader(method, maxMessageBytes, context),
  })
}

function writer(method: Method | undefined, maxMessageBytes: number, context: LayerContext): StreamWriter<Uint8Array> {
  const compressor = method && messageEncoder(method, context)
  return {
    write(message, output) {
      if (message.length > maxMessageBytes) throw tooLarge(context, 'message', message.length, maxMessageBytes)
      const compressed = compressor?.encode(message)
      // The flag is per message, so one that compression would push over the limit goes as it is.
      const payload = compressed && compressed.length <= maxMessageBytes ? compressed : message
      output.writeByte(payload === message ? 0 : 1)
      writeUint(output, payload.length, 4)
      output.write(payload)
    },
  }
}

function reader(method: Method | undefined, maxMessageBytes: number, context: LayerContext): StreamReader<Uint8Array> {
  const decompressor = method && messageDecoder(method, context)

  /** The frame is sound whatever its payload holds, so a fault here costs only this message. */
  function decompress(payload: Uint8Array): Uint8Array | undefined {
    try {
      if (decompressor) return decompressor.decode(payload)
      throw context.error('BAD_COMPRESSION', 'message', `is compressed; set encoding to the peer's grpc-encoding`)
    } catch (error) {
      if (!(error instanceof WireError)) throw error
      context.report(error)
      return undefined
    }
  }

  return {
    read(input) {
      for (;;) {
        const flag = input.bytes[input.start]
        if (flag > 1) {
          throw context.error(
            'BAD_FRAME',
            'frame',
            `should start with the flag 00 or 01; ${guessProtocol(input.peek(8))}`,
          )
        }
        if (input.length < HEADER_BYTES) return awaitHeader(context, input)
        const size = readUint(input.bytes, input.start + 1, 4)
        if (size > maxMessageBytes) throw tooLarge(context, 'frame', size, maxMessageBytes)
        if (!hasFrame(context, input, HEADER_BYTES, size)) return NOT_YET
        const payload = input.peek(HEADER_BYTES + size).subarray(HEADER_BYTES)
        const message = flag === 0 ? payload : decompress(payload)
        input.skip(HEADER_BYTES)
        input.skip(size)
        if (message) return message
      }
    },
  }
}
