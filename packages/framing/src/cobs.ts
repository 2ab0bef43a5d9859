import {
  type ByteInput,
  type ByteOutput,
  checkOptions,
  defineLayer,
  FRAME_RULES,
  type FrameLimits,
  type Framer,
  NOT_YET,
  type ReaderContext,
} from '@wirestack/core'

const ZERO: Uint8Array = /* @__PURE__ */ new Uint8Array(1)

/** The most bytes in one block. A full block is the only kind that stands for no zero after its bytes. */
const BLOCK_BYTES: number = 254

/**
 * Frames each message with Consistent Overhead Byte Stuffing: a zero ends the frame, and none stands inside it, so
 * damage costs one frame. The message is cut at its zeros into blocks, and each block starts with its size plus one.
 * Empty frames are ignored, so a peer may also send a zero before each frame.
 *
 * ```text
 * 11 22 00 33    is    03 11 22  02 33  00
 * ```
 *
 * @example
 * ```ts
 * import { cobs, encodeOne } from 'wirestack'
 *
 * const wire = encodeOne(cobs(), Uint8Array.of(0x11, 0x22, 0x00, 0x33))
 * console.log(Buffer.from(wire).toString('hex')) // => 031122023300
 * ```
 */
export function cobs(options: FrameLimits = {}): Framer {
  checkOptions('cobs', options, FRAME_RULES)
  return defineLayer({
    name: 'cobs',
    above: 'message',
    below: 'stream',
    limits: options,
    stateless: true,
    encoder: () => ({ write }),
    decoder: (context) => ({ read: (input) => read(input, context) }),
  })
}

function write(message: Uint8Array, output: ByteOutput): void {
  for (let at = 0; at <= message.length; ) {
    const most = Math.min(BLOCK_BYTES, message.length - at)
    let size = 0
    while (size < most && message[at + size] !== 0) size++
    output.writeByte(size + 1)
    if (size > 0) output.write(message.subarray(at, at + size))
    at += size === BLOCK_BYTES ? size : size + 1
  }
  output.writeByte(0)
}

function read(input: ByteInput, context: ReaderContext): Uint8Array | typeof NOT_YET {
  const { maxMessageBytes } = context
  const end = context.findEnd(ZERO, maxMessageBytes + Math.floor(maxMessageBytes / BLOCK_BYTES) + 1)
  if (end < 0) return NOT_YET
  const message = end > 0 ? unstuff(input.peek(end), context) : NOT_YET
  if (message !== NOT_YET && message.length > maxMessageBytes) return context.dropOversize('message', ZERO)
  input.skip(end + 1)
  return message
}

/** The message in a frame, or `NOT_YET` if the frame is damaged and has been reported. */
function unstuff(frame: Uint8Array, context: ReaderContext): Uint8Array | typeof NOT_YET {
  const message = context.allocate(frame.length)
  let size = 0
  for (let at = 0; at < frame.length; ) {
    const code = frame[at]
    const end = at + code
    if (end > frame.length) {
      context.report(context.error('BAD_FRAME', 'frame', `ends ${end - frame.length} bytes before its last block does`))
      return NOT_YET
    }
    for (at++; at < end; ) message[size++] = frame[at++]
    if (code <= BLOCK_BYTES && end < frame.length) size++
  }
  return message.subarray(0, size)
}
