// The compiler's version of `plan`. A shape is a table from the data above to the data below, and a stack's shape is
// its layers' tables composed. An order cannot work when the composition is empty.

import type { Data, Layer, Shape } from '../contract/layer.ts'

/** For the compiler: the shape of a layer. */
type ShapeOf<L> = L extends { readonly '~shape'?: infer S } ? S : never

/** For the compiler: the shape of layer `A` stacked above layer `B`. */
type Compose<A, B> = { [Above in keyof A as A[Above] & keyof B extends never ? never : Above]-?: B[A[Above] & keyof B] }

/** For the compiler: the shape of an empty stack. */
type Identity = {
  /** Values stay values. */
  value: 'value'
  /** Messages stay messages. */
  message: 'message'
  /** Binary messages stay binary. */
  binary: 'binary'
  /** A stream stays a stream. */
  stream: 'stream'
}

/** For the compiler: the advice to show when layer `B` cannot go below `A`. */
type Remedy<A, B> = 'value' extends keyof B
  ? 'List the application side first: one codec, then message layers, a framer and stream layers'
  : A[keyof A] extends 'value'
    ? 'This layer takes bytes: put a codec such as json() above it'
    : A[keyof A] extends 'stream'
      ? 'This layer takes messages: use one framer, with message layers above it'
      : 'stream' extends keyof B
        ? 'This layer takes a stream: put a framer above it'
        : 'Binary messages may contain the delimiter: use lengthPrefix() or cobs(), or compress below the framer. A layer of your own that makes them text must declare content: text'

/** The shape of a stack of these layers. */
export type StackShape<Layers, Above = Identity> = Layers extends readonly [infer First, ...infer Rest]
  ? StackShape<Rest, Compose<Above, ShapeOf<First>>>
  : Layers extends readonly []
    ? { [Key in keyof Above]: Extract<Above[Key], Data> }
    : Shape

/** The same layers, with the first one that is out of order replaced by the text that the compiler should show. */
export type InOrder<Layers, Above = Identity> = Layers extends readonly [infer First, ...infer Rest]
  ? keyof Compose<Above, ShapeOf<First>> extends never
    ? [Remedy<Above, ShapeOf<First>>, ...Rest]
    : [First, ...InOrder<Rest, Compose<Above, ShapeOf<First>>>]
  : Layers extends readonly Layer[]
    ? Layers
    : never
