import {
  concat,
  defineLayer,
  guessProtocol,
  type Layer,
  type LayerContext,
  type MessageDecoder,
  type MessageEncoder,
  quote,
  WireError,
} from '@wirestack/core'
import { cborDecoder } from './cbor/cbor.ts'
import { CBOR_RULES, type CborOptions, type CborSettings, cborSettings } from './cbor/settings.ts'
import { CborWriter } from './cbor/write.ts'
import {
  decodeJson,
  encodeJson,
  JSON_RULES,
  type JsonOptions,
  type JsonSettings,
  jsonSettings,
} from './json/json-text.ts'

type Settings = JsonSettings & CborSettings
type Choice = 'json' | 'cbor'

/** The key under which a connection's choice is shared. */
const CHOICE: symbol = Symbol('json-or-cbor')

/**
 * JSON or CBOR, whichever the peer speaks. The first message that is valid as exactly one of them decides for good,
 * and a channel then answers in kind. Until then it writes JSON.
 *
 * A few short messages are valid as both: the byte `31` is JSON 1 and CBOR -18. As a first message, one of those is a
 * `BAD_MESSAGE` and decides nothing. This layer never writes one: it adds a space.
 */
export function jsonOrCbor<T = unknown>(options: JsonOptions & CborOptions = {}): Layer<T, { value: 'binary' }> {
  const rules = { ...JSON_RULES, ...CBOR_RULES }
  const settings: Settings = {
    ...jsonSettings('json-or-cbor', options, rules),
    ...cborSettings('json-or-cbor', options, rules),
  }
  return defineLayer({
    name: 'json-or-cbor',
    above: 'value',
    below: 'message',
    content: 'binary',
    encoder: (context): MessageEncoder<T, Uint8Array> => encoder(settings, context),
    decoder: (context) => decoder(settings, context) as MessageDecoder<T, Uint8Array>,
  })
}

function encoder(settings: Settings, context: LayerContext): MessageEncoder<unknown, Uint8Array> {
  const writer = new CborWriter(context, settings)
  return {
    encode(value) {
      const choice = context.shared.get(CHOICE)
      if (choice === 'cbor') return writer.encode(value)
      const message = encodeJson(context, value, settings)
      // Of the texts that JSON.stringify writes, only these numbers are CBOR too: 30 to 37, 38 xx and 39 xx xx.
      const isBoth = message[0] >= 0x30 && message[0] <= 0x39 && message.length === Math.max(1, message[0] - 0x36)
      return isBoth ? concat([message, Uint8Array.of(0x20)]) : message
    },
    release: () => writer.release(),
  }
}

function decoder(settings: Settings, context: LayerContext): MessageDecoder<unknown, Uint8Array> {
  const codecs: Record<Choice, MessageDecoder<unknown, Uint8Array>> = {
    json: { decode: (message) => decodeJson(context, message, settings) },
    cbor: cborDecoder(context, settings),
  }

  function attempt(choice: Choice, message: Uint8Array): unknown {
    try {
      return codecs[choice].decode(message)
    } catch (error) {
      if (!(error instanceof WireError)) throw error
      return error
    }
  }

  return {
    decode(message) {
      const choice = context.shared.get(CHOICE) as Choice | undefined
      if (choice) return codecs[choice].decode(message)
      const readings = [attempt('json', message), attempt('cbor', message)]
      const errors = readings.filter((reading) => reading instanceof WireError)
      if (errors.length === 0) {
        const problem = `is valid as both JSON and CBOR, ${quote(message)}; have the peer start with an object or array`
        throw context.error('BAD_MESSAGE', 'first message', problem)
      }
      if (errors.length === 2) {
        throw (
          errors.find(({ code }) => code !== 'BAD_MESSAGE') ??
          context.error('BAD_MESSAGE', 'first message', `is neither JSON nor CBOR; ${guessProtocol(message)}`, {
            cause: errors,
          })
        )
      }
      const isJson = errors[0] !== readings[0]
      context.shared.set(CHOICE, isJson ? 'json' : 'cbor')
      return readings[isJson ? 0 : 1]
    },
  }
}
