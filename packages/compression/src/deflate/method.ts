import type { Method } from '../method.ts'
import { DeflateCompressor } from './compressor.ts'
import { DeflateDecompressor } from './decompressor.ts'
import type { Settings } from './settings.ts'

/** Deflate in its container, for `deflate()` and for `grpc()`. */
export function deflateMethod(settings: Settings): Method {
  return {
    maxMessageBytes: settings.maxMessageBytes,
    compressor: () => new DeflateCompressor(settings),
    decompressor: (fail) => new DeflateDecompressor(settings, fail),
  }
}
