import type { Transform } from 'node:stream'
import { type DecodeOptions, type Layer, StackDecoder, stackOf } from '@wirestack/core'
import { type EncodeOptions, encodeMachine, threadsOf } from '../threads/threaded-machine.ts'
import { LayerTransform, type NULL } from './layer-transform.ts'

/** The class that Buffer's own methods make views with, which skips the checks of `Buffer.from`. */
const BufferView: Uint8ArrayConstructor = Reflect.get(Buffer, Symbol.species) ?? Uint8Array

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
export function createEncodeStream<T>(layer: Layer<T>, options?: EncodeOptions | number): EncodeTransform<T> {
  const stack = stackOf('createEncodeStream', layer)
  const threads = typeof options === 'number' ? 0 : threadsOf('createEncodeStream', options)
  return new LayerTransform(stack, 'encode', (steps, wake) => encodeMachine(steps, threads, wake))
}

/**
 * One Transform that decodes through the whole stack. Messages and streams come out as Buffers.
 * After a fault it emits the error only when every good value before it has been read.
 */
export function createDecodeStream<T>(layer: Layer<T>, options?: DecodeOptions): DecodeTransform<T> {
  return new LayerTransform(stackOf('createDecodeStream', layer), 'decode', (steps) => {
    const decoder = new StackDecoder(steps, options)
    if (decoder.topInput && steps[0].definition.above === 'message') decoder.topInput.View = BufferView
    return decoder
  })
}
