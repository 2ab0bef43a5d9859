import {
  type AsciiText,
  type ByteInput,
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
  matchLength,
  NOT_YET,
  quote,
  type ReaderContext,
  SOME_BYTES,
  type StreamReader,
} from '@wirestack/core'

/** The options of `delimited`. */
export interface DelimitedOptions extends FrameLimits {
  /**
   * Bytes that begin each frame, and that no message may hold. Whatever stands between two frames is then skipped. By
   * default there are none.
   */
  start?: string | Uint8Array | undefined
}

/**
 * Ends each message with a delimiter. A last frame that has none is `TRUNCATED`.
 *
 * ```text
 * +-------+---------+-----------+
 * | start | message | delimiter |     "hi" in MLLP is 0b 68 69 1c 0d
 * +-------+---------+-----------+
 * ```
 *
 * @example
 * ```ts
 * import { decodeAll, delimited, stack, text } from 'wirestack'
 *
 * console.log(decodeAll(stack(text(), delimited('\0')), Buffer.from('a.txt\0b.txt\0'))) // => [ 'a.txt', 'b.txt' ]
 * ```
 */
export function delimited(
  delimiter: string | Uint8Array,
  options: DelimitedOptions = {},
): Layer<Bytes, { message: 'stream' }> {
  checkArgument('delimited', 'the delimiter', delimiter, SOME_BYTES)
  checkOptions('delimited', options, { ...FRAME_RULES, start: SOME_BYTES })
  const needle = bytesOf(delimiter)
  const start = options.start === undefined ? undefined : bytesOf(options.start)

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
    stateless: true,
    encoder: (context) => ({
      write(message, output) {
        if (endsEarly(message))
          throw context.error('BAD_MESSAGE', 'message', `runs into the delimiter ${quote(needle)}`)
        if (start) {
          if (indexOf(message, start, 0) >= 0)
            throw context.error('BAD_MESSAGE', 'message', `holds ${quote(start)}, which starts a frame`)
          output.write(start)
        }
        output.write(message)
        output.write(needle)
      },
    }),
    decoder: (context) => (start ? readerFrom(start, needle, context) : reader(needle, context)),
  })
}

function reader(end: Uint8Array, context: ReaderContext): StreamReader<Uint8Array | AsciiText> {
  return {
    read(input) {
      const size = context.findEnd(end)
      if (size < 0) return NOT_YET
      const message = context.peekMessage(size)
      input.skip(size + end.length)
      return message
    },
  }
}

/**
 * A frame's start stays in the input until its end has come. A sender that gives up on a frame begins another with no
 * end between them, and the second must neither join the first nor count towards its size.
 */
function readerFrom(start: Uint8Array, end: Uint8Array, context: ReaderContext): StreamReader<Uint8Array | AsciiText> {
  /** The stream offset of the end that was found last. Many abandoned frames may stand before it. */
  let endOffset = -1

  function findEnd(input: ByteInput, from: number): number {
    if (endOffset >= input.offset + from) return endOffset - input.offset
    const at = input.find(end, from)
    if (at >= 0) endOffset = input.offset + at
    return at
  }

  /** Discards a frame through its end, or up to the next start if all of that comes first. True when it is gone. */
  function discard(input: ByteInput): boolean {
    const endAt = findEnd(input, 0)
    const noEndBefore = Math.max(0, endAt < 0 ? input.length - end.length + 1 : endAt)
    const startAt = indexOf(input.peek(noEndBefore), start, 0)
    if (startAt >= 0) input.skip(startAt)
    else input.skip(endAt >= 0 ? endAt + end.length : Math.max(0, noEndBefore - start.length + 1))
    return startAt >= 0 || endAt >= 0
  }

  return {
    read(input) {
      if (!skipTo(start, input)) return NOT_YET
      const endAt = findEnd(input, start.length)
      // The last few bytes may yet turn out to be the first of the delimiter.
      const size = (endAt < 0 ? input.length - end.length + 1 : endAt) - start.length
      const fits = size <= context.maxMessageBytes
      if (fits && endAt < 0) return NOT_YET
      // Looking no further than the limit gives the same result however the input is cut.
      const startAt = lastStart(input.peek(fits ? endAt : start.length + context.maxMessageBytes + 1), start)
      if (startAt > 0) {
        context.report(context.error('BAD_FRAME', 'frame', `has no ${quote(end)} before the next one starts`))
        input.skip(startAt)
        return NOT_YET
      }
      if (!fits) {
        context.dropOversize('message', discard)
        input.skip(start.length)
        return NOT_YET
      }
      input.skip(start.length)
      const message = context.peekMessage(size)
      input.skip(size + end.length)
      return message
    },
  }
}

/** Consumes the bytes that cannot belong to `start`. True if the input then begins with all of it. */
function skipTo(start: Uint8Array, input: ByteInput): boolean {
  if (matchLength(input.bytes, input.start, start) === start.length) return true
  const found = input.find(start)
  let at = found < 0 ? Math.max(0, input.length - start.length + 1) : found
  while (found < 0 && matchLength(input.bytes, input.start + at, start) < input.length - at) at++
  input.skip(at)
  return found >= 0
}

/** The position of the last `start` in `frame`, which begins with one. */
function lastStart(frame: Uint8Array, start: Uint8Array): number {
  let last = 0
  for (let at = 0; at >= 0; at = indexOf(frame, start, at + start.length)) last = at
  return last
}
