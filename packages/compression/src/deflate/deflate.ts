import { type Bytes, defineLayer, type Layer } from '@wirestack/core'
import { byPosition } from '../by-position.ts'
import { deflateMethod } from './method.ts'
import { type DeflateOptions, settingsOf } from './settings.ts'
import { sharedContextDecoder, sharedContextEncoder } from './shared-context.ts'

/**
 * Compresses in the zlib, gzip or raw deflate format. Above a framer it compresses each message alone. Below one, a
 * single compressor serves the whole stream, which shrinks small messages far more. Decoding always verifies the
 * checksum in a zlib or gzip trailer.
 *
 * ```text
 * above a framer   | length | header data trailer | length | header data trailer |
 * below a framer   | header | data ... 00 00 ff ff | data ... 00 00 ff ff | final block | trailer |
 * ```
 *
 * @example
 * ```ts
 * import { gunzipSync } from 'node:zlib'
 * import { decodeAll, deflate, encodeAll, json, lines, stack } from 'wirestack'
 *
 * const layer = stack(json(), lines(), deflate({ format: 'gzip' }))
 * const file = encodeAll(layer, [{ id: 1 }, { id: 2 }])
 * console.log(decodeAll(layer, file)) // => [ { id: 1 }, { id: 2 } ]
 * console.log(gunzipSync(file).toString().split('\n')) // => [ '{"id":1}', '{"id":2}', '' ]
 * ```
 */
export function deflate(
  options: DeflateOptions = {},
): Layer<Bytes, { message: 'binary'; binary: 'binary'; stream: 'stream' }> {
  const settings = settingsOf('deflate', options)
  if (!options.shareContext) return byPosition('deflate', deflateMethod(settings))
  return defineLayer({
    name: 'deflate',
    content: 'binary',
    above: 'message',
    below: 'message',
    encoder: (context) => sharedContextEncoder(settings, context),
    decoder: (context) => sharedContextDecoder(settings, context),
  })
}
