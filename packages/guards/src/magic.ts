import {
  type ByteOutput,
  type Bytes,
  bytesOf,
  checkArgument,
  checkOptions,
  defineLayer,
  type Layer,
  type LayerContext,
  type MessageDefinition,
  matchLength,
  NOT_YET,
  ONE_VALUE,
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
 *
 * @example
 * ```ts
 * import { encodeAll, magic, netstring, stack, text } from 'wirestack'
 *
 * const wire = encodeAll(stack(text(), netstring(), magic('LOG1')), ['a', 'b'])
 * console.log(Buffer.from(wire).toString()) // => LOG11:a,1:b,
 * ```
 */
export function magic(
  value: string | Uint8Array,
): Layer<Bytes, { message: 'message'; binary: 'binary'; stream: 'stream' }>
export function magic(value: string | Uint8Array, options: object = {}): Layer<Uint8Array> {
  checkOptions('magic', options, {})
  checkArgument('magic', 'the magic', value, SOME_BYTES)
  const expected = bytesOf(value)
  return defineLayer(onMessages(expected), onStream(expected))
}

/** Throws `BAD_MAGIC` unless `found`, the first bytes of a unit, agree with `expected` as far as both go. */
function checkMagic(context: LayerContext, unit: string, found: Uint8Array, expected: Uint8Array): void {
  if (matchLength(found, 0, expected) >= Math.min(found.length, expected.length)) return
  throw context.error('BAD_MAGIC', unit, `should start with ${quote(expected)}`, { found })
}

function onMessages(expected: Uint8Array): MessageDefinition<'message', 'message', Uint8Array, Uint8Array> {
  return {
    name: 'magic',
    above: 'message',
    below: 'message',
    stateless: true,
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
          if (input.ended && input.length === 0 && context.shared.has(ONE_VALUE)) {
            throw context.error('TRUNCATED', 'input', `is empty, and should start with ${quote(expected)}`)
          }
          if (input.length < expected.length) return context.awaitHeader()
          input.skip(expected.length)
        }
        return input.length > 0 ? input.take(input.length) : NOT_YET
      },
    }),
  }
}
