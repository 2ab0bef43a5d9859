import {
  type ByteInput,
  type ByteOutput,
  checkOptions,
  defineLayer,
  FRAME_RULES,
  type FrameLimits,
  type Framer,
  type LayerContext,
  NOT_YET,
  type ReaderContext,
  type StreamReader,
} from '@wirestack/core'

const END: number = 0xc0
const ESC: number = 0xdb
const ESC_END: number = 0xdc
const ESC_ESC: number = 0xdd
const DELIMITER: Uint8Array = /* @__PURE__ */ new Uint8Array([END])

/**
 * Frames each message with SLIP (RFC 1055): the byte c0 ends the frame and is escaped inside it, so damage costs one
 * frame. Empty frames are ignored, because many peers also send c0 before each frame. An empty message is refused.
 *
 * ```text
 * 11 c0 22 db    is    11  db dc  22  db dd  c0
 * ```
 *
 * @example
 * ```ts
 * import { encodeOne, slip } from 'wirestack'
 *
 * const wire = encodeOne(slip(), Uint8Array.of(0x11, 0xc0, 0x22))
 * console.log(Buffer.from(wire).toString('hex')) // => 11dbdc22c0
 * ```
 */
export function slip(options: FrameLimits = {}): Framer {
  checkOptions('slip', options, FRAME_RULES)
  return defineLayer({
    name: 'slip',
    above: 'message',
    below: 'stream',
    limits: options,
    stateless: true,
    encoder: (context) => ({ write: (message, output) => write(message, output, context) }),
    decoder: reader,
  })
}

function write(message: Uint8Array, output: ByteOutput, context: LayerContext): void {
  if (message.length === 0) throw context.error('BAD_MESSAGE', 'message', 'is empty, and SLIP ignores empty frames')
  let from = 0
  for (let at = 0; at < message.length; at++) {
    const byte = message[at]
    if (byte !== END && byte !== ESC) continue
    output.write(message.subarray(from, at))
    output.writeByte(ESC)
    output.writeByte(byte === END ? ESC_END : ESC_ESC)
    from = at + 1
  }
  output.write(message.subarray(from))
  output.writeByte(END)
}

function reader(context: ReaderContext): StreamReader<Uint8Array> {
  const { maxMessageBytes } = context
  let tally = { offset: 0, counted: 0, escapes: 0 }

  /** Escapes can double a frame. Counting them as they come finds a message over the limit without waiting for that. */
  function isOversize({ bytes, start, offset }: ByteInput, size: number): boolean {
    if (tally.offset !== offset) tally = { offset, counted: 0, escapes: 0 }
    for (; tally.counted < size; tally.counted++) if (bytes[start + tally.counted] === ESC) tally.escapes++
    return size - Math.min(tally.escapes, maxMessageBytes) > maxMessageBytes
  }

  return {
    read(input) {
      const end = input.find(DELIMITER)
      const size = end < 0 ? input.length : end
      if (size > maxMessageBytes && isOversize(input, size)) return context.dropOversize('message', DELIMITER)
      if (end < 0) return NOT_YET
      const frame = input.peek(size)
      const message = size === 0 ? NOT_YET : frame.includes(ESC) ? unescaped(frame, context) : frame
      input.skip(size + 1)
      return message
    },
  }
}

/** The message in a frame, or `NOT_YET` if the frame is damaged and has been reported. */
function unescaped(frame: Uint8Array, context: ReaderContext): Uint8Array | typeof NOT_YET {
  const message = context.allocate(frame.length)
  let size = 0
  for (let at = 0; at < frame.length; at++) {
    if (frame[at] !== ESC) message[size++] = frame[at]
    else if (frame[++at] === ESC_END) message[size++] = END
    else if (frame[at] === ESC_ESC) message[size++] = ESC
    else {
      const found = frame.subarray(at - 1, at + 1)
      context.report(context.error('BAD_FRAME', 'frame', 'has an escape that is neither db dc nor db dd', { found }))
      return NOT_YET
    }
  }
  return message.subarray(0, size)
}
