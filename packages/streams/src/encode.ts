import { type BuiltInEncodeOptions, IGNORES_PAUSES, isThenable, type Layer, NOT_YET, stackOf } from '@wirestack/core'
import { chained } from './chain/chained-encoder.ts'
import { iterable, refuseBareBytes, type Source } from './source.ts'
import { type EncodeOptions, encodeMachine, threadsOf } from './threads/threaded-machine.ts'

/**
 * Encodes the values of an iterable or a stream, and gives the bytes to `for await`. Whenever the source has to wait
 * for its next value, everything so far is flushed.
 *
 * @example
 * ```ts
 * import { encode, json, lines, stack } from 'wirestack'
 *
 * for await (const chunk of encode(stack(json(), lines()), [{ id: 1 }, { id: 2 }])) process.stdout.write(chunk)
 * // => {"id":1}
 * // => {"id":2}
 * ```
 */
export async function* encode<T>(
  layer: Layer<T>,
  source: Source<NoInfer<T>>,
  options?: EncodeOptions,
): AsyncGenerator<Uint8Array<ArrayBuffer>, void, undefined> {
  let wakeReader: (() => void) | undefined
  const stack = stackOf('encode', layer)
  refuseBareBytes('encode', stack, source)
  const values = iterable(source)
  const alone = encodeMachine<T>(stack.steps, threadsOf('encode', options), () => wakeReader?.())
  if ((options as BuiltInEncodeOptions | undefined)?.[IGNORES_PAUSES]) alone.ignorePauses()
  const machine = chained(stack, alone)
  /** Set while the source is being held back. */
  let resumeSource: (() => void) | undefined
  let isDone = false
  let isStopped = false

  /** Writes a value. If the next one is not wanted yet, it returns a promise for when it is. */
  function write(value: T): Promise<void> | undefined {
    if (isStopped) return undefined
    machine.write(value)
    if (machine.hasRoom && wakeReader) return undefined
    return new Promise((resolve) => {
      resumeSource = resolve
      wakeReader?.()
    })
  }

  async function feed(): Promise<void> {
    if (Symbol.asyncIterator in Object(values)) {
      for await (const value of values) {
        const turn = write(value)
        if (turn) await turn
        if (isStopped) return
      }
    } else {
      // `for await` would give the same values, but spend promises on each.
      for (const value of values as Iterable<T>) {
        const turn = write(isThenable(value) ? await value : value)
        if (turn) await turn
        if (isStopped) return
      }
    }
    machine.end()
    isDone = true
  }

  let feeding: Promise<void> | undefined
  try {
    for (;;) {
      for (let chunk = machine.read(); chunk !== NOT_YET; chunk = machine.read()) yield chunk
      if (isDone && !machine.isBusy) return
      await new Promise<void>((resolve) => {
        wakeReader = resolve
        if (machine.isBusy) return
        resumeSource?.()
        resumeSource = undefined
        feeding ??= feed()
          .catch((error) => (isStopped ? Promise.reject(error) : machine.fail(error)))
          .finally(() => wakeReader?.())
      })
      wakeReader = undefined
    }
  } finally {
    isStopped = true
    machine.close()
    resumeSource?.()
    // A source that is working on its next value can only be closed after that, which may be never.
    if (resumeSource) await feeding
    else feeding?.catch(() => {})
  }
}
