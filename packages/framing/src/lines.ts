import {
  type ByteOutput,
  checkOptions,
  defineLayer,
  guessProtocol,
  indexOf,
  isSpace,
  type Layer,
  type LayerContext,
  MAX_MESSAGE_BYTES,
  NOT_YET,
  oneOf,
  peekMessage,
  SIZE_RULES,
  type SizeLimit,
  type StreamReader,
  type StreamWriter,
  skipBom,
  type TextWriting,
  tooLarge,
} from '@wirestack/core'

/** The options of `lines`. */
export interface LinesOptions extends SizeLimit {
  /** The line ending to write. Default `'\n'`. Both are always read. */
  eol?: '\n' | '\r\n'
}

const LF: Uint8Array = /* @__PURE__ */ new Uint8Array([0x0a])
const CR: number = 0x0d

/**
 * Frames each message as one line. A last line with no ending is delivered, except on a channel, where it is
 * `TRUNCATED`. Under a JSON codec, blank lines and a leading BOM are skipped.
 *
 * ```text
 * +---------+------+----+
 * | message | [CR] | LF |
 * +---------+------+----+
 * ```
 */
export function lines(options: LinesOptions = {}): Layer<Uint8Array, { message: 'stream' }> {
  checkOptions('lines', options, { ...SIZE_RULES, eol: oneOf('\n', '\r\n') })
  const { eol = '\n', maxMessageBytes = MAX_MESSAGE_BYTES } = options
  return defineLayer({
    name: 'lines',
    above: 'message',
    below: 'stream',
    textOnly: true,
    encoder: (context) => writer(eol === '\r\n', maxMessageBytes, context),
    decoder: (context) => reader(maxMessageBytes, context),
  })
}

function writer(crlf: boolean, maxMessageBytes: number, context: LayerContext): StreamWriter<Uint8Array> & TextWriting {
  function endLine(output: ByteOutput): void {
    if (crlf) output.writeByte(CR)
    output.writeByte(LF[0])
  }
  return {
    writeText(text, output) {
      const before = output.length
      output.writeText(text)
      const size = output.length - before
      if (size > maxMessageBytes) throw tooLarge(context, 'message', size, maxMessageBytes)
      endLine(output)
      return size
    },
    write(message, output) {
      if (message.length > maxMessageBytes) throw tooLarge(context, 'message', message.length, maxMessageBytes)
      // A CR before our LF would be read as part of the ending.
      if (indexOf(message, LF, 0) >= 0 || (!crlf && message.at(-1) === CR)) {
        throw context.error('BAD_MESSAGE', 'message', 'contains a line ending; frame it with lengthPrefix() instead')
      }
      output.write(message)
      endLine(output)
    },
  }
}

function reader(maxMessageBytes: number, context: LayerContext): StreamReader<Uint8Array> {
  const holdsJson = context.content === 'json'
  return {
    read(input) {
      if (holdsJson && !skipBom(input) && !input.ended) return NOT_YET
      while (input.length > 0) {
        const found = input.find(LF)
        const isLast = found < 0 && input.ended
        const end = found < 0 ? input.length : found
        // While the line is open, a final CR may yet turn out to be half of its ending.
        const size = !isLast && end > 0 && input.bytes[input.start + end - 1] === CR ? end - 1 : end
        if (size > maxMessageBytes) throw tooLarge(context, 'line', undefined, maxMessageBytes)
        if (found < 0 && !isLast) break
        const isBlank =
          holdsJson && (size === 0 || (isSpace(input.bytes[input.start]) && input.peek(size).every(isSpace)))
        if (isLast && input.cut && !isBlank) {
          throw context.error(
            'TRUNCATED',
            'line',
            `has no ending after ${size} bytes; ${guessProtocol(input.peek(size))}`,
          )
        }
        const line = peekMessage(input, size)
        input.skip(isLast ? end : end + 1)
        if (!isBlank) return line
      }
      return NOT_YET
    },
  }
}
