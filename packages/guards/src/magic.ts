import {
  awaitHeader,
  type ByteOutput,
  bytesOf,
  checkArgument,
  checkMagic,
  checkOptions,
  defineLayer,
  type Layer,
  type MessageDefinition,
  NOT_YET,
  quote,
  SOME_BYTES,
  type StreamDefinition,
  scratch,
} from '@wirestack/core'

/**
 * Writes and checks fixed bytes: at the start of each message above a framer, or once at the start of the stream
 * below one.
 *
 * ```text
 * +-------+---------+          +-------+------------
 * | magic | message |    or    | magic | stream ...
 * +-------+---------+          +-------+------------
 * ```
 */
export function magic(
  value: string | Uint8Array,
): Layer<Uint8Array, { message: 'message'; binary: 'binary'; stream: 'stream' }>
export function magic(value: string | Uint8Array, options: object = {}): Layer<Uint8Array> {
  checkOptions('magic', options, {})
  checkArgument('magic', 'the magic', value, SOME_BYTES)
  const expected = bytesOf(value)
  return defineLayer(onMessages(expected), onStream(expected))
}

function onMessages(expected: Uint8Array): MessageDefinition<'message', 'message', Uint8Array, Uint8Array> {
  return {
    name: 'magic',
    above: 'message',
    below: 'message',
    encoder: () => ({
      encode(message) {
        const output = scratch()
        output.write(expected)
        output.write(message)
        return output.take()
      },
    }),
    decoder: (context) => ({
      decode(message) {
        checkMagic(context, 'message', message, expected)
        if (message.length >= expected.length) return message.subarray(expected.length)
        throw context.error('BAD_MAGIC', `message of ${message.length} bytes`, `is too short for ${quote(expected)}`)
      },
    }),
  }
}

function onStream(expected: Uint8Array): StreamDefinition<'stream', Uint8Array> {
  return {
    name: 'magic',
    above: 'stream',
    below: 'stream',
    encoder() {
      let begun = false
      function begin(output: ByteOutput): void {
        if (!begun) output.write(expected)
        begun = true
      }
      return {
        write(chunk, output) {
          begin(output)
          output.write(chunk)
        },
        end: begin,
      }
    },
    decoder: (context) => ({
      verbatim: true,
      read(input) {
        if (input.offset === 0) {
          checkMagic(context, 'stream', input.peek(expected.length + 4), expected)
          if (input.length < expected.length) return awaitHeader(context, input)
          input.skip(expected.length)
        }
        return input.length > 0 ? input.take(input.length) : NOT_YET
      },
    }),
  }
}
