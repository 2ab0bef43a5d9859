import { type DecodeOptions, givesText, type Layer, NOT_YET, noFramer, type Stack, stackOf } from '@wirestack/core'
import { chunksOf } from './all.ts'
import { EncodeMachine } from './machine.ts'

type Source<T> = Iterable<T> | AsyncIterable<T>

/** Encodes values as they come. Whenever the source has to wait, everything so far is flushed. */
export async function* encode<T>(
  layer: Layer<T>,
  source: Source<NoInfer<T>>,
): AsyncGenerator<Uint8Array<ArrayBuffer>, void, undefined> {
  let wake: (() => void) | undefined
  const encoder = new EncodeMachine<T>(stackOf('encode', layer).steps, () => wake?.())
  const values = (async function* (): AsyncGenerator<T> {
    yield* source as AsyncIterable<Awaited<T>>
  })()
  let isWaiting = false
  let isDone = false

  function receive(next: IteratorResult<T>): void {
    isDone = next.done === true
    if (next.done) encoder.end()
    else encoder.write(next.value)
    isWaiting = false
    wake?.()
  }

  function fail(error: unknown): void {
    encoder.fail(error)
    isWaiting = false
    wake?.()
  }

  try {
    for (;;) {
      for (let chunk = encoder.read(); chunk !== NOT_YET; chunk = encoder.read()) yield chunk
      if (isDone) return
      if (!isWaiting) values.next().then(receive, fail)
      isWaiting = true
      await new Promise<void>((resolve) => {
        wake = resolve
      })
    }
  } finally {
    encoder.close()
    // A generator's `return` queues behind its pending `next`, which may never come.
    const stopped = values.return(undefined)
    if (isWaiting) stopped.catch(() => {})
    else await stopped
  }
}

/** Decodes chunks as they come, and takes no chunk before its values are wanted. */
export async function* decode<T>(
  layer: Layer<T>,
  source: Uint8Array | Source<Uint8Array>,
  options?: DecodeOptions,
): AsyncGenerator<T, void, undefined> {
  const stack: Stack<T> = stackOf('decode', layer)
  const chunks = chunksOf('decode', source, Symbol.iterator, Symbol.asyncIterator)
  const isByteStream = (source as { readableObjectMode?: boolean }).readableObjectMode === false
  if (isByteStream && stack.below !== 'stream') throw noFramer(stack.name)
  if ((source as { readableEncoding?: string | null }).readableEncoding) throw givesText('decode')
  const decoder = stack.decoder(options)
  try {
    for await (const chunk of chunks) {
      decoder.write(chunk)
      for (const value of decoder) yield value
      if (decoder.streamEnded) break
    }
    decoder.end()
    for (const value of decoder) yield value
  } finally {
    decoder.close()
  }
}
