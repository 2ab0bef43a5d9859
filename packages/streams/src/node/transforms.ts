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

/** The types of `pipe` and `pipeline` only accept a stream that takes bytes and strings. */
type Written<T> = NodeValue<T> | Uint8Array | string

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
export type DecodeTransform<T> = { [Symbol.asyncIterator](): NodeJS.AsyncIterator<NodeValue<T>> } & Transform

/**
 * One Transform that encodes through the whole stack, and flushes whenever a burst of writes ends.
 * A number in place of the options is ignored, since `layers.map(createEncodeStream)` passes an index there.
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
 * One Transform that decodes through the whole stack. Messages and streams come out as Buffers.
 * After a fault it emits the error only when every good value before it has been read.
 * A number in place of the options is ignored, since `layers.map(createDecodeStream)` passes an index there.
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
