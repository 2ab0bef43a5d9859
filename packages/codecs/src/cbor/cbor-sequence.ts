import {
  defineLayer,
  type Layer,
  MAX_MESSAGE_BYTES,
  SIZE_RULES,
  type SizeLimit,
  type StreamReader,
  type StreamWriter,
  tooLarge,
} from '@wirestack/core'
import { SequenceReader } from './sequence-reader.ts'
import { CBOR_RULES, type CborOptions, cborSettings } from './settings.ts'
import { CborWriter } from './write.ts'

/**
 * CBOR items back to back (RFC 8742), with the values of `cbor()`.
 *
 * ```text
 * +------+------+------+
 * | item | item | item |     01 f6 82 01 02 is 1, null, [1, 2]
 * +------+------+------+
 * ```
 */
export function cborSequence<T = unknown>(options: CborOptions & SizeLimit = {}): Layer<T, { value: 'stream' }> {
  const settings = cborSettings('cbor-sequence', options, { ...CBOR_RULES, ...SIZE_RULES })
  const { maxMessageBytes = MAX_MESSAGE_BYTES } = options
  return defineLayer({
    name: 'cbor-sequence',
    above: 'value',
    below: 'stream',
    encoder(context): StreamWriter<T> {
      const writer = new CborWriter(context, settings)
      return {
        write(value, output) {
          const item = writer.encode(value)
          if (item.length > maxMessageBytes) throw tooLarge(context, 'item', item.length, maxMessageBytes)
          output.write(item)
        },
        release: () => writer.release(),
      }
    },
    decoder: (context) => new SequenceReader(settings, maxMessageBytes, context) as StreamReader<T>,
  })
}
