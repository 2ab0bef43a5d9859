import { asBytes, type Stack, WireError } from '@wirestack/core'

/** A Web stream. Only its reader is used, because in older versions of Safari `for await` cannot read one. */
interface HasReader<T> {
  /** Locks the stream, and gives its reader. */
  getReader(): {
    /** Waits for the next item, or the end. */
    read(): Promise<{ done: false; value: T } | { done: true; value?: unknown }>
    /** Tells the stream that no more items are wanted. */
    cancel(): Promise<void>
    /** Unlocks the stream. */
    releaseLock(): void
  }
}

/** What `for await` takes, or a Web stream. */
export type Source<T> = Iterable<T> | AsyncIterable<T> | HasReader<T>

/** The same source, in a form that `for await` takes. */
export function iterable<T>(source: Source<T>): Iterable<T> | AsyncIterable<T> {
  const object = Object(source)
  const hasOnlyReader = object.getReader && !object[Symbol.asyncIterator] && !object[Symbol.iterator]
  return hasOnlyReader ? readToEnd<T>(object) : (source as Iterable<T> | AsyncIterable<T>)
}

async function* readToEnd<T>(stream: HasReader<T>): AsyncGenerator<T> {
  const reader = stream.getReader()
  try {
    for (let step = await reader.read(); !step.done; step = await reader.read()) yield step.value
  } finally {
    // For a stream that has ended this does nothing, and for one that has failed it throws the same error.
    const cancelled = reader.cancel()
    reader.releaseLock()
    await cancelled
  }
}

/** Throws if `values` is bytes, whose items are numbers, and the stack cannot take those. */
export function refuseBareBytes(owner: string, { above, parts }: Stack<unknown>, values: unknown): void {
  if (!asBytes(values)?.length || (above === 'value' && parts[0][0].name !== 'bytes')) return
  const problem = 'takes a list of values, and was given bytes; use encodeOne, or put the bytes in an array'
  throw new WireError('BAD_MESSAGE', owner, problem, { index: 0 })
}
