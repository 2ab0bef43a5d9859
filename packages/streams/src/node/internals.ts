// The only file that touches the private state of Node's streams. Each function does what has no public way.

import type { Readable, Writable } from 'node:stream'

interface ReadableState {
  pipes?: Writable[]
  objectMode: boolean
  highWaterMark: number
  autoDestroy: boolean
}

const NONE: readonly Writable[] = []

function stateOf(stream: Readable): ReadableState | undefined {
  return (stream as { _readableState?: ReadableState })._readableState
}

/** The streams that `stream` is piped to. */
export function destinationsOf(stream: Readable): readonly Writable[] {
  return stateOf(stream)?.pipes ?? NONE
}

/** Makes a byte stream that holds nothing yet keep its chunks apart. */
export function useObjectMode(stream: Readable, highWaterMark: number = 16): void {
  Object.assign(stateOf(stream) as ReadableState, { objectMode: true, highWaterMark })
}

/** Keeps `for await` from destroying the stream at the end of its output. */
export function keepAliveAfterEnd(stream: Readable): void {
  Object.assign(stateOf(stream) as ReadableState, { autoDestroy: false })
}
