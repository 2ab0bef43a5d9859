import {
  type Bytes,
  bytesOf,
  checkArgument,
  checkOptions,
  concat,
  defineLayer,
  FRAME_RULES,
  type FrameLimits,
  indexOf,
  type Layer,
  NOT_YET,
  quote,
  SOME_BYTES,
} from '@wirestack/core'

/**
 * Ends each message with a delimiter. Bytes after the last delimiter are `TRUNCATED`.
 *
 * ```text
 * +---------+-----------+
 * | message | delimiter |
 * +---------+-----------+
 * ```
 */
export function delimited(
  delimiter: string | Uint8Array,
  options: FrameLimits = {},
): Layer<Bytes, { message: 'stream' }> {
  checkArgument('delimited', 'the delimiter', delimiter, SOME_BYTES)
  checkOptions('delimited', options, FRAME_RULES)
  const needle = bytesOf(delimiter)

  /** With the delimiter "aa", the message "a" is cut short although it does not contain it. */
  function endsEarly(message: Uint8Array): boolean {
    if (indexOf(message, needle, 0) >= 0) return true
    if (needle.length === 1) return false
    const tail = message.subarray(1 - needle.length)
    return tail.includes(needle[0]) && indexOf(concat([tail, needle]), needle, 0) < tail.length
  }

  return defineLayer({
    name: 'delimited',
    above: 'message',
    below: 'stream',
    textOnly: true,
    limits: options,
    encoder: (context) => ({
      write(message, output) {
        if (endsEarly(message))
          throw context.error('BAD_MESSAGE', 'message', `runs into the delimiter ${quote(needle)}`)
        output.write(message)
        output.write(needle)
      },
    }),
    decoder: (context) => ({
      read(input) {
        const size = context.findEnd(needle)
        if (size < 0) return NOT_YET
        const message = context.peekMessage(size)
        input.skip(size + needle.length)
        return message
      },
    }),
  })
}
