import {
  defineLayer,
  type Layer,
  type LayerContext,
  MAX_MESSAGE_BYTES,
  NOT_YET,
  SIZE_RULES,
  type SizeLimit,
  type StreamReader,
  type StreamWriter,
  tooLarge,
  WireError,
} from '@wirestack/core'
import { buildAny, buildPlain } from './build.ts'
import { CborScanner } from './scanner.ts'
import { CBOR_RULES, type CborOptions, type CborSettings, cborSettings } from './settings.ts'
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
      const writer = new CborWriter(context, settings.maxDepth)
      return {
        write(value, output) {
          const item = writer.encode(value)
          if (item.length > maxMessageBytes) throw tooLarge(context, 'item', item.length, maxMessageBytes)
          output.write(item)
        },
        release: () => writer.release(),
      }
    },
    decoder: (context) => reader(settings, maxMessageBytes, context) as StreamReader<T>,
  })
}

function reader(settings: CborSettings, maxMessageBytes: number, context: LayerContext): StreamReader<unknown> {
  const scanner = new CborScanner(context, settings.maxDepth, 'BAD_FRAME')
  return {
    read(input) {
      while (input.length > 0) {
        const { bytes, start } = input
        // Never looking past the limit makes the first fault in the bytes the one reported, however they were cut.
        const size = scanner.scan(bytes, start, Math.min(bytes.length, start + maxMessageBytes))
        if (size < 0) {
          if (scanner.needed > maxMessageBytes)
            throw tooLarge(context, `item of at least ${scanner.needed} bytes`, undefined, maxMessageBytes)
          if (!input.ended) break
          throw context.error(
            'TRUNCATED',
            `item of at least ${scanner.needed} bytes`,
            `ends after ${input.length} of them`,
          )
        }
        if (scanner.isPlain) return buildPlain(input.take(size))
        try {
          return buildAny(context, input.peek(size), settings)
        } catch (error) {
          if (!(error instanceof WireError)) throw error
          context.report(error)
        } finally {
          input.skip(size)
        }
      }
      return NOT_YET
    },
  }
}
