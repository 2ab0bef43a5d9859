import {
  checkArgument,
  checkOptions,
  defineLayer,
  FRAME_RULES,
  type FrameLimits,
  type Framer,
  integer,
  NOT_YET,
} from '@wirestack/core'

/**
 * Frames messages that all have the same size, with nothing between them. A message of any other size is refused.
 *
 * ```text
 * +---------+---------+
 * | message | message |
 * +---------+---------+
 * ```
 *
 * @example
 * ```ts
 * import { decodeAll, fixedSize, stack, text } from 'wirestack'
 *
 * console.log(decodeAll(stack(text(), fixedSize(3)), Buffer.from('EURUSD'))) // => [ 'EUR', 'USD' ]
 * ```
 */
export function fixedSize(bytes: number, options: FrameLimits = {}): Framer {
  checkArgument('fixed-size', 'the size', bytes, integer(1))
  checkOptions('fixed-size', options, FRAME_RULES)
  return defineLayer({
    name: 'fixed-size',
    above: 'message',
    below: 'stream',
    limits: options,
    stateless: true,
    encoder: (context) => ({
      write(message, output) {
        if (message.length !== bytes) {
          throw context.error('BAD_MESSAGE', `message of ${message.length} bytes`, `should have ${bytes}`)
        }
        output.write(message)
      },
    }),
    decoder: (context) => ({
      read: (input) => (input.length > 0 && context.hasFrame(0, bytes) ? input.take(bytes) : NOT_YET),
    }),
  })
}
