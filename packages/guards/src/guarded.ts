import {
  type ByteInput,
  bytesOf,
  ChecksumField,
  checkOptions,
  crc32,
  defineLayer,
  FRAME_RULES,
  type FrameLimits,
  type Framer,
  FrameSums,
  hex,
  NOT_YET,
  ofType,
  type ReaderContext,
  Rescan,
  readUint,
  SOME_BYTES,
  type StreamReader,
  scratch,
  writeUint,
} from '@wirestack/core'

/** The options of `guarded`. */
export interface GuardedOptions extends FrameLimits {
  /** The bytes that start every frame. Default `f5 57`, which UTF-8 text never contains. */
  magic?: string | Uint8Array | undefined
  /** Reports damage through `onBadMessage`, and goes on at the next intact frame. Default false: damage is fatal. */
  resync?: boolean | undefined
}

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
 *
 * @example
 * ```ts
 * import { decodeAll, encodeAll, guarded, stack, text } from 'wirestack'
 *
 * const layer = stack(text(), guarded({ resync: true }))
 * const wire = encodeAll(layer, ['damaged', 'intact'])
 * wire[3] ^= 1 // A bit of the first length.
 *
 * console.log(decodeAll(layer, wire, { onBadMessage: () => {} })) // => [ 'intact' ]
 * ```
 */
export function guarded(options: GuardedOptions = {}): Framer {
  checkOptions('guarded', options, { ...FRAME_RULES, magic: SOME_BYTES, resync: ofType('boolean') })
  const magic = bytesOf(options.magic ?? Uint8Array.of(0xf5, 0x57))
  const { resync = false } = options
  return defineLayer({
    name: 'guarded',
    above: 'message',
    below: 'stream',
    limits: options,
    stateless: true,
    encoder: () => ({
      write(message, output) {
        const header = scratch()
        header.write(magic)
        writeUint(header, message.length, 4)
        writeUint(header, crc32(header.view()) & 0xffff, 2)
        output.write(header.view())
        output.write(message)
        writeUint(output, crc32(message), 4)
      },
    }),
    decoder: (context) => reader(magic, resync, context),
  })
}

function reader(magic: Uint8Array, resync: boolean, context: ReaderContext): StreamReader<Uint8Array> {
  const header = magic.length + 6
  const rescan = new Rescan(context, magic, resync)
  const sums = new FrameSums(new ChecksumField('guarded', { algorithm: 'crc32' }))

  function badHeader(input: ByteInput, stated: number, computed: number): typeof NOT_YET {
    return rescan.noise(input, () =>
      context.error('BAD_CHECKSUM', 'header', `states ${hex(stated, 4)}, but its bytes give ${hex(computed, 4)}`),
    )
  }

  return {
    read(input) {
      if (!rescan.isAtMagic(input)) return NOT_YET
      if (input.length < header) return rescan.awaitHeader(input)
      const stated = readUint(input.bytes, input.start + header - 2, 2)
      const computed = crc32(input.peek(header - 2)) & 0xffff
      if (stated !== computed) return badHeader(input, stated, computed)
      const size = readUint(input.bytes, input.start + magic.length, 4)
      const frameSize = header + size + 4
      if (size > context.maxMessageBytes) return rescan.oversize(input, frameSize, size)
      if (input.length < frameSize) {
        if (!input.ended) return NOT_YET
        const problem = `ends after ${input.length} of them`
        return rescan.damaged(input, context.error('TRUNCATED', `frame of ${frameSize} bytes`, problem))
      }
      const problem = sums.problem(input, header, header + size)
      if (problem) return rescan.damaged(input, context.error('BAD_CHECKSUM', 'frame', problem))
      rescan.intact()
      input.skip(header)
      const payload = input.peek(size)
      input.skip(size + 4)
      return payload
    },
  }
}
