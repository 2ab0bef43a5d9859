import {
  defineLayer,
  FRAME_RULES,
  type FrameLimits,
  type Layer,
  MAX_OBJECTS,
  type StreamReader,
  type StreamWriter,
} from '@wirestack/core'
import { SequenceReader } from './sequence-reader.ts'
import { CBOR_RULES, type CborOptions, cborSettings } from './settings.ts'
import { encodeCbor } from './write.ts'

/**
 * Writes and reads CBOR items back to back (RFC 8742), so it needs no framer. It takes the same values as {@link cbor}.
 *
 * ```text
 * +------+------+------+
 * | item | item | item |     01 f6 82 01 02 is 1, null, [1, 2]
 * +------+------+------+
 * ```
 *
 * @example
 * ```ts
 * import { cborSequence, decodeAll, encodeAll } from 'wirestack'
 *
 * const wire = encodeAll(cborSequence(), [1, null, [1, 2]])
 * console.log(Buffer.from(wire).toString('hex')) // => 01f6820102
 * console.log(decodeAll(cborSequence(), wire)) // => [ 1, null, [ 1, 2 ] ]
 * ```
 */
export function cborSequence<T = unknown>(options: CborOptions & FrameLimits = {}): Layer<T, { value: 'stream' }> {
  const settings = cborSettings('cbor-sequence', options, { ...CBOR_RULES, ...FRAME_RULES })
  return defineLayer({
    name: 'cbor-sequence',
    above: 'value',
    below: 'stream',
    limits: options,
    ...{ [MAX_OBJECTS]: options.maxObjects },
    stateless: true,
    encoder: (context): StreamWriter<T> => ({
      write(value, output) {
        const item = encodeCbor(context, value, settings)
        if (item.length > context.maxMessageBytes) throw context.tooLarge('item', item.length)
        output.write(item)
      },
    }),
    decoder: (context) => new SequenceReader(settings, context) as StreamReader<T>,
  })
}
