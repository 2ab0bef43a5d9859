import {
  bytesOf,
  checkArgument,
  checkOptions,
  concat,
  defineLayer,
  indexOf,
  type Layer,
  MAX_MESSAGE_BYTES,
  NOT_YET,
  quote,
  SIZE_RULES,
  type SizeLimit,
  SOME_BYTES,
  tooLarge,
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
  options: SizeLimit = {},
): Layer<Uint8Array, { message: 'stream' }> {
  checkArgument('delimited', 'the delimiter', delimiter, SOME_BYTES)
  checkOptions('delimited', options, SIZE_RULES)
  const needle = bytesOf(delimiter)
  const { maxMessageBytes = MAX_MESSAGE_BYTES } = options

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
    encoder: (context) => ({
      write(message, output) {
        if (message.length > maxMessageBytes) throw tooLarge(context, 'message', message.length, maxMessageBytes)
        if (endsEarly(message))
          throw context.error('BAD_MESSAGE', 'message', `runs into the delimiter ${quote(needle)}`)
        output.write(message)
        output.write(needle)
      },
    }),
    decoder: (context) => ({
      read(input) {
        const size = input.find(needle)
        const leastSize = size < 0 ? input.length - needle.length + 1 : size
        if (leastSize > maxMessageBytes) throw tooLarge(context, 'message', undefined, maxMessageBytes)
        if (size < 0) return NOT_YET
        const message = input.peek(size)
        input.skip(size + needle.length)
        return message
      },
    }),
  })
}
