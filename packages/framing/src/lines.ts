import {
  type AsciiText,
  type BuiltInReader,
  type ByteInput,
  type ByteOutput,
  type Bytes,
  checkOptions,
  defineLayer,
  FRAME_RULES,
  type FrameLimits,
  indexOf,
  isSpace,
  type Layer,
  type LayerContext,
  type LineParser,
  type LineValues,
  NOT_YET,
  oneOf,
  type ReaderContext,
  type StreamReader,
  type StreamWriter,
  skipBom,
} from '@wirestack/core'
import { CR, LF, LF_BYTE, LineEnds } from './line-ends.ts'
import { LinesRun } from './lines-run.ts'

type Eol = '\n' | '\r\n' | '\r'

/** The options of `lines`. */
export interface LinesOptions extends FrameLimits {
  /** The line ending to write. Default `'\n'`. LF and CRLF are always read, and with `'\r'` so is a CR alone. */
  eol?: '\n' | '\r\n' | '\r' | undefined
}

/**
 * Frames each message as one line. A last line with no ending is delivered, except on a channel, where it is
 * `TRUNCATED`. Below a JSON codec, blank lines and a leading byte order mark are skipped.
 *
 * ```text
 * +---------+-----------------+
 * | message | LF, CR LF or CR |
 * +---------+-----------------+
 * ```
 *
 * @example
 * ```ts
 * import { decodeAll, lines, stack, text } from 'wirestack'
 *
 * console.log(decodeAll(stack(text(), lines()), Buffer.from('one\r\ntwo\nthree'))) // => [ 'one', 'two', 'three' ]
 * ```
 */
export function lines(options: LinesOptions = {}): Layer<Bytes, { message: 'stream' }> {
  checkOptions('lines', options, { ...FRAME_RULES, eol: oneOf('\n', '\r\n', '\r') })
  const { eol = '\n' } = options
  return defineLayer({
    name: 'lines',
    above: 'message',
    below: 'stream',
    textOnly: true,
    limits: options,
    stateless: true,
    encoder: (context) => writer(eol, context),
    decoder: (context) => new LinesReader(eol, context),
  })
}

function writer(eol: Eol, context: LayerContext): StreamWriter<Uint8Array> {
  function endText(output: ByteOutput): void {
    if (eol !== '\n') output.writeByte(CR)
    if (eol !== '\r') output.writeByte(LF)
  }
  return {
    endText,
    write(message, output) {
      // A CR before our LF would be read as part of the ending.
      const hasCr = eol === '\r' ? message.includes(CR) : eol === '\n' && message.at(-1) === CR
      if (hasCr || indexOf(message, LF_BYTE, 0) >= 0) {
        throw context.error('BAD_MESSAGE', 'message', 'contains a line ending; frame it with lengthPrefix() instead')
      }
      output.write(message)
      endText(output)
    },
  }
}

class LinesReader implements StreamReader<Uint8Array | AsciiText>, BuiltInReader {
  lineNumber: number = 0
  readonly #context: ReaderContext
  readonly #holdsJson: boolean
  /** Set if a CR alone ends a line. */
  readonly #ends: LineEnds | undefined

  constructor(eol: Eol, context: ReaderContext) {
    this.#context = context
    this.#holdsJson = context.content === 'json'
    this.#ends = eol === '\r' ? new LineEnds() : undefined
  }

  read(input: ByteInput): Uint8Array | AsciiText | typeof NOT_YET {
    if (this.#holdsJson && !skipBom(input) && !input.ended) return NOT_YET
    if (this.#ends?.lineStart(input)) input.skip(1)
    if (input.length === 0) return NOT_YET
    const { bytes, start } = input
    const found = this.#findEnding(input)
    const isLast = found < 0 && input.ended
    const end = found < 0 ? input.length : found
    // While the line is open, a final CR may yet turn out to be half of its ending.
    const size = !isLast && end > 0 && bytes[start + end - 1] === CR ? end - 1 : end
    const isOversize = size > this.#context.maxMessageBytes
    if (found < 0 && !isLast && !isOversize) return NOT_YET
    this.lineNumber++
    if (isOversize) return this.#context.dropOversize('line', this.#discard.bind(this))

    const isBlank = this.#holdsJson && (size === 0 || (isSpace(bytes[start]) && input.peek(size).every(isSpace)))
    if (isLast && input.cut && !isBlank) {
      throw this.#context.error('TRUNCATED', 'line', `has no ending after ${size} bytes`, { found: input.peek(size) })
    }
    const line = isBlank ? NOT_YET : this.#context.peekMessage(size)
    input.skip(isLast ? end : end + 1)
    return line
  }

  valuesBy(parser: LineParser): LineValues | undefined {
    return this.#ends ? undefined : new LinesRun(this, parser, this.#context.maxMessageBytes)
  }

  #findEnding(input: ByteInput): number {
    return this.#ends ? this.#ends.find(input) : input.find(LF_BYTE)
  }

  #discard(input: ByteInput): boolean {
    const found = this.#findEnding(input)
    input.skip(found < 0 ? input.length : found + 1)
    return found >= 0 || (input.ended && !input.cut)
  }
}
