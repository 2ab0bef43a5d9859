// biome-ignore-all lint/suspicious/noExplicitAny: only `any` fits both of two types that do not fit each other

/**
 * The global `ReadableStream`, in a form that also fits the type in `node:stream/web`. They are one class, but with the
 * DOM's types loaded the compiler takes neither for the other, so `Readable.toWeb(file).pipeThrough(...)` would not
 * compile. Any `ReadableStream<T>` can still be assigned to it.
 */
export type WebReadable<T> = ReadableStream<T> & NodeOverloads<T>

/** Overloads that match Node's. All but the first have a `this` that keeps them from being called. */
interface NodeOverloads<T> {
  pipeThrough(
    transform: { readable: any; writable: WritableStream<T> },
    options?: Parameters<ReadableStream['pipeTo']>[1],
  ): any
  // The compiler infers from as many of the last overloads as Node's type has.
  pipeThrough(this: never, transform: any, options?: any): any
  pipeTo(this: never, destination: any, options?: any): any
  getReader(this: never, options: { mode: 'byob' }): any
  getReader(this: never): any
  getReader(this: never, options?: object): any
  tee(this: never): any
}
