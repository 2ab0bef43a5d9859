import {
  type ByteInput,
  checkOptions,
  decodeUtf8,
  defineLayer,
  FRAME_RULES,
  type FrameLimits,
  type Framer,
  NOT_YET,
  quote,
  type ReaderContext,
  type StreamReader,
  type WireError,
} from '@wirestack/core'
import { LF_BYTE } from './line-ends.ts'

const MAX_HEADER_BYTES: number = 8192

/** A header field without its LF: a token, a colon, a value and CR (RFC 9110 section 5). */
const FIELD: RegExp = /^([\w!#$%&'*+.^`|~-]+):(.*)\r$/

/**
 * Frames each message with headers, as the Language Server and Debug Adapter protocols do.
 * Other headers are read and ignored. All of a frame's headers must fit in 8 KiB.
 *
 * ```text
 * Content-Length: 2 CR LF CR LF {}
 * ```
 *
 * @example
 * ```ts
 * import { contentLength, decodeAll, json, stack } from 'wirestack'
 *
 * const wire = Buffer.from('Content-Length: 8\r\n\r\n{"id":1}')
 * console.log(decodeAll(stack(json(), contentLength()), wire)) // => [ { id: 1 } ]
 * ```
 */
export function contentLength(options: FrameLimits = {}): Framer {
  checkOptions('content-length', options, FRAME_RULES)
  return defineLayer({
    name: 'content-length',
    above: 'message',
    below: 'stream',
    limits: options,
    stateless: true,
    encoder: () => ({
      write(message, output) {
        output.writeText(`Content-Length: ${message.length}\r\n\r\n`)
        output.write(message)
      },
    }),
    decoder: (context) => new ContentLengthReader(context),
  })
}

function isBinary(byte: number): boolean {
  return byte < 0x09 || byte > 0x7e
}

class ContentLengthReader implements StreamReader<Uint8Array> {
  readonly #context: ReaderContext
  /** The stream offset of the frame that the fields below describe. */
  #frameOffset: number = 0
  /** The size of the header lines that have been read. They stay in the input until the frame is complete. */
  #headerSize: number = 0
  #headerDone: boolean = false
  #size: number | undefined

  constructor(context: ReaderContext) {
    this.#context = context
  }

  read(input: ByteInput): Uint8Array | typeof NOT_YET {
    if (input.offset !== this.#frameOffset) this.#begin(input.offset)
    // A peer that sends binary frames may never send an LF, and should not be left waiting.
    if (isBinary(input.bytes[input.start]) || isBinary(input.bytes[input.start + 1])) {
      throw this.#refuse('should be text', input.peek(32))
    }
    while (!this.#headerDone) {
      const end = input.find(LF_BYTE, this.#headerSize)
      if ((end < 0 ? input.length : end) >= MAX_HEADER_BYTES) {
        throw this.#context.error('TOO_LARGE', 'header', `exceeds ${MAX_HEADER_BYTES} bytes`, { found: input.peek(32) })
      }
      if (end < 0) return this.#context.awaitHeader()
      this.#readLine(input.peek(end).subarray(this.#headerSize))
      this.#headerSize = end + 1
    }
    const size = this.#size
    if (size === undefined) throw this.#refuse('has no Content-Length')
    if (!this.#context.hasFrame(this.#headerSize, size)) return NOT_YET
    input.skip(this.#headerSize)
    return input.take(size)
  }

  #begin(offset: number): void {
    this.#frameOffset = offset
    this.#headerSize = 0
    this.#headerDone = false
    this.#size = undefined
  }

  #readLine(line: Uint8Array): void {
    this.#headerDone = line.length === 1 && line[0] === 0x0d
    if (this.#headerDone) return
    const field = FIELD.exec(decodeUtf8(line) ?? '')
    if (!field) throw this.#refuse('has a line that is not "Name: value" and CRLF', line)
    if (field[1].toLowerCase() !== 'content-length') return
    if (!/^[ \t]*\d+[ \t]*$/.test(field[2])) {
      throw this.#refuse(
        `has a Content-Length that is not a count of bytes: ${quote(line.subarray(field[1].length + 1, -1))}`,
      )
    }
    const size = Number(field[2])
    if ((this.#size ?? size) !== size) throw this.#refuse(`gives Content-Length as both ${this.#size} and ${size}`)
    this.#size = size
  }

  #refuse(problem: string, found?: Uint8Array): WireError {
    return this.#context.error('BAD_FRAME', 'header', problem, { found })
  }
}
