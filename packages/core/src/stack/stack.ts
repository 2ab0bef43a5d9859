import type { Kind } from '../contract/definition.ts'
import type { DecodeOptions, Layer } from '../contract/layer.ts'
import { StackDecoder } from '../drivers/stack-decoder.ts'
import { StackEncoder } from '../drivers/stack-encoder.ts'
import { WireError } from '../errors/wire-error.ts'
import { wrongArgument } from '../options/options.ts'
import type { InOrder, StackShape } from './order.ts'
import { type Part, plan, type Step } from './plan.ts'

/** What every `Layer` is at run time. A single layer is a stack of one. */
export class Stack<T> implements Layer<T, never> {
  readonly name: string
  readonly above: Kind
  readonly below: Kind
  readonly parts: readonly Part[]
  readonly steps: readonly Step[]

  constructor(parts: readonly Part[]) {
    this.parts = parts
    this.steps = plan(parts)
    this.name = parts.map((part) => part[0].name).join()
    this.above = this.steps[0].definition.above
    this.below = this.steps[parts.length - 1].definition.below
    Object.freeze(this)
  }

  encoder(): StackEncoder<T> {
    return new StackEncoder(this.steps)
  }

  decoder(options?: DecodeOptions): StackDecoder<T> {
    return new StackDecoder(this.steps, options)
  }
}

/** The stack behind a caller's `layer` argument. Throws `BAD_STACK`, in the name of `owner`, for anything else. */
export function stackOf<T>(owner: string, layer: Layer<T>): Stack<T> {
  if (layer instanceof Stack) return layer as Stack<T>
  const expected = 'what a call such as json(), stack(...) or parseStack(spec) returns'
  throw wrongArgument(owner, 'a layer', layer, expected)
}

/** The error for a stack with no framer that meets a byte stream, where messages would run together or be cut. */
export function noFramer(name: string): WireError {
  const problem = 'has no framer, so it cannot go over a byte stream; add lengthPrefix() or lines() below the codec'
  return new WireError('BAD_STACK', name, problem)
}

/**
 * Joins layers into one. List the layer nearest your application first: encoding runs down the list, and decoding runs
 * up it. An order that cannot work is a compile error, and throws `BAD_STACK`.
 *
 * @example
 * ```ts
 * import { deflate, encodeAll, json, lengthPrefix, stack } from 'wirestack'
 *
 * const perMessage = stack(json(), deflate(), lengthPrefix()) // Each message is compressed alone, then framed.
 * const wholeStream = stack(json(), lengthPrefix(), deflate()) // One compressor serves the whole stream.
 *
 * const readings = Array(100).fill({ celsius: 21.5 })
 * console.log(encodeAll(wholeStream, readings).length < encodeAll(perMessage, readings).length) // => true
 * console.log(wholeStream.name) // => json,length-prefix,deflate
 * ```
 */
export function stack<Layers extends readonly Layer[]>(
  ...layers: Layers extends InOrder<Layers> ? Layers : InOrder<Layers>
): Layer<Layers[0] extends Layer<infer T> ? T : unknown, StackShape<Layers>>
export function stack(...layers: Layer[]): Layer {
  stackOf('stack', layers[0])
  return new Stack(layers.flatMap((layer) => stackOf('stack', layer).parts))
}
