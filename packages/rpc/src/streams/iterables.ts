// How to stop each kind of iterable. A generator has its signal to end a wait for the next value. A Node stream and a
// web stream have not, and the `return` of their iterators queues behind that wait.

import { ignore } from '@wirestack/connection'
import { isThenable } from '@wirestack/core'
import type { Streamable } from './enumerable.ts'

type Readable = import('node:stream').Readable

const isNodeStream = (iterable: object): iterable is Readable => {
  const { pipe, destroy, on } = iterable as Partial<Readable>
  return [pipe, destroy, on].every((method) => typeof method === 'function')
}

const isWebStream = (iterable: object): iterable is ReadableStream =>
  typeof (iterable as Partial<ReadableStream>).getReader === 'function'

interface Step {
  readonly done?: boolean | undefined
  readonly value?: unknown
}

/** One way to read and to stop, whatever the kind. */
export interface Cursor {
  next(): Step | PromiseLike<Step>
  /** `isWaiting` is true if the last `next` has not settled. */
  stop(reason: unknown, isWaiting: boolean): Promise<unknown>
}

/** A value that is a promise is awaited, as `for await` would do. If that rejects, the iterator must still be stopped. */
function syncCursor(iterator: Iterator<unknown>): Cursor {
  const stop = async (): Promise<unknown> => iterator.return?.()
  return {
    next() {
      const step = iterator.next()
      if (step.done || !isThenable(step.value)) return step
      return Promise.resolve(step.value).then(
        (value) => ({ value }),
        (error) => stop().then(() => Promise.reject(error)),
      )
    },
    stop,
  }
}

export function cursorOf(iterable: Streamable): Cursor {
  if (isWebStream(iterable)) {
    const reader = iterable.getReader()
    return { next: () => reader.read(), stop: (reason) => reader.cancel(reason) }
  }
  if (!(Symbol.asyncIterator in iterable)) return syncCursor(iterable)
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
export function hasOtherUser(iterable: Streamable): boolean {
  const { readableFlowing, locked } = iterable as Partial<Readable & ReadableStream>
  return 'write' in iterable || typeof readableFlowing === 'boolean' || locked === true
}

export function hasOtherReader(iterable: Streamable): boolean {
  return isNodeStream(iterable) && iterable.listenerCount('data') > 0
}

const RETURNED_PAUSED: WeakSet<object> = /* @__PURE__ */ new WeakSet()

/**
 * True for what `() => source.pause()` returns, and then for what `() => source.resume()` does. The caller may want its
 * values, or may only have wanted it paused, and the two calls look alike. So it is left alone until its values are asked for.
 */
export function mayBeAccidental(iterable: Streamable): boolean {
  return RETURNED_PAUSED.has(iterable)
}

/** Lets an iterable that has just been returned wait for its reader. A Node stream that fails with no listener would end the process. */
export function keep(iterable: Streamable): void {
  if (!isNodeStream(iterable)) return
  // A file or a socket that nobody else reads was opened for this call, and must be closed with it.
  const holdsDescriptor = 'fd' in iterable || 'socket' in iterable || 'remoteAddress' in iterable
  if (iterable.readableFlowing === false && (hasOtherReader(iterable) || !holdsDescriptor))
    RETURNED_PAUSED.add(iterable)
  if (!iterable.listeners?.('error').includes(ignore)) iterable.on('error', ignore)
}

/** Frees an iterable that we will not read. A generator that has not started never does. */
export async function discard(iterable: Streamable, reason: unknown): Promise<void> {
  if (isNodeStream(iterable)) iterable.destroy(reason as Error)
  else if (!isWebStream(iterable)) await (iterable as Partial<AsyncIterator<unknown>>).return?.()
  else if (!iterable.locked) await iterable.cancel(reason)
}
