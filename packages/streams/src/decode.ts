import {
  type DecodeOptions,
  givesText,
  isThenable,
  type Layer,
  NOT_YET,
  noFramer,
  type Stack,
  stackOf,
} from '@wirestack/core'
import { chunksOf } from './all.ts'
import { ChainedDecoder } from './chain/chained-decoder.ts'
import { iterable, type Source } from './source.ts'

/**
 * Decodes a source of chunks, such as a Node stream or the body of a response, and gives the values to `for await`. It
 * reads the next chunk only when you ask for more values.
 *
 * @example
 * ```ts
 * import { decode, json, lines, stack } from 'wirestack'
 *
 * const { body } = new Response('{"id":1}\n{"id":2}\n')
 * if (body) for await (const value of decode(stack(json(), lines()), body)) console.log(value)
 * // => { id: 1 }
 * // => { id: 2 }
 * ```
 */
export function decode<T>(
  layer: Layer<T>,
  source: Uint8Array | Source<Uint8Array>,
  options?: DecodeOptions,
): AsyncGenerator<T, void, undefined> {
  const shortcut: Shortcut<T> = { decoder: undefined, taken: NOT_YET }
  return withShortcut(values(layer, source, options, shortcut), shortcut)
}

/** What a generator of values shares with the calls that go round it. */
interface Shortcut<T> {
  decoder: ChainedDecoder<T> | undefined
  /** A value that was read from the decoder, and that the generator must give next. */
  taken: T | typeof NOT_YET
}

async function* values<T>(
  layer: Layer<T>,
  source: Uint8Array | Source<Uint8Array>,
  options: DecodeOptions | undefined,
  shortcut: Shortcut<T>,
): AsyncGenerator<T, void, undefined> {
  const stack: Stack<T> = stackOf('decode', layer)
  const chunks = chunksOf('decode', iterable(source as Source<Uint8Array>), Symbol.iterator, Symbol.asyncIterator)
  const isByteStream = (source as { readableObjectMode?: boolean }).readableObjectMode === false
  if (isByteStream && stack.below !== 'stream') throw noFramer(stack.name)
  if ((source as { readableEncoding?: string | null }).readableEncoding) throw givesText('decode')
  const decoder = new ChainedDecoder<T>(stack, options)
  shortcut.decoder = decoder

  function read(): T | typeof NOT_YET {
    const { taken } = shortcut
    shortcut.taken = NOT_YET
    return taken === NOT_YET ? decoder.read() : taken
  }

  let isLeaving = false
  try {
    try {
      for await (const chunk of chunks) {
        decoder.write(chunk)
        for (let value = read(); value !== NOT_YET; value = read()) yield value
        isLeaving = decoder.streamEnded
        if (isLeaving) break
      }
    } catch (error) {
      // A Web stream that has failed beyond the end mark says so when it is cancelled.
      if (!isLeaving) throw error
    }
    decoder.end()
    for (let value = read(); value !== NOT_YET; value = read()) yield value
  } finally {
    shortcut.decoder = undefined
    decoder.close()
  }
}

/**
 * The fast path. Resuming a generator costs about as much as parsing a short message, so while it rests at a `yield`
 * with no call pending, `next` reads the decoder itself. All else is left to the generator: more input, a value that
 * is a promise, and a fault, which the decoder throws again at every read.
 */
function withShortcut<T>(
  generator: AsyncGenerator<T, void, undefined>,
  shortcut: Shortcut<T>,
): AsyncGenerator<T, void, undefined> {
  type Step = Promise<IteratorResult<T, void>>
  let pendingCalls = 0

  function counted(method: (argument: never) => Step): (argument?: unknown) => Step {
    return async (argument) => {
      pendingCalls++
      try {
        return await method.call(generator, argument as never)
      } finally {
        pendingCalls--
      }
    }
  }

  const resume = counted(generator.next)
  function next(): Step {
    if (pendingCalls > 0 || !shortcut.decoder) return resume()
    try {
      const value = shortcut.decoder.read()
      if (value !== NOT_YET && !isThenable(value)) return Promise.resolve({ value, done: false })
      shortcut.taken = value
    } catch {}
    return resume()
  }
  return Object.assign(generator, { next, return: counted(generator.return), throw: counted(generator.throw) })
}
