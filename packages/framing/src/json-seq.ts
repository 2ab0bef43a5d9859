import {
  type ByteInput,
  checkOptions,
  defineLayer,
  guessProtocol,
  isSpace,
  type Layer,
  type LayerContext,
  MAX_MESSAGE_BYTES,
  NOT_YET,
  quote,
  SIZE_RULES,
  type SizeLimit,
  type StreamReader,
  tooLarge,
} from '@wirestack/core'

const RS: number = 0x1e
const LF: number = 0x0a

/**
 * Frames each JSON text as RFC 7464 does. A text may span lines, and is delivered at the LF that follows it. A text
 * that the next RS cuts short is a bad message, which `onBadMessage` can skip.
 *
 * ```text
 * +----+-----------+----+
 * | 1e | JSON text | 0a |
 * +----+-----------+----+
 * ```
 */
export function jsonSeq(options: SizeLimit = {}): Layer<Uint8Array, { message: 'stream' }> {
  checkOptions('json-seq', options, SIZE_RULES)
  const { maxMessageBytes = MAX_MESSAGE_BYTES } = options
  return defineLayer({
    name: 'json-seq',
    above: 'message',
    below: 'stream',
    textOnly: true,
    encoder: (context) => ({
      write(message, output) {
        if (message.length > maxMessageBytes) throw tooLarge(context, 'message', message.length, maxMessageBytes)
        const text = new TextScanner()
        if (text.scan(message, 0) < message.length || text.isOpen) {
          throw context.error('BAD_MESSAGE', 'message', `is not one JSON text: ${quote(message)}`)
        }
        output.writeByte(RS)
        output.write(message)
        output.writeByte(LF)
      },
    }),
    decoder: (context) => new JsonSeqReader(maxMessageBytes, context),
  })
}

/** Follows just enough of JSON to tell an LF inside a text from the one after it. */
class TextScanner {
  #depth: number = 0
  #inString: boolean = false
  #escaped: boolean = false

  get isOpen(): boolean {
    return this.#depth > 0 || this.#inString
  }

  /** The place of the next RS, or of an LF outside every bracket and string, or else the end of `bytes`. */
  scan(bytes: Uint8Array, from: number): number {
    for (let at = from; at < bytes.length; at++) {
      const byte = bytes[at]
      if (byte === RS || (byte === LF && !this.isOpen)) return at
      if (this.#escaped) this.#escaped = false
      else if (byte === 0x22) this.#inString = !this.#inString
      else if (this.#inString) this.#escaped = byte === 0x5c
      else if (byte === 0x5b || byte === 0x7b) this.#depth++
      else if (byte === 0x5d || byte === 0x7d) this.#depth--
    }
    return bytes.length
  }
}

class JsonSeqReader implements StreamReader<Uint8Array> {
  readonly #maxMessageBytes: number
  readonly #context: LayerContext
  /** The scanner of the record that has begun. Its RS, or an LF that came before its text, is the first unread byte. */
  #text: TextScanner | undefined
  #scanned: number = 0
  /** True from the report of stray bytes until the next RS. */
  #lost: boolean = false

  constructor(maxMessageBytes: number, context: LayerContext) {
    this.#maxMessageBytes = maxMessageBytes
    this.#context = context
  }

  read(input: ByteInput): Uint8Array | typeof NOT_YET {
    while (this.#text || this.#seekRecord(input)) {
      const text = this.#text as TextScanner
      const end = text.scan(input.bytes, input.start + this.#scanned) - input.start
      if (end - 1 > this.#maxMessageBytes) throw tooLarge(this.#context, 'record', undefined, this.#maxMessageBytes)
      this.#scanned = end
      if (end === input.length && !input.ended) break

      const message = input.peek(end).subarray(1)
      const closer = input.bytes[input.start + end]
      const isBlank = message.every(isSpace)
      if (isBlank && closer === LF && this.#context.content === 'json') {
        this.#begin()
        input.skip(end)
        continue
      }
      this.#text = undefined
      // Section 2.1 allows a run of RS. Section 2.4: a number or literal with nothing after it may have been cut.
      const isNothing = isBlank && closer !== LF && (closer === RS || input.bytes[input.start] === LF)
      const isWhole = closer === LF || (!isBlank && !text.isOpen && endsItself(message[end - 2]))
      if (!isWhole && !isNothing) {
        const error = this.#context.error('TRUNCATED', 'record', `stops inside its JSON text: ${quote(message)}`)
        if (closer !== RS) throw error
        this.#context.report(error)
      }
      input.skip(1)
      input.skip(closer === LF ? end : end - 1)
      if (isWhole) return message
    }
    return NOT_YET
  }

  /** Moves to the next RS. Only white space belongs before it. */
  #seekRecord(input: ByteInput): boolean {
    for (; input.length > 0; input.skip(1)) {
      const byte = input.bytes[input.start]
      if (byte === RS) {
        this.#begin()
        return true
      }
      if (this.#lost || isSpace(byte)) continue
      this.#lost = true
      const problem = `should start with the byte 1e; ${guessProtocol(input.peek(32))}`
      this.#context.report(this.#context.error('BAD_FRAME', 'record', problem))
    }
    return false
  }

  #begin(): void {
    this.#text = new TextScanner()
    this.#scanned = 1
    this.#lost = false
  }
}

function endsItself(lastByte: number): boolean {
  return lastByte === 0x22 || lastByte === 0x5d || lastByte === 0x7d || isSpace(lastByte)
}
