import type { Readable, Transform, Writable } from 'node:stream'
import { Fifo, type Kind, noFramer, type Part, plan, type Stack, type Step } from '@wirestack/core'
import { type Direction, labelOf } from '../chain/joint.ts'
import { destinationsOf, useObjectMode } from './internals.ts'

const ours: WeakMap<object, Neighbours> = new WeakMap()

/** The kinds of data that go in and come out. */
export function ends(steps: readonly Step[], direction: Direction): [input: Kind, output: Kind] {
  const { above } = steps[0].definition
  const { below } = steps[steps.length - 1].definition
  return direction === 'encode' ? [above, below] : [below, above]
}

/** What one of our Transforms sees of its pipeline. Those that are piped straight together are planned as one stack. */
export class Neighbours {
  readonly stream: Transform
  readonly stack: Stack<unknown>
  readonly direction: Direction
  /** The stream that was last piped to it. */
  source: Readable | undefined
  /** The messages that are on their way to it from a neighbour, and the line of each. */
  readonly messages: Fifo<unknown> = new Fifo()
  readonly lines: Fifo<number> = new Fifo()
  readonly #highWaterMark: number | undefined
  #isSettled: boolean = false

  constructor(stream: Transform, stack: Stack<unknown>, direction: Direction, highWaterMark: number | undefined) {
    this.#highWaterMark = highWaterMark
    this.stream = stream
    this.stack = stack
    this.direction = direction
    ours.set(stream, this)
    stream.on('pipe', (source: Readable) => {
      this.source = source
      // `stream.compose` copies the mode of its last stream before there is any input.
      if (!this.#isSettled && ends(this.steps(), direction)[1] === 'message') this.#keepChunksApart()
    })
  }

  get destinations(): readonly Writable[] {
    return destinationsOf(this.stream)
  }

  /** The Transform that it reads from, if that is ours and works in the same direction. */
  get previous(): Neighbours | undefined {
    return this.#sibling(this.source)
  }

  /** The same for the first that it writes to. */
  get next(): Neighbours | undefined {
    return this.#sibling(this.destinations[0])
  }

  /** All those that it writes to. */
  get branches(): Neighbours[] {
    return this.destinations.flatMap((stream) => this.#sibling(stream) ?? [])
  }

  #sibling(stream: object | undefined): Neighbours | undefined {
    const other = stream && ours.get(stream)
    return other?.direction === this.direction ? other : undefined
  }

  /** Its layers as they would stand in the stack of all the neighbours, if there can be such a stack. */
  steps(): readonly Step[] {
    const [before, after] = [this.#partsOnSide('previous'), this.#partsOnSide('next')]
    const [above, below] = this.direction === 'encode' ? [before, after] : [after, before]
    const { parts, steps } = this.stack
    if (above.length + below.length === 0) return steps
    const start = above.flat().length
    try {
      const planned = plan([...above.reverse().flat(), ...parts, ...below.flat()]).slice(start, start + parts.length)
      // Where several codecs read the same messages, no one of them may decide what those hold.
      const isFork = this.direction === 'decode' && this.branches.length > 1
      return isFork ? planned.map((step, i) => ({ ...step, content: steps[i].content })) : planned
    } catch {
      return steps
    }
  }

  /** Fixes the places of its layers, given its first input. Throws if they have no framer, and meet a byte stream. */
  settle(chunk: unknown): readonly Step[] {
    const steps = this.steps()
    const wire = this.direction === 'encode' ? this.destinations : this.source ? [this.source] : []
    if (steps[steps.length - 1].definition.below === 'message' && wire.some((stream) => this.#isByteStream(stream))) {
      throw noFramer(this.stack.name)
    }
    if (ends(steps, this.direction)[1] === 'message' || this.#mayGiveEmptyPieces(chunk)) this.#keepChunksApart()
    this.#isSettled = true
    return steps
  }

  /** A decoder that takes messages for one stream gives an empty piece for an empty one, which a byte stream would drop. */
  #mayGiveEmptyPieces(chunk: unknown): boolean {
    const label = this.direction === 'decode' ? labelOf(chunk, 'decode') : undefined
    return label?.joint.givesMessages === true && this.destinations[0]?.writableObjectMode === true
  }

  /** A lone `deflate()` or `magic()` has turned out to carry messages, which a byte stream would run together. */
  #keepChunksApart(): void {
    if (!this.stream.readableObjectMode) useObjectMode(this.stream, this.#highWaterMark)
  }

  /** The layers of the unbroken run of siblings on one side, nearest first. */
  #partsOnSide(side: 'previous' | 'next'): (readonly Part[])[] {
    const neighbour = this[side]
    return neighbour ? [neighbour.stack.parts, ...neighbour.#partsOnSide(side)] : []
  }

  #isByteStream(stream: Readable | Writable): boolean {
    const isObjectMode =
      this.direction === 'encode' ? (stream as Writable).writableObjectMode : (stream as Readable).readableObjectMode
    // A sibling that works by position is built for bytes, but may carry messages.
    return isObjectMode === false && !this.#sibling(stream)?.stack.parts.every((part) => part.length > 1)
  }
}
