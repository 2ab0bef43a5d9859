import { defineLayer, type Layer } from '@wirestack/core'
import { messageDecoder, messageEncoder } from './on-messages.ts'
import { streamReader, streamWriter } from './on-stream.ts'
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
): Layer<Uint8Array, { message: 'binary'; binary: 'binary'; stream: 'stream' }> {
  const settings = settingsOf('deflate', options)
  const traits = { name: 'deflate', content: 'binary' } as const
  const onMessages = { ...traits, above: 'message', below: 'message' } as const
  if (options.shareContext) {
    return defineLayer({
      ...onMessages,
      encoder: (context) => sharedContextEncoder(settings, context),
      decoder: (context) => sharedContextDecoder(settings, context),
    })
  }
  return defineLayer(
    {
      ...onMessages,
      encoder: (context) => messageEncoder(settings, context),
      decoder: (context) => messageDecoder(settings, context),
    },
    {
      ...traits,
      above: 'stream',
      below: 'stream',
      encoder: () => streamWriter(settings),
      decoder: (context) => streamReader(settings, context),
    },
  )
}
