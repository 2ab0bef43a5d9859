import {
  defineLayer,
  guessProtocol,
  type Layer,
  type LayerContext,
  MAX_OBJECTS,
  type MessageDecoder,
  type MessageEncoder,
} from '@wirestack/core'
import { buildAny } from './build.ts'
import { buildPlain, DOUBTFUL } from './plain.ts'
import { CborScanner } from './scanner.ts'
import { CBOR_RULES, type CborOptions, type CborSettings, cborSettings } from './settings.ts'
import { encodeCbor } from './write.ts'

/**
 * A codec that writes each value as one item of plain CBOR (RFC 8949). It reads everything that is well-formed, and
 * nothing else.
 *
 * Safe integers are numbers, and larger ones are bigints. Byte strings are Uint8Arrays. A map with only text keys is an
 * object, and any other is a Map. Dates and bignums use their standard tags, and any other tag is a {@link CborTag}.
 *
 * @example
 * ```ts
 * import { cbor, decodeOne, encodeOne } from 'wirestack'
 *
 * const message = encodeOne(cbor(), { at: new Date(0), count: 2n ** 64n })
 * console.log(decodeOne(cbor(), message)) // => { at: 1970-01-01T00:00:00.000Z, count: 18446744073709551616n }
 * ```
 */
export function cbor<T = unknown>(options: CborOptions = {}): Layer<T, { value: 'binary' }> {
  const settings = cborSettings('cbor', options, CBOR_RULES)
  return defineLayer({
    name: 'cbor',
    above: 'value',
    below: 'message',
    content: 'binary',
    ...{ [MAX_OBJECTS]: options.maxObjects },
    stateless: true,
    encoder: (context): MessageEncoder<T, Uint8Array> => ({ encode: (value) => encodeCbor(context, value, settings) }),
    decoder: (context) => new CborDecoder(context, settings) as MessageDecoder<T, Uint8Array>,
  })
}

/** Decodes messages that each hold exactly one item. */
export class CborDecoder implements MessageDecoder<unknown, Uint8Array> {
  readonly #context: LayerContext
  readonly #settings: CborSettings
  readonly #scanner: CborScanner

  constructor(context: LayerContext, settings: CborSettings) {
    this.#context = context
    this.#settings = settings
    this.#scanner = new CborScanner(context, settings, 'BAD_MESSAGE')
  }

  decode(message: Uint8Array): unknown {
    this.check(message)
    this.#context.charge(message, 'cbor')
    return this.build(message)
  }

  /** Throws unless `message` is one well-formed item within the limits. */
  check(message: Uint8Array): void {
    const scanner = this.#scanner
    scanner.reset()
    const size = scanner.scan(message, 0, message.length)
    if (size < 0) {
      const problem = `holds part of a CBOR item of at least ${scanner.needed} bytes; ${guessProtocol(message)}`
      throw this.#context.error('BAD_MESSAGE', `message of ${message.length} bytes`, problem)
    }
    if (size < message.length) {
      const problem = `goes on after its CBOR item of ${size} bytes; ${guessProtocol(message)}`
      throw this.#context.error('BAD_MESSAGE', 'message', problem)
    }
  }

  /** The value of the message that has just passed `check`. */
  build(message: Uint8Array): unknown {
    const value = this.#scanner.isPlain ? buildPlain(message) : DOUBTFUL
    return value === DOUBTFUL ? buildAny(this.#context, message, this.#settings) : value
  }
}
