import { BATCH_BYTES, WireError } from '@wirestack/core'
import { ignore } from '../promises.ts'
import type { WebStreams } from './given.ts'
import type { Transport, TransportListener } from './transport.ts'

/** Only a byte stream has a reader that fills the caller's buffer. */
function isByteStream(readable: ReadableStream<Uint8Array>): boolean {
  try {
    readable.getReader({ mode: 'byob' }).releaseLock()
    return true
  } catch {
    return false
  }
}

export function webTransport({ readable, writable }: WebStreams): Transport {
  if (readable.locked || writable.locked) {
    const problem = 'a stream is locked; release its reader or writer, or use the pair that detach() returned'
    throw new WireError('BAD_STACK', 'channel', problem)
  }
  const hasBytes = isByteStream(readable)
  let reader: ReadableStreamDefaultReader<Uint8Array>
  let writer: WritableStreamDefaultWriter<Uint8Array<ArrayBuffer>>
  let channel: TransportListener
  let isPaused = true
  let reading: Promise<ReadableStreamReadResult<Uint8Array>> | undefined
  const endSent = (): void => channel.report('endSent')

  async function read(): Promise<void> {
    while (!isPaused) {
      const result = reader.read()
      reading = result
      const { done, value } = await result
      if (reading !== result) return
      reading = undefined
      if (done) return channel.report('peerEnded')
      channel.data(value)
      // Taking that chunk has paused and resumed us, which began another loop.
      if (reading) return
    }
  }

  function resume(): void {
    const wasPaused = isPaused
    isPaused = false
    if (wasPaused && !reading) read().catch((cause) => channel.report('lost', cause))
  }

  /** A Web stream takes nothing back, and a read may be under way, so a new stream goes on from where we are. */
  function rest(unread: Uint8Array[]): ReadableStream<Uint8Array> {
    let begun = reading
    reading = undefined
    isPaused = true
    async function pull(controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> {
      if (unread.length > 0) return controller.enqueue(unread.shift())
      const { done, value } = await (begun ?? reader.read())
      begun = undefined
      if (done) controller.close()
      else controller.enqueue(value)
    }
    return new ReadableStream({ pull, cancel: (reason) => reader.cancel(reason) }, { highWaterMark: 0 })
  }

  return {
    isByteStream: hasBytes,
    hasTextMessages: false,
    canHalfClose: true,
    alwaysLingers: false,
    allowsHalfOpen: false,
    writeBytes: hasBytes ? BATCH_BYTES / 4 : Infinity,
    start(listener) {
      channel = listener
      reader ??= readable.getReader()
      writer ??= writable.getWriter()
      resume()
    },
    pause() {
      isPaused = true
    },
    resume,
    write: (bytes, done) => writer.write(bytes).then(done, (cause) => channel.report('writeFailed', cause)),
    end: () => writer.close().then(endSent, (cause) => channel.report('writeFailed', cause)),
    fail: (error) => writer.abort(error).then(endSent, endSent),
    close: () => reader.cancel().catch(ignore),
    drop(error) {
      writer.abort(error).catch(ignore)
      reader.cancel(error).catch(ignore)
    },
    giveBack(unread) {
      writer.releaseLock()
      return { readable: rest(unread), writable }
    },
  }
}
