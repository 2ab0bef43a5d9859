// A stack that has read the mark that ends its stream, such as the `until` of `sse`, never looks at what follows. In a
// chain the earlier streams run ahead, and may meet a fault there. Such a fault is none of the reader's business.

import type { Readable, Transform } from 'node:stream'
import type { StackDecoder } from '@wirestack/core'
import type { Joint } from '../chain/joint.ts'
import { destinationsOf } from './internals.ts'

interface Decoding {
  readonly stream: Transform
  readonly decoder: StackDecoder<unknown>
}

const decodings: WeakMap<Joint, Decoding> = new WeakMap()

/** Lets the streams earlier in a chain find the Transform whose output goes through `joint`. */
export function register(joint: Joint, decoding: Decoding): void {
  decodings.set(joint, decoding)
}

/** The Transforms after `joint`, up to the first that looks for a mark. There are none if none does. */
function wayToMark(joint: Joint | undefined): Decoding[] {
  const way: Decoding[] = []
  for (let at = joint?.next; at; at = at.next) {
    const decoding = decodings.get(at)
    if (!decoding || way.includes(decoding)) break
    way.push(decoding)
    if (decoding.decoder.hasEndMark) return way
  }
  return []
}

/** True while the mark may still turn up in what has been given. Some of that may be between two streams at first. */
export function mayYetReadMark(joint: Joint | undefined, hasWaited: boolean): boolean {
  const way = wayToMark(joint)
  if (way.length === 0 || way[way.length - 1].decoder.streamEnded) return false
  return !hasWaited || way.some(({ stream }) => stream.writableLength > 0 && !stream.destroyed)
}

/** True if the mark has been read, and no other branch of the pipeline takes what `stream` gives. */
export function hasReadMark(stream: Readable, joint: Joint | undefined): boolean {
  const last = wayToMark(joint).at(-1)
  if (!last?.decoder.streamEnded) return false
  const line = new Set<object>([stream])
  for (const each of line) {
    const destinations = each === last.stream ? [] : destinationsOf(each as Readable)
    if (destinations.length > 1) return false
    if (destinations.length === 1) line.add(destinations[0])
  }
  return true
}
