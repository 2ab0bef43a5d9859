import type { Method } from '../method.ts'
import { DeflateCompressor } from './compressor.ts'
import { DeflateDecompressor } from './decompressor.ts'
import { RawWriter } from './raw-writer.ts'
import type { Settings } from './settings.ts'
import { ThreadedWriter } from './threaded-writer.ts'

/** Deflate in its container, for `deflate()` and for `grpc()`. */
export function deflateMethod(settings: Settings): Method {
  return {
    maxMessageBytes: settings.maxMessageBytes,
    hasOpening: settings.header !== undefined,
    allowsPlain: settings.plain === 'allow',
    compressor: () => new DeflateCompressor(settings, new RawWriter(settings)),
    threadedCompressor:
      settings.writer.name === 'native'
        ? (defer) => new DeflateCompressor(settings, new ThreadedWriter(settings, defer))
        : undefined,
    decompressor: (fail) => new DeflateDecompressor(settings, fail),
  }
}
