import { ignore, type Transport, type TransportEvents } from './transport.ts'

/** A pair of Web streams, such as a Deno connection or a WebTransport stream. */
export interface WebStreams {
  readonly readable: ReadableStream<Uint8Array>
  readonly writable: WritableStream<Uint8Array<ArrayBuffer>>
}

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
  let reader: ReadableStreamDefaultReader<Uint8Array>
  let writer: WritableStreamDefaultWriter<Uint8Array<ArrayBuffer>>
  let events: TransportEvents
  let isPaused = false
  let isReading = false

  async function read(): Promise<void> {
    isReading = true
    while (!isPaused) {
      const { done, value } = await reader.read()
      if (done) return events.end()
      events.data(value)
    }
    isReading = false
  }

  function resume(): void {
    isPaused = false
    if (!isReading) read().catch(events.gone)
  }

  return {
    isByteStream: isByteStream(readable),
    allowsHalfOpen: false,
    canHalfClose: true,
    start(channelEvents) {
      events = channelEvents
      reader = readable.getReader()
      writer = writable.getWriter()
      resume()
    },
    pause() {
      isPaused = true
    },
    resume,
    write: (bytes, done) => writer.write(bytes).then(done, events.gone),
    end: (done) => writer.close().then(done, done),
    close: () => reader.cancel().catch(ignore),
    destroy() {
      reader.cancel().catch(ignore)
      writer.abort().catch(ignore)
    },
  }
}
