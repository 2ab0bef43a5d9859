import {
  type Codec,
  checkOptions,
  decodeUtf8,
  defineLayer,
  describe,
  encodeUtf8,
  guessProtocol,
  type HintedDetails,
  type LayerContext,
  type WireError,
} from '@wirestack/core'

/**
 * A codec for strings, as strict UTF-8. Invalid bytes and lone surrogates are refused rather than replaced, and a byte
 * order mark is kept.
 *
 * @example
 * ```ts
 * import { decodeAll, lines, stack, text } from 'wirestack'
 *
 * console.log(decodeAll(stack(text(), lines()), Buffer.from('café\ntea\n'))) // => [ 'café', 'tea' ]
 * ```
 */
export function text(): Codec<string>
export function text(options: object = {}): Codec<string> {
  checkOptions('text', options, {})
  return defineLayer({
    name: 'text',
    above: 'value',
    below: 'message',
    content: 'text',
    stateless: true,
    encoder: (context) => ({ encode: (value: string): Uint8Array => encodeUtf8(checkText(context, value)) }),
    decoder: (context) => ({
      decode(message: Uint8Array): string {
        context.charge(message, 'text')
        const decoded = decodeUtf8(message)
        if (decoded === undefined) throw notUtf8(context, message)
        return decoded
      },
    }),
  })
}

/** `value`, if it is a string that UTF-8 can hold. */
function checkText(context: LayerContext, value: unknown): string {
  if (typeof value !== 'string') throw context.error('BAD_MESSAGE', 'value', `is ${describe(value)}, not a string`)
  if (value.isWellFormed()) return value
  throw loneSurrogate(context, value)
}

/** The error for a string that is not well-formed. */
export function loneSurrogate(context: LayerContext, value: string): WireError {
  return context.error('BAD_MESSAGE', 'string', `has a lone surrogate, which UTF-8 cannot hold: ${describe(value)}`)
}

/** The problem of a message that is not UTF-8. */
export const NOT_UTF8: string = 'is not UTF-8'

/** The error for a message that is not UTF-8. */
export function notUtf8(context: LayerContext, message: Uint8Array): WireError {
  return context.error('BAD_MESSAGE', 'text', NOT_UTF8, { hint: guessProtocol(message, 'JSON text') } as HintedDetails)
}
