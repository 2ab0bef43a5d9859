// The fast path of `encodeOne` and `decodeOne` for a compressor that stands alone. For a short value, setting up a driver
// costs a third as much as the work. This takes the same steps as stream mode, on a compressor and a decompressor that
// are kept, so it gives the same bytes. No code of the user's runs inside it.

import { type AtOnce, ByteQueue, EMPTY, scratch, WireError } from '@wirestack/core'
import type { Compressor, Decompressor, Method } from './method.ts'

/** Longer input and output are left to the driver, whose set-up they do not notice. */
const INPUT_BYTES: number = 32_768
const OUTPUT_BYTES: number = 196_608

export function atOnce(method: Method): AtOnce {
  let idle: Compressor | undefined
  let decompressor: Decompressor | undefined
  return {
    encode(bytes) {
      const compressor = idle ?? method.compressor()
      // One that fails in the middle of a stream is not kept.
      idle = undefined
      const output = scratch()
      if (bytes.length > 0) compressor.compress(bytes, 'none', output)
      compressor.compress(EMPTY, 'finish', output)
      idle = compressor
      const compressed = output.bytes.slice(output.start, output.end)
      output.clear()
      return compressed
    },

    decode(bytes, maxBytes) {
      if (bytes.length === 0 || bytes.length > INPUT_BYTES) return undefined
      decompressor ??= method.decompressor((code, subject, problem) => new WireError(code, subject, problem))
      const input = ByteQueue.of(bytes)
      const output = scratch()
      try {
        while (decompressor.step(input, output)) {
          if (output.length > Math.min(maxBytes, OUTPUT_BYTES)) return undefined
        }
        return input.length === 0 ? output.bytes.slice(output.start, output.end) : undefined
      } catch {
        return undefined
      } finally {
        output.clear()
        decompressor.reset()
      }
    },
  }
}
