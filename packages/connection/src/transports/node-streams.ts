import { NodeBuffer, WireError } from '@wirestack/core'
import { ignore, type Transport } from './transport.ts'

/** The part of a Node stream, of either direction, that a channel uses. */
export interface NodeStream {
  readonly destroyed: boolean
  /** Listens for an event. */
  // biome-ignore lint/suspicious/noExplicitAny: this is how Node types its listeners
  on(event: string, listener: (...args: any[]) => void): unknown
  /** Closes the stream at once. */
  destroy(): unknown
}

/** The part of a Node Readable that a channel uses. */
export interface NodeReadable extends NodeStream {
  readonly readableObjectMode: boolean
  readonly readableEnded: boolean
  readonly readableEncoding: string | null
  read(): unknown
  pause(): unknown
  resume(): unknown
}

/** The part of a Node Writable that a channel uses. */
export interface NodeWritable extends NodeStream {
  readonly errored?: Error | null
  write(chunk: Uint8Array, callback: (error?: Error | null) => void): unknown
  end(callback: () => void): unknown
}

/** A Duplex, given twice, or two separate streams such as a child's stdout and stdin. */
export function nodeTransport(readable: NodeReadable, writable: NodeWritable): Transport {
  if (readable.readableEncoding) {
    throw new WireError(
      'BAD_STACK',
      'channel',
      'the stream gives text; remove setEncoding() and use text() in the stack',
    )
  }
  const isDuplex = (readable as NodeStream) === writable
  const duplex = readable as { allowHalfOpen?: boolean }
  const allowsHalfOpen = isDuplex && duplex.allowHalfOpen === true

  let failed: (cause: unknown) => void = ignore

  function destroy(): void {
    readable.destroy()
    writable.destroy()
  }

  return {
    isByteStream: !readable.readableObjectMode,
    allowsHalfOpen,
    canHalfClose: true,
    pooledCopy: NodeBuffer && ((bytes) => NodeBuffer?.from(bytes) as Uint8Array<ArrayBuffer>),
    start(events) {
      // Node would otherwise end our side at the peer's FIN, before the last replies and the compressor's trailer.
      if (isDuplex) duplex.allowHalfOpen = true
      ;(readable as { setNoDelay?(): void }).setNoDelay?.()
      let isGone = false

      function gone(cause?: unknown): void {
        if (isGone) return
        isGone = true
        // A paused stream that is destroyed still holds what it had received.
        for (let chunk = readable.read(); chunk !== null; chunk = readable.read()) events.data(chunk as Uint8Array)
        events.gone(cause)
      }

      readable.on('data', (chunk) => isGone || events.data(chunk))
      readable.on('end', () => events.end())
      readable.on('error', gone)
      readable.on('close', () => (isDuplex || !readable.readableEnded) && gone())
      // A child that has closed its stdin may still have output for us, so only the next write finds that out.
      if (!isDuplex) writable.on('error', ignore)
      failed = gone
      if (readable.readableEnded) events.end()
      if (readable.destroyed) gone()
      readable.resume()
    },
    pause: () => readable.pause(),
    resume: () => readable.resume(),
    // Node calls back with no error for the writes that destroy() has thrown away.
    write: (bytes, done) =>
      writable.write(bytes, (error) =>
        error || writable.destroyed ? failed(error ?? writable.errored ?? undefined) : done(),
      ),
    end: (done) => (writable.destroyed ? done() : writable.end(done)),
    close(timeout) {
      // Closing a socket with unread input sends a reset, which can make the peer lose what we sent last.
      if (readable.readableEnded || readable.destroyed || !isDuplex) return destroy()
      const timer = setTimeout(destroy, timeout)
      readable.on('end', destroy)
      readable.on('close', () => clearTimeout(timer))
      readable.resume()
    },
    destroy,
  }
}
