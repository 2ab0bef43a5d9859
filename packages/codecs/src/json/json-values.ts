import { defineLayer, type Layer, MAX_OBJECTS, NOT_YET, type StreamReader, type StreamWriter } from '@wirestack/core'
import { skipSpace } from './syntax.ts'
import { encodeBounded, type JsonStreamOptions, jsonStreamSettings, SKIPPED, ValueReader } from './value-reader.ts'

/**
 * Reads JSON values that follow each other with any white space or none between them, so it needs no framer. When
 * encoding, it writes an LF after each value.
 *
 * ```text
 * {"a":1}{"a":2} [3]
 * "four" 5 6
 * ```
 *
 * @example
 * ```ts
 * import { decodeAll, jsonValues } from 'wirestack'
 *
 * console.log(decodeAll(jsonValues(), Buffer.from('{"a":1}[2] "three"'))) // => [ { a: 1 }, [ 2 ], 'three' ]
 * ```
 */
export function jsonValues<T = unknown>(options: JsonStreamOptions = {}): Layer<T, { value: 'stream' }> {
  const settings = jsonStreamSettings('json-values', options)
  return defineLayer({
    name: 'json-values',
    above: 'value',
    below: 'stream',
    content: 'json',
    ...{ [MAX_OBJECTS]: options.maxObjects },
    limits: options,
    stateless: true,
    encoder: (context): StreamWriter<T> => ({
      write(value, output) {
        output.write(encodeBounded(context, value, settings))
        output.writeByte(0x0a)
      },
    }),
    decoder(context): StreamReader<T> {
      const values = new ValueReader(context, settings)
      return {
        read(input) {
          while (skipSpace(input)) {
            const value = values.read(input, 0)
            if (value !== SKIPPED) return value as T
          }
          return NOT_YET
        },
      }
    },
  })
}
