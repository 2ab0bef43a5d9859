import { BATCH_BYTES, type DecodeOptions, type Layer, NOT_YET, stackOf } from '@wirestack/core'
import { ChainedDecoder } from './chain/chained-decoder.ts'
import { chained } from './chain/chained-encoder.ts'
import { EncodeMachine, type Machine } from './machine.ts'

/** The most items to queue for one pull. Reading from the queue is much cheaper than pulling for each. */
const BATCH_ITEMS: number = 256

/**
 * The two ends of a machine. A TransformStream would not do: it cannot pause inside a chunk, and it discards its queue
 * on an error. Here `pull` is only called when the queue is empty, so an error always comes after the good output.
 */
function connect<In, Out>(create: (wake: () => void) => Machine<In, Out>): ReadableWritablePair<Out, In> {
  const machine = create(pump)
  let output: ReadableStreamDefaultController<Out>
  let input: WritableStreamDefaultController
  let isWanted = false
  let isEnqueuing = false
  let hasEnded = false
  /** True once the readable side has all its output. */
  let isFinished = false
  let aborted: { reason: unknown } | undefined
  /** Settles the write or close that is waiting for the machine to be drained. */
  let waiting: { resolve(): void; reject(error: unknown): void } | undefined

  function stop(error: unknown): void {
    isWanted = false
    machine.close()
    waiting?.reject(error)
    input.error(error)
  }

  function pump(): void {
    // With several reads pending, `enqueue` pulls again from inside, before the rest of its batch is queued.
    if (isWanted && !isEnqueuing && !isFinished && output.desiredSize === 0) queueBatch()
  }

  function queueBatch(): void {
    const batch: Out[] = []
    try {
      const limit = machine.messageBytes + BATCH_BYTES
      while (batch.length < BATCH_ITEMS && machine.messageBytes < limit) {
        const item = machine.read()
        if (item === NOT_YET) {
          waiting?.resolve()
          if (aborted) throw aborted.reason
          isFinished = hasEnded || machine.streamEnded === true
          break
        }
        batch.push(item)
      }
    } catch (error) {
      if (hasEnded) waiting?.reject(error)
      // With output in hand or in the queue, the reader's error waits: the next pull meets it again.
      if (batch.length === 0 && output.desiredSize === 0) {
        output.error(error)
        stop(error)
      }
    }
    isWanted &&= batch.length === 0
    isEnqueuing = true
    for (const item of batch) output.enqueue(item)
    isEnqueuing = false
    if (isFinished) output.close()
    else if (batch.length > 0) pump()
  }

  function abort(reason: unknown): void {
    aborted = { reason }
    machine.fail?.(reason)
    pump()
  }

  function drained(start: () => void): Promise<void> {
    return new Promise((resolve, reject) => {
      waiting = { resolve, reject }
      start()
    })
  }

  return {
    readable: new ReadableStream<Out>(
      {
        start(controller) {
          output = controller
        },
        pull() {
          isWanted = true
          pump()
        },
        cancel: stop,
      },
      { highWaterMark: 0 },
    ),
    writable: new WritableStream<In>({
      start(controller) {
        input = controller
      },
      write(chunk) {
        if (isFinished) return undefined
        try {
          machine.write(chunk)
        } catch (error) {
          abort(error)
          throw error
        }
        return machine.hasRoom ? undefined : drained(pump)
      },
      close() {
        if (isFinished) return undefined
        machine.end()
        hasEnded = true
        // The writer must hear of a cut input. What is left is little, so it is worked out without waiting for a read.
        return drained(queueBatch)
      },
      abort,
    }),
  }
}

/**
 * A Web transform stream that encodes values, for `pipeThrough`. Values that you write together are flushed together.
 *
 * @example
 * ```ts
 * import { EncodeStream, netstring, stack, text } from 'wirestack'
 *
 * const encoder = new EncodeStream(stack(text(), netstring()))
 * const writer = encoder.writable.getWriter()
 * writer.write('hi')
 * writer.close()
 * console.log(await new Response(encoder.readable).text()) // => 2:hi,
 * ```
 */
export class EncodeStream<T> {
  /** The encoded bytes. */
  declare readonly readable: ReadableStream<Uint8Array<ArrayBuffer>>
  /** Takes the values. */
  declare readonly writable: WritableStream<T>

  /** For use as `values.pipeThrough(new EncodeStream(layer))`. */
  constructor(layer: Layer<T>) {
    const stack = stackOf('EncodeStream', layer)
    Object.assign(
      this,
      connect((wake) => chained(stack, new EncodeMachine<T>(stack.steps, wake))),
    )
  }
}

/**
 * A Web transform stream that decodes bytes, for `pipeThrough`. After a fault, you read every good value before you get
 * the error.
 *
 * @example
 * ```ts
 * import { DecodeStream, json, lines, stack } from 'wirestack'
 *
 * const body = new Blob(['{"id":1}\n{"id":2}\n']).stream()
 * for await (const value of body.pipeThrough(new DecodeStream(stack(json(), lines())))) console.log(value)
 * // => { id: 1 }
 * // => { id: 2 }
 * ```
 */
export class DecodeStream<T> {
  /** The decoded values. */
  declare readonly readable: ReadableStream<T>
  /** Takes the bytes. */
  declare readonly writable: WritableStream<Uint8Array>

  /** For use as `response.body.pipeThrough(new DecodeStream(layer))`. */
  constructor(layer: Layer<T>, options?: DecodeOptions) {
    Object.assign(
      this,
      connect<Uint8Array, T>(() => new ChainedDecoder(stackOf('DecodeStream', layer), options)),
    )
  }
}

// Node's Web streams and the global ones are the same classes. But with the DOM's types loaded the compiler takes
// neither for the other, so `Readable.toWeb(file).pipeThrough(new DecodeStream(layer))` needs an overload.
// Where Node's types are not installed, this declaration does nothing.
declare module 'stream/web' {
  interface ReadableStream<R> {
    /** Pipes through a pair of global streams, such as an `EncodeStream` or a `DecodeStream`. */
    pipeThrough<T>(
      transform: { readable: globalThis.ReadableStream<T>; writable: globalThis.WritableStream<R> },
      options?: Parameters<globalThis.ReadableStream['pipeTo']>[1],
    ): ReadableStream<T>
  }
}
