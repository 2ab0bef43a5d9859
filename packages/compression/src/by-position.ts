import { AT_ONCE, type Bytes, type Defer, defineLayer, type Layer, THREADED } from '@wirestack/core'
import { atOnce } from './at-once.ts'
import type { Method } from './method.ts'
import { messageDecoder, messageEncoder } from './on-messages.ts'
import { PieceReader, streamWriter } from './on-stream.ts'

/** A layer that compresses each message above a framer, and the whole stream below one. */
export function byPosition(
  name: string,
  method: Method,
): Layer<Bytes, { message: 'binary'; binary: 'binary'; stream: 'stream' }> {
  return defineLayer(
    {
      name,
      content: 'binary',
      above: 'message',
      below: 'message',
      stateless: true,
      encoder: (context) => messageEncoder(method, context),
      decoder: (context) => messageDecoder(method, context),
    },
    {
      name,
      content: 'binary',
      above: 'stream',
      below: 'stream',
      encoder: () => streamWriter(method),
      decoder: (context) => new PieceReader(method, context),
      ...{ [AT_ONCE]: atOnce(method) },
      ...(method.threadedCompressor && { [THREADED]: (defer: Defer) => streamWriter(method, defer) }),
    },
  )
}
