// RFC 7692 section 7.2: the messages are one raw stream, each flushed and sent without its flush marker.

import {
  type ByteSink,
  type LayerContext,
  type MessageDecoder,
  type MessageEncoder,
  scratch,
  tooLarge,
} from '@wirestack/core'
import { type Inflater, inflaters } from './engine.ts'
import { canResume, FLUSH_MARKER } from './flush-point.ts'
import { RawWriter } from './raw-writer.ts'
import type { Settings } from './settings.ts'

export function sharedContextEncoder(
  settings: Settings,
  context: LayerContext,
): MessageEncoder<Uint8Array, Uint8Array> {
  const writer = new RawWriter(settings)
  const { maxMessageBytes } = settings
  return {
    encode(message) {
      if (message.length > maxMessageBytes) throw tooLarge(context, 'message', message.length, maxMessageBytes)
      // Section 7.2.3.6: a second flush in a row writes nothing, so an empty message is a bare block header.
      if (message.length === 0) return Uint8Array.of(0)
      const output = scratch()
      writer.write(message, 'sync', output)
      output.end -= FLUSH_MARKER.length
      return output.take()
    },
    discard: () => writer.forget(),
    release: () => writer.release(),
    close: () => writer.forget(),
  }
}

export function sharedContextDecoder(
  settings: Settings,
  context: LayerContext,
): MessageDecoder<Uint8Array, Uint8Array> {
  const lender = inflaters(settings.reader, settings.dictionary)
  const { maxMessageBytes } = settings
  let held: Inflater | undefined

  function inflateAll(inflater: Inflater, input: Uint8Array, output: ByteSink): void {
    for (let rest = input; rest.length > 0 || inflater.hasMore; ) {
      const used = inflater.inflate(rest, output)
      if (typeof used === 'string') throw context.error('BAD_COMPRESSION', 'message', `is damaged: ${used}`)
      if (output.length > maxMessageBytes) throw tooLarge(context, 'inflated message', undefined, maxMessageBytes)
      rest = rest.subarray(used)
      // Section 7.2.3.4: a peer that cannot flush ends its stream instead, and starts another.
      if (inflater.finished) inflater.reset()
    }
  }

  return {
    stateful: true,
    decode(message) {
      held ??= lender.borrow()
      const output = scratch()
      inflateAll(held, message, output)
      inflateAll(held, FLUSH_MARKER, output)
      if (!canResume(held)) throw context.error('TRUNCATED', 'message', 'does not end at a flush point')
      return output.take()
    },
    close() {
      if (held) lender.giveBack(held, false)
    },
  }
}
