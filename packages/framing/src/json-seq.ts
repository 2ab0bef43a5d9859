import {
  BracketScanner,
  type ByteInput,
  type Bytes,
  checkOptions,
  defineLayer,
  FRAME_RULES,
  type FrameLimits,
  indexOf,
  isSpace,
  type Layer,
  NOT_YET,
  quote,
  type ReaderContext,
  type StreamReader,
  UNFINISHED,
} from '@wirestack/core'
import { LF, LF_BYTE } from './line-ends.ts'
import { NextByte } from './next-byte.ts'

const RS: number = 0x1e
const RS_BYTE: Uint8Array = /* @__PURE__ */ new Uint8Array([RS])

/**
 * Frames each JSON text as RFC 7464 does. A text may span lines, and is delivered at the LF that follows it. A text
 * that the next RS cuts short is a bad message, which `onBadMessage` can skip.
 *
 * ```text
 * +----+-----------+----+
 * | 1e | JSON text | 0a |
 * +----+-----------+----+
 * ```
 *
 * @example
 * ```ts
 * import { decodeAll, json, jsonSeq, stack } from 'wirestack'
 *
 * const wire = Buffer.from('\x1e{"id":1}\n\x1e{"id":2}\n')
 * console.log(decodeAll(stack(json(), jsonSeq()), wire)) // => [ { id: 1 }, { id: 2 } ]
 * ```
 */
export function jsonSeq(options: FrameLimits = {}): Layer<Bytes, { message: 'stream' }> {
  checkOptions('json-seq', options, FRAME_RULES)
  return defineLayer({
    name: 'json-seq',
    above: 'message',
    below: 'stream',
    textOnly: true,
    limits: options,
    stateless: true,
    encoder: (context) => ({
      write(message, output) {
        if (!isOneText(message)) {
          throw context.error('BAD_MESSAGE', 'message', `is not one JSON text: ${quote(message)}`)
        }
        output.writeByte(RS)
        output.write(message)
        output.writeByte(LF)
      },
    }),
    decoder: (context) => new JsonSeqReader(context),
  })
}

/** Follows `text` over `bytes[from]` up to `bytes[to]`, however many values end there. */
function follow(text: BracketScanner, bytes: Uint8Array, from: number, to: number): void {
  for (let at = from; at !== UNFINISHED; ) at = text.scan(bytes, at, to, Infinity)
}

/** True if a reader would take all of `message`, and no more, as one record. */
function isOneText(message: Uint8Array): boolean {
  const text = new BracketScanner()
  for (let from = 0, end = -1; ; from = end) {
    end = indexOf(message, LF_BYTE, end + 1)
    follow(text, message, from, end < 0 ? message.length : end)
    if (end < 0) return !text.isOpen && indexOf(message, RS_BYTE, 0) < 0
    if (!text.isOpen) return false
  }
}

class JsonSeqReader implements StreamReader<Uint8Array> {
  readonly #context: ReaderContext
  readonly #rs: NextByte = new NextByte(RS)
  readonly #lf: NextByte = new NextByte(LF)
  /** The scanner of the record that has begun. Its RS, or an LF that came before its text, is the first unread byte. */
  #text: BracketScanner | undefined
  #scanned: number = 0
  /** True from the report of stray bytes until the next RS. */
  #lost: boolean = false

  constructor(context: ReaderContext) {
    this.#context = context
  }

  read(input: ByteInput): Uint8Array | typeof NOT_YET {
    while (this.#text || this.#seekRecord(input)) {
      const text = this.#text as BracketScanner
      const end = this.#findCloser(text, input, this.#scanned)
      if (end - 1 > this.#context.maxMessageBytes) return this.#dropOversize(text, end)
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

  /** The position of the next RS, or of an LF outside every bracket and string, or else the length of the input. */
  #findCloser(text: BracketScanner, input: ByteInput, from: number): number {
    const rs = this.#rs.find(input, from)
    for (let at = from, end = from - 1; ; at = end) {
      end = Math.min(rs, this.#lf.find(input, end + 1))
      follow(text, input.bytes, input.start + at, input.start + end)
      if (end === rs || !text.isOpen) return end
    }
  }

  /** Follows the record to its end, from the `scanned` bytes that `text` has already seen. */
  #dropOversize(text: BracketScanner, scanned: number): typeof NOT_YET {
    let from = scanned
    this.#text = undefined
    return this.#context.dropOversize('record', (input) => {
      input.skip(this.#findCloser(text, input, from))
      from = 0
      return input.length > 0 || (input.ended && !text.isOpen)
    })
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
      const found = input.peek(32)
      this.#context.report(this.#context.error('BAD_FRAME', 'record', 'should start with the byte 1e', { found }))
    }
    return false
  }

  #begin(): void {
    this.#text = new BracketScanner()
    this.#scanned = 1
    this.#lost = false
  }
}

function endsItself(lastByte: number): boolean {
  return lastByte === 0x22 || lastByte === 0x5d || lastByte === 0x7d || isSpace(lastByte)
}
