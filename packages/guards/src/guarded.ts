import {
  type ByteInput,
  bytesOf,
  checkOptions,
  crc32,
  defineLayer,
  type Framer,
  guessProtocol,
  hex,
  type LayerContext,
  MAX_MESSAGE_BYTES,
  matchLength,
  NOT_YET,
  ofType,
  quote,
  readUint,
  SIZE_RULES,
  type SizeLimit,
  SOME_BYTES,
  type StreamReader,
  scratch,
  tooLarge,
  type WireError,
  writeUint,
} from '@wirestack/core'
import { RangeCrc } from './range-crc.ts'

/** The options of `guarded`. */
export interface GuardedOptions extends SizeLimit {
  /** The bytes that start every frame. Default `f5 57`, which UTF-8 text never contains. */
  magic?: string | Uint8Array
  /** Reports damage through `onBadMessage`, and goes on at the next intact frame. Default false: damage is fatal. */
  resync?: boolean
}

type Format = Required<GuardedOptions> & { magic: Uint8Array }

/**
 * Frames each message for a link that may damage bytes. The header has a check of its own, so a damaged length is
 * caught before anyone waits for it.
 *
 * ```text
 * +-------+--------------+-------------------------+---------+---------------------+
 * | magic | u32be length | low 16 bits of the      | payload | u32be CRC-32 of the |
 * |       |              | CRC-32 of the two left  |         | payload             |
 * +-------+--------------+-------------------------+---------+---------------------+
 * ```
 */
export function guarded(options: GuardedOptions = {}): Framer {
  checkOptions('guarded', options, { ...SIZE_RULES, magic: SOME_BYTES, resync: ofType('boolean') })
  const { magic = Uint8Array.of(0xf5, 0x57), resync = false, maxMessageBytes = MAX_MESSAGE_BYTES } = options
  const format: Format = { magic: bytesOf(magic), resync, maxMessageBytes }
  return defineLayer({
    name: 'guarded',
    above: 'message',
    below: 'stream',
    encoder: (context) => ({
      write(message, output) {
        if (message.length > maxMessageBytes) throw tooLarge(context, 'message', message.length, maxMessageBytes)
        const header = scratch()
        header.write(format.magic)
        writeUint(header, message.length, 4)
        writeUint(header, crc32(header.view()) & 0xffff, 2)
        output.write(header.view())
        output.write(message)
        writeUint(output, crc32(message), 4)
      },
    }),
    decoder: (context) => new GuardedReader(format, context),
  })
}

/** What is wrong with the bytes at the front of the input. The error is made only if someone will see it. */
type Damage = () => WireError

class GuardedReader implements StreamReader<Uint8Array> {
  readonly #format: Format
  readonly #context: LayerContext
  readonly #headerSize: number
  /** True from the report of damage until the next intact frame. */
  #searching: boolean = false
  /** The offset up to which payloads have failed their check. */
  #summedTo: number = 0
  #rangeCrc: RangeCrc | undefined

  constructor(format: Format, context: LayerContext) {
    this.#format = format
    this.#context = context
    this.#headerSize = format.magic.length + 6
  }

  read(input: ByteInput): Uint8Array | typeof NOT_YET {
    const { magic, resync } = this.#format
    while (input.length > 0) {
      const size = this.#readHeader(input)
      const result = typeof size === 'number' ? this.#readPayload(input, size) : size
      if (result === NOT_YET) break
      if (typeof result !== 'function') {
        this.#searching = false
        return result
      }
      if (!resync) throw result()
      // One report for each frame that is known to have begun: where one was due, or where a header is sound.
      if (!this.#searching || typeof size === 'number') this.#context.report(result())
      this.#searching = true
      // Bytes may have been dropped, so the next frame can start anywhere, even inside this one.
      let skipped = 1
      while (skipped < input.length && input.bytes[input.start + skipped] !== magic[0]) skipped++
      input.skip(skipped)
    }
    return NOT_YET
  }

  /** The payload's size. */
  #readHeader(input: ByteInput): number | typeof NOT_YET | Damage {
    const { magic } = this.#format
    const context = this.#context
    if (matchLength(input.bytes, input.start, magic) < Math.min(magic.length, input.length)) {
      return () =>
        context.error('BAD_MAGIC', 'frame', `should start with ${quote(magic)}; ${guessProtocol(input.peek(8))}`)
    }
    if (input.length < this.#headerSize) {
      if (!input.ended) return NOT_YET
      return () => context.error('TRUNCATED', 'frame', `ends inside its header, after ${input.length} bytes`)
    }
    const stated = readUint(input.bytes, input.start + magic.length + 4, 2)
    const computed = crc32(input.peek(magic.length + 4)) & 0xffff
    if (stated === computed) return readUint(input.bytes, input.start + magic.length, 4)
    return () =>
      context.error('BAD_CHECKSUM', 'header', `states ${hex(stated, 4)}, but its bytes give ${hex(computed, 4)}`)
  }

  #readPayload(input: ByteInput, size: number): Uint8Array | typeof NOT_YET | Damage {
    const { maxMessageBytes } = this.#format
    const context = this.#context
    if (size > maxMessageBytes) return () => tooLarge(context, 'frame', size, maxMessageBytes)
    const end = this.#headerSize + size
    if (input.length < end + 4) {
      if (!input.ended) return NOT_YET
      return () => context.error('TRUNCATED', `frame of ${end + 4} bytes`, `ends after ${input.length} of them`)
    }
    const payload = input.peek(end).subarray(this.#headerSize)
    const stated = readUint(input.bytes, input.start + end, 4)
    const computed = input.offset < this.#summedTo ? this.#sumAgain(input, end) : crc32(payload)
    if (stated === computed) {
      input.skip(this.#headerSize)
      input.skip(size + 4)
      return payload
    }
    this.#summedTo = Math.max(this.#summedTo, input.offset + end)
    return () =>
      context.error(
        'BAD_CHECKSUM',
        'frame',
        `states CRC-32 ${hex(stated, 8)}, but its payload gives ${hex(computed, 8)}`,
      )
  }

  /** The CRC of a payload that overlaps one that has already been summed. */
  #sumAgain(input: ByteInput, end: number): number {
    if (!this.#rangeCrc?.serves(input)) this.#rangeCrc = new RangeCrc(input.offset)
    return this.#rangeCrc.of(input, this.#headerSize, end)
  }
}
