import type { Bytes, Layer } from '@wirestack/core'
import { byPosition } from '../by-position.ts'
import { ZstdCompressor } from './compressor.ts'
import { ZstdDecompressor } from './decompressor.ts'
import { settingsOf, type ZstdOptions } from './settings.ts'

/**
 * Compresses with Zstandard (RFC 8878), which is much faster than deflate on long messages. Above a framer each
 * message is one frame. Below one, a frame lasts until the stream ends or falls quiet. It reads any number of frames.
 * It needs the runtime's own zstd, which Node 22.15 and later, Bun and Deno have.
 *
 * ```text
 * above a framer   | length | header blocks checksum | length | header blocks checksum |
 * below a framer   | header | blocks up to a flush | blocks up to a flush | last block | checksum |
 * ```
 *
 * @example
 * ```ts
 * import { decodeAll, encodeAll, json, lines, stack, zstd } from 'wirestack'
 *
 * const layer = stack(json(), lines(), zstd())
 * const file = encodeAll(layer, [{ id: 1 }, { id: 2 }])
 * console.log(decodeAll(layer, file)) // => [ { id: 1 }, { id: 2 } ]
 * ```
 */
export function zstd(
  options: ZstdOptions = {},
): Layer<Bytes, { message: 'binary'; binary: 'binary'; stream: 'stream' }> {
  const settings = settingsOf(options)
  return byPosition('zstd', {
    maxMessageBytes: settings.maxMessageBytes,
    compressor: () => new ZstdCompressor(settings),
    decompressor: (fail) => new ZstdDecompressor(settings, fail),
  })
}
