import {
  type BuiltInContext,
  ByteQueue,
  type LayerContext,
  type MessageDecoder,
  type MessageEncoder,
  scratch,
  tooLarge,
} from '@wirestack/core'
import { isEmpty, type Method } from './method.ts'

/** Per-message mode: each message is a whole compressed stream. */
export function messageEncoder(method: Method, context: LayerContext): MessageEncoder<Uint8Array, Uint8Array> {
  const compressor = method.compressor()
  const { maxMessageBytes } = method
  return {
    encode(message) {
      if (message.length > maxMessageBytes) throw tooLarge(context, 'message', message.length, maxMessageBytes)
      const output = scratch()
      compressor.compress(message, 'finish', output)
      return output.take()
    },
  }
}

/** Per-message mode: inflation stops as soon as a message passes the limit. */
export function messageDecoder(method: Method, context: LayerContext): MessageDecoder<Uint8Array, Uint8Array> {
  const decompressor = method.decompressor((code, subject, problem) =>
    context.error(code, `${subject} in the message`, problem),
  )
  const { maxMessageBytes } = method
  const spend = (bytes: number): boolean => (context as LayerContext & BuiltInContext).spend(bytes)
  return {
    decode(message) {
      // A message is whole, so one that is too short for a magic number is no cut stream.
      if (method.allowsPlain && message.length < 2 && message.length <= maxMessageBytes) return message
      if (message.length === 0) throw isEmpty(context, 'message')
      const input = ByteQueue.of(message)
      const output = scratch()
      try {
        while (decompressor.step(input, output)) {
          if (output.length > maxMessageBytes) throw tooLarge(context, 'inflated message', undefined, maxMessageBytes)
        }
        return output.take()
      } catch (error) {
        spend(output.length + (method.aheadBytes ?? 0))
        throw error
      } finally {
        output.clear()
        decompressor.reset()
      }
    },
  }
}
