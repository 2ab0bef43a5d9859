import { type Bytes, defineLayer, type Layer } from '@wirestack/core'
import { byPosition } from '../by-position.ts'
import { deflateMethod } from './method.ts'
import { type DeflateOptions, settingsOf } from './settings.ts'
import { sharedContextDecoder, sharedContextEncoder } from './shared-context.ts'

/**
 * Compresses. Above a framer it compresses each message alone. Below one, a single compressor serves the whole
 * stream, which shrinks small messages far more. Trailers are always verified.
 *
 * ```text
 * above a framer   | length | header data trailer | length | header data trailer |
 * below a framer   | header | data ... 00 00 ff ff | data ... 00 00 ff ff | final block | trailer |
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
