// How to stop each kind of async iterable. A generator has its signal to end a wait for the next value. A Node stream and a
// web stream have not, and the `return` of their iterators queues behind that wait.

import { ignore } from '@wirestack/connection'

type Readable = import('node:stream').Readable

const isNodeStream = (iterable: object): iterable is Readable => {
  const { pipe, destroy, on } = iterable as Partial<Readable>
  return [pipe, destroy, on].every((method) => typeof method === 'function')
}

const isWebStream = (iterable: object): iterable is ReadableStream =>
  typeof (iterable as Partial<ReadableStream>).getReader === 'function'

/** One way to read and to stop, whatever the kind. */
export interface Cursor {
  next(): Promise<{ done?: boolean | undefined; value?: unknown }>
  /** `isWaiting` is true if the last `next` has not settled. */
  stop(reason: unknown, isWaiting: boolean): Promise<unknown>
}

export function cursorOf(iterable: AsyncIterable<unknown>): Cursor {
  if (isWebStream(iterable)) {
    const reader = iterable.getReader()
    return { next: () => reader.read(), stop: (reason) => reader.cancel(reason) }
  }
  const iterator = iterable[Symbol.asyncIterator]()
  return {
    next: () => iterator.next(),
    async stop(reason, isWaiting) {
      if (isWaiting && isNodeStream(iterable)) iterable.destroy(reason as Error)
      await iterator.return?.()
    },
  }
}

/** True for what `() => socket.end()` and `() => source.pause()` return: a stream that is written to, or already read. */
export function hasOtherUser(iterable: AsyncIterable<unknown>): boolean {
  const { readableFlowing, locked } = iterable as Partial<Readable & ReadableStream>
  return 'write' in iterable || typeof readableFlowing === 'boolean' || locked === true
}

/** Lets an iterable wait for its reader. A Node stream that fails with no listener would end the process. */
export function keep(iterable: AsyncIterable<unknown>): void {
  if (isNodeStream(iterable)) iterable.on('error', ignore)
}

/** Frees an iterable that we will not read. A generator that has not started never does. */
export async function discard(iterable: AsyncIterable<unknown>, reason: unknown): Promise<void> {
  keep(iterable)
  if (isNodeStream(iterable)) iterable.destroy(reason as Error)
  else if (!isWebStream(iterable)) await (iterable as Partial<AsyncIterator<unknown>>).return?.()
  else if (!iterable.locked) await iterable.cancel(reason)
}
