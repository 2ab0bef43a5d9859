import { matchLength } from '../bytes/bytes.ts'
import type { ReaderContext } from '../contract/context.ts'
import { type ByteInput, NOT_YET } from '../contract/input-output.ts'
import { quote } from '../errors/quote.ts'
import type { WireError } from '../errors/wire-error.ts'

/**
 * Decides what becomes of damage in a stream whose frames start with a magic. It is fatal, or with `resync` it is
 * reported, and the search for a frame goes on from the next byte.
 *
 * There is one report for each frame that is known to have begun: where one was due, or where a header is sound.
 * The methods that take damage return `NOT_YET` for the reader to return, and the driver then calls the reader again.
 */
export class Rescan {
  readonly #context: ReaderContext
  readonly #magic: Uint8Array
  readonly #resync: boolean
  /** True from the report of damage until the next intact frame. */
  #searching: boolean = false

  constructor(context: ReaderContext, magic: Uint8Array, resync: boolean) {
    this.#context = context
    this.#magic = magic
    this.#resync = resync
  }

  /** True if the input starts with the magic, as far as both go. If not, the reader returns `NOT_YET`. */
  isAtMagic(input: ByteInput): boolean {
    const magic = this.#magic
    if (matchLength(input.bytes, input.start, magic) >= Math.min(magic.length, input.length)) return true
    this.noise(input, () =>
      this.#context.error('BAD_MAGIC', 'frame', `should start with ${quote(magic)}`, {
        found: input.peek(Math.max(8, magic.length + 4)),
      }),
    )
    return false
  }

  /** As the context's `awaitHeader`, but a header that the end of the input cuts short is damage like any other. */
  awaitHeader(input: ByteInput): typeof NOT_YET {
    if (!this.#resync || !input.ended || input.length === 0) return this.#context.awaitHeader()
    return this.noise(input, () =>
      this.#context.error('TRUNCATED', 'frame', `ends inside its header, after ${input.length} bytes`),
    )
  }

  /** The input does not start with a sound header. The error is made only if someone will see it. */
  noise(input: ByteInput, error: () => WireError): typeof NOT_YET {
    return this.#searching ? this.#moveOn(input) : this.damaged(input, error())
  }

  /** The frame at the front of the input is damaged. */
  damaged(input: ByteInput, error: WireError): typeof NOT_YET {
    if (!this.#resync) throw error
    this.#context.report(error)
    this.#searching = true
    return this.#moveOn(input)
  }

  /** The frame of `frameSize` bytes holds a message over the limit. When damage is expected, its length may be that. */
  oversize(input: ByteInput, frameSize: number, size: number, hint?: string): typeof NOT_YET {
    if (this.#resync) return this.damaged(input, this.#context.tooLarge('frame', size, hint))
    return this.#context.dropOversize('frame', frameSize, size, hint)
  }

  /** The frame at the front of the input is intact. */
  intact(): void {
    this.#searching = false
  }

  /** Bytes may have been dropped, so the next frame can start anywhere, even inside this one. */
  #moveOn(input: ByteInput): typeof NOT_YET {
    const next = input.bytes.indexOf(this.#magic[0], input.start + 1)
    input.skip(next < 0 ? input.length : next - input.start)
    return NOT_YET
  }
}
