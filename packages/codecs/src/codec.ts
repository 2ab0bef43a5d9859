import {
  asBytes,
  type Codec,
  type Content,
  checkArgument,
  checkOptions,
  defineLayer,
  describe,
  guessProtocol,
  type Layer,
  type LayerContext,
  ofType,
  oneOf,
  reason,
  refusePromise,
} from '@wirestack/core'

/** The options of `codec`. Both functions are synchronous, and are called with one argument and no `this`. */
export interface CodecOptions<T> {
  /** The layer's name in errors, such as `msgpack`. Default `codec`. */
  name?: string | undefined
  /** Returns the bytes of one value. They are copied at once, so you may return a buffer that you will use again. */
  encode: (value: T) => Uint8Array
  /** Returns the value of one message. The bytes are a copy, so the value may keep views on them. */
  decode: (message: Uint8Array<ArrayBuffer>) => T
  /** What the messages hold. Default `binary`. With `text` or `json`, `lines()` can carry them. */
  content?: Content | undefined
}

/** What a value is taken to cost for each byte of its message, since we know nothing of the format. */
const HEAP_PER_BYTE: number = 8

/**
 * Makes a codec from the `encode` and `decode` functions of any library. Whatever they throw becomes a `BAD_MESSAGE`,
 * with the thrown error as its `cause`. Set `content` to `text` or `json` if `lines()` is to carry the messages.
 *
 * @example
 * ```ts
 * import { codec, decodeAll, lines, stack } from 'wirestack'
 *
 * const query = codec({
 *   name: 'query',
 *   content: 'text',
 *   encode: (value: URLSearchParams) => Buffer.from(value.toString()),
 *   decode: (message) => new URLSearchParams(Buffer.from(message).toString()),
 * })
 * const [first] = decodeAll(stack(query, lines()), Buffer.from('room=garden&celsius=21.5\n'))
 * console.log(first.get('room')) // => garden
 * ```
 */
export function codec<T>(
  options: CodecOptions<T> & {
    /** What the messages hold. */
    content: 'json' | 'text'
  },
): Codec<T>
/**
 * Makes a codec whose messages may hold any byte, such as MessagePack. This is the default.
 *
 * @example
 * ```ts
 * import { pack, unpack } from 'msgpackr'
 * import { codec, decodeOne, encodeOne, lengthPrefix, stack } from 'wirestack'
 *
 * const msgpack = codec({ name: 'msgpack', encode: pack, decode: unpack })
 * const layer = stack(msgpack, lengthPrefix())
 * console.log(decodeOne(layer, encodeOne(layer, { id: 1 }))) // => { id: 1 }
 * ```
 */
export function codec<T>(options: CodecOptions<T>): Layer<T, { value: 'binary' }>
export function codec<T>(options: CodecOptions<T>): Layer<T> {
  const isFunction = ofType('function')
  checkOptions('codec', options, {
    name: ofType('string'),
    encode: isFunction,
    decode: isFunction,
    content: oneOf('json', 'text', 'binary'),
  })
  const { name = 'codec', encode, decode, content = 'binary' } = options
  checkArgument('codec', 'encode', encode, isFunction)
  checkArgument('codec', 'decode', decode, isFunction)

  function write(context: LayerContext, value: T): Uint8Array {
    let result: unknown
    try {
      result = encode(value)
    } catch (cause) {
      throw context.error('BAD_MESSAGE', 'value', `cannot be encoded: ${reason(cause)}`, { cause })
    }
    refusePromise(name, 'encode', result)
    const message = asBytes(result)
    if (!message) throw context.error('BAD_MESSAGE', 'value', `was encoded as ${describe(result)}, not a Uint8Array`)
    return message
  }

  function read(context: LayerContext, message: Uint8Array): T {
    context.charge(message, estimate)
    let value: T
    try {
      value = decode(new Uint8Array(message))
    } catch (cause) {
      const problem = `cannot be decoded (${reason(cause)}); ${guessProtocol(message)}`
      throw context.error('BAD_MESSAGE', 'message', problem, { cause })
    }
    refusePromise(name, 'decode', value)
    return value
  }

  return defineLayer({
    name,
    above: 'value',
    below: 'message',
    content,
    stateless: true,
    encoder: (context) => ({ encode: (value: T): Uint8Array => write(context, value) }),
    decoder: (context) => ({ decode: (message: Uint8Array): T => read(context, message) }),
  })
}

function estimate(message: Uint8Array): number {
  return HEAP_PER_BYTE * message.length
}
