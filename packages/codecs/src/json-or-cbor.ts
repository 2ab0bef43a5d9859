import {
  concat,
  defineLayer,
  guessProtocol,
  type Layer,
  type LayerContext,
  MAX_OBJECTS,
  type MessageDecoder,
  type MessageEncoder,
  quote,
  WireError,
} from '@wirestack/core'
import { CborDecoder } from './cbor/cbor.ts'
import { CBOR_RULES, type CborOptions, type CborSettings, cborSettings } from './cbor/settings.ts'
import { encodeCbor } from './cbor/write.ts'
import {
  decodeJson,
  encodeJson,
  JSON_RULES,
  type JsonOptions,
  type JsonSettings,
  jsonSettings,
  readJson,
} from './json/json-text.ts'

/** Each format has its own, because their defaults for `maxObjects` differ. */
interface Settings {
  readonly json: JsonSettings
  readonly cbor: CborSettings
}

/** The key under which a connection's choice is shared. */
const CHOICE: symbol = Symbol('json-or-cbor')

/**
 * A codec that reads JSON or CBOR, whichever the peer speaks. The first message that is valid in only one of the two
 * formats decides for the rest of the connection, and a channel then answers in that format. Until then it writes JSON.
 *
 * A few short messages are valid as both: the byte `31` is JSON 1 and CBOR -18. If the first message is one of those,
 * it is a `BAD_MESSAGE` and decides nothing. This layer never writes such a message, because it adds a space to it.
 *
 * @example
 * ```ts
 * import { cbor, decodeOne, encodeOne, json, jsonOrCbor } from 'wirestack'
 *
 * console.log(decodeOne(jsonOrCbor(), encodeOne(json(), { id: 1 }))) // => { id: 1 }
 * console.log(decodeOne(jsonOrCbor(), encodeOne(cbor(), { id: 2 }))) // => { id: 2 }
 * ```
 */
export function jsonOrCbor<T = unknown>(options: JsonOptions & CborOptions = {}): Layer<T, { value: 'binary' }> {
  const rules = { ...JSON_RULES, ...CBOR_RULES }
  const settings: Settings = {
    json: jsonSettings('json-or-cbor', options, rules),
    cbor: cborSettings('json-or-cbor', options, rules),
  }
  return defineLayer({
    name: 'json-or-cbor',
    above: 'value',
    below: 'message',
    content: 'binary',
    ...{ [MAX_OBJECTS]: options.maxObjects },
    stateless: true,
    encoder: (context): MessageEncoder<T, Uint8Array> => encoder(settings, context),
    decoder: (context) => decoder(settings, context) as MessageDecoder<T, Uint8Array>,
  })
}

function encoder(settings: Settings, context: LayerContext): MessageEncoder<unknown, Uint8Array> {
  return {
    encode(value) {
      const choice = context.shared.get(CHOICE)
      if (choice === 'cbor') return encodeCbor(context, value, settings.cbor)
      const message = encodeJson(context, value, settings.json)
      // Of the texts that JSON.stringify writes, only these numbers are CBOR too: 30 to 37, 38 xx and 39 xx xx.
      const isBoth = message[0] >= 0x30 && message[0] <= 0x39 && message.length === Math.max(1, message[0] - 0x36)
      return isBoth ? concat([message, Uint8Array.of(0x20)]) : message
    },
  }
}

function decoder(settings: Settings, context: LayerContext): MessageDecoder<unknown, Uint8Array> {
  const cbor = new CborDecoder(context, settings.cbor)

  /** Like `readJson`, it returns a fault of the message, and lets the memory budget throw. */
  function readCbor(message: Uint8Array): unknown {
    const fault = attempt(() => cbor.check(message))
    if (fault) return fault
    context.charge(message, 'cbor')
    return attempt(() => cbor.build(message))
  }

  return {
    decode(message) {
      const choice = context.shared.get(CHOICE)
      if (choice) return choice === 'cbor' ? cbor.decode(message) : decodeJson(context, message, settings.json)
      const readings = [readJson(context, message, settings.json), readCbor(message)]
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

/** What `action` returns, or the `WireError` that it throws. */
function attempt(action: () => unknown): unknown {
  try {
    return action()
  } catch (error) {
    if (!(error instanceof WireError)) throw error
    return error
  }
}
