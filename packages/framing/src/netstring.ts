import { checkOptions, defineLayer, FRAME_RULES, type FrameLimits, type Framer, NOT_YET, quote } from '@wirestack/core'
import { decimal, INCOMPLETE, type LengthField, MALFORMED } from './prefixes.ts'

const LENGTH: LengthField = /* @__PURE__ */ decimal(/* @__PURE__ */ Uint8Array.of(0x3a))
const COMMA: number = 0x2c
const ZERO: number = 0x30

/**
 * Frames each message as a netstring.
 *
 * ```text
 * +--------+-----+---------+-----+
 * | digits | ":" | message | "," |     "hi" is 2:hi,
 * +--------+-----+---------+-----+
 * ```
 *
 * @example
 * ```ts
 * import { encodeAll, netstring, stack, text } from 'wirestack'
 *
 * const wire = encodeAll(stack(text(), netstring()), ['hi', 'there'])
 * console.log(Buffer.from(wire).toString()) // => 2:hi,5:there,
 * ```
 */
export function netstring(options: FrameLimits = {}): Framer {
  checkOptions('netstring', options, FRAME_RULES)
  return defineLayer({
    name: 'netstring',
    above: 'message',
    below: 'stream',
    limits: options,
    stateless: true,
    encoder: () => ({
      write(message, output) {
        LENGTH.write(output, message.length)
        output.write(message)
        output.writeByte(COMMA)
      },
    }),
    decoder: (context) => ({
      read(input) {
        const { bytes, start } = input
        const headerSize = LENGTH.measure(bytes, start)
        if (headerSize === INCOMPLETE) return context.awaitHeader()
        // Only the empty netstring, "0:,", may start with a zero.
        if (headerSize === MALFORMED || (headerSize > 2 && bytes[start] === ZERO)) {
          const expected = 'should start with a length that has no leading zero, then ":"'
          throw context.error('BAD_FRAME', 'frame', expected, { found: input.peek(32) })
        }
        const size = LENGTH.read(bytes, start, headerSize)
        if (!context.hasFrame(headerSize, size, 1)) return NOT_YET
        const frame = input.peek(headerSize + size + 1)
        if (frame.at(-1) !== COMMA) {
          throw context.error(
            'BAD_FRAME',
            `frame of ${size} bytes`,
            `should end with ",", not ${quote(frame.subarray(-1))}`,
          )
        }
        input.skip(headerSize)
        return input.take(size + 1).subarray(0, size)
      },
    }),
  })
}
