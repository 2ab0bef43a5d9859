import type { Transform } from 'node:stream'
import { checkOptions, type DecodeOptions, type Layer, ofType, stackOf } from '@wirestack/core'
import { ChainedDecoder } from '../chain/chained-decoder.ts'
import { chained } from '../chain/chained-encoder.ts'
import { type EncodeOptions, encodeMachine, threadsOf } from '../threads/threaded-machine.ts'
import { BufferView, type NULL } from './chunks.ts'
import { register } from './end-mark.ts'
import { LayerTransform } from './layer-transform.ts'
import { TRANSFORM_RULES, type TransformOptions, usableOptions } from './options.ts'
import { PipedDecoder } from './piped-decoder.ts'

/** A value as Node streams carry it: `null` travels as `NULL`. */
export type NodeValue<T> = Exclude<T, null> | (null extends T ? typeof NULL : never)

/**
 * What an encoding Transform takes. It includes bytes and strings because the types of `pipe` and `pipeline` insist on
 * them.
 */
type Written<T> = NodeValue<T> | Uint8Array | string

/** Called when a write has been handled, with its error if it failed. */
type WriteCallback = (error: Error | null | undefined) => void

/** A Transform whose `write` takes values of type `T`. */
export interface EncodeTransform<T> extends Transform {
  /** Writes a value. */
  write(value: Written<T>, callback?: WriteCallback): boolean
  /** Writes a value. */
  write(value: Written<T>, encoding?: BufferEncoding, callback?: WriteCallback): boolean
}

/** A Transform that gives values of type `T` to `for await`. */
// An intersection, because an interface that overrode the iterator would not fit the types of `pipeline`.
export type DecodeTransform<T> = {
  /** Gives the decoded values. */
  [Symbol.asyncIterator](): NodeJS.AsyncIterator<NodeValue<T>>
} & Transform

/**
 * Makes a Node Transform that encodes through the whole stack. Values that you write together are flushed together.
 *
 * A number in place of the options is ignored, since `layers.map(createEncodeStream)` passes an index there.
 *
 * @example
 * ```ts
 * import { pipeline } from 'node:stream/promises'
 * import { json, lines, stack } from 'wirestack'
 * import { createEncodeStream } from 'wirestack/node'
 *
 * await pipeline([{ id: 1 }, { id: 2 }], createEncodeStream(stack(json(), lines())), process.stdout)
 * // => {"id":1}
 * // => {"id":2}
 * ```
 */
export function createEncodeStream<T>(
  layer: Layer<T>,
  options?: (EncodeOptions & TransformOptions) | number,
): EncodeTransform<T> {
  const stack = stackOf('createEncodeStream', layer)
  const given: EncodeOptions & TransformOptions = Object(options)
  const threads = threadsOf('createEncodeStream', given)
  return new LayerTransform(stack, 'encode', usableOptions(given), (steps, _neighbours, wake) =>
    chained({ parts: stack.parts, steps }, encodeMachine(steps, threads, wake)),
  )
}

/**
 * Makes a Node Transform that decodes through the whole stack. If the stack has no codec, it gives Buffers. After a
 * fault, it emits the error only when you have read every good value before it.
 *
 * A number in place of the options is ignored, since `layers.map(createDecodeStream)` passes an index there.
 *
 * @example
 * ```ts
 * import { Readable } from 'node:stream'
 * import { json, lines, stack } from 'wirestack'
 * import { createDecodeStream } from 'wirestack/node'
 *
 * const source = Readable.from([Buffer.from('{"id":1}\n{"i'), Buffer.from('d":2}\n')])
 * for await (const value of source.pipe(createDecodeStream(stack(json(), lines())))) console.log(value)
 * // => { id: 1 }
 * // => { id: 2 }
 * ```
 */
export function createDecodeStream<T>(
  layer: Layer<T>,
  options: (DecodeOptions & TransformOptions) | number = {},
): DecodeTransform<T> {
  const stack = stackOf('createDecodeStream', layer)
  const given = typeof options === 'number' ? {} : options
  checkOptions('decoder', given, { onBadMessage: ofType('function'), ...TRANSFORM_RULES })
  const decoding = { onBadMessage: given.onBadMessage }
  return new LayerTransform(stack, 'decode', given, (steps, neighbours) => {
    const layers = { parts: stack.parts, steps }
    const isPiped = neighbours.previous || neighbours.next
    const machine = isPiped ? new PipedDecoder(layers, decoding, neighbours) : new ChainedDecoder(layers, decoding)
    const { decoder, joint } = machine
    if (decoder.topInput && joint.givesMessages) decoder.topInput.View = BufferView
    register(joint, { stream: neighbours.stream, decoder })
    return machine
  })
}
