import { EMPTY, givesText, NodeBuffer, WireError } from '@wirestack/core'
import { ignore } from '../promises.ts'
import type { ChannelTransport, NodeReadable, NodeStream, NodeWritable } from './given.ts'
import { buffered, kindOf } from './node-kinds.ts'
import { QUICK_BYTES, type Transport, type TransportListener } from './transport.ts'

/** What more of a Readable it takes to give one back. */
interface Returnable {
  allowHalfOpen?: boolean
  readableFlowing: boolean | null
  setNoDelay?(): void
  unshift(chunk: Uint8Array): void
  off(event: string, listener: (value: never) => void): unknown
}

/** Writes with no callback. True if the system has taken it all. */
function writeAtOnce(writable: NodeWritable, bytes: Uint8Array): boolean {
  const socket = writable as unknown as { writableLength: number; write(bytes: Uint8Array): void }
  socket.write(bytes)
  return socket.writableLength === 0 && !writable.errored && !writable.destroyed
}

/** A Duplex, given twice, or two separate streams such as a child's stdout and stdin. */
export function nodeTransport(given: ChannelTransport, readable: NodeReadable, writable: NodeWritable): Transport {
  if (readable.readableEncoding) throw givesText('channel')
  const kind = kindOf(readable, writable)
  const isDuplex = (readable as NodeStream) === writable
  const stream = readable as NodeReadable & Returnable
  const allowsHalfOpen = isDuplex && stream.allowHalfOpen === true
  const listeners: [NodeStream, string, (value: never) => void][] = []
  let channel: TransportListener
  let isGone = false
  let writes = 0
  let isEnding = false
  const endSent = (): void => channel.report('endSent')

  function takeWhatIsLeft(): void {
    if (isGone) return
    isGone = true
    for (const chunk of [...buffered(readable), ...kind.leftovers()]) channel.data(chunk)
  }

  function gone(fault: unknown): void {
    takeWhatIsLeft()
    if (fault === undefined) channel.report('hungUp')
    else channel.report('lost', fault)
  }

  function onWriteFailure(cause: unknown): void {
    if (isDuplex) kind.explainEnd((fault) => gone(cause ?? fault))
    else channel.report('writeFailed', cause)
  }

  /** A child that has closed its stdin may still have output for us, so that matters only if there is more to write. */
  function onWritableClose(): void {
    if (writes > 0 && !kind.isComplete()) onWriteFailure(writable.errored ?? undefined)
    else if (isEnding) endSent()
    else if (readable.readableEnded) kind.explainEnd(gone)
  }

  function onEnd(): void {
    kind.explainEnd((fault) => (fault === undefined ? channel.report('peerEnded') : gone(fault)))
  }

  function onClose(): void {
    if (!isDuplex && readable.readableEnded) return
    kind.explainEnd((fault) => {
      if (fault === undefined && isEnding) endSent()
      gone(fault)
    })
  }

  function onCarrierClose(): void {
    if (!(readable as { complete?: boolean }).complete) gone(new Error('the request was aborted'))
  }

  /** A socket that is kept alive outlasts us. */
  function leaveCarrier(): void {
    ;(kind.carrier as Returnable | undefined)?.off('close', onCarrierClose)
  }

  function listen(): void {
    // Node would otherwise end our side at the peer's FIN, before the last replies and the compressor's trailer.
    if (isDuplex) stream.allowHalfOpen = true
    stream.setNoDelay?.()
    listeners.push(
      [readable, 'data', (chunk: Uint8Array) => isGone || channel.data(chunk)],
      [readable, 'end', onEnd],
      [readable, 'error', gone],
      [readable, 'close', onClose],
    )
    if (!isDuplex) listeners.push([writable, 'error', ignore], [writable, 'close', onWritableClose])
    kind.carrier?.on('close', onCarrierClose)
    for (const [emitter, event, listener] of listeners) emitter.on(event, listener as () => void)
    if (readable.readableEnded) onEnd()
    if (readable.destroyed) onClose()
  }

  return {
    isByteStream: !readable.readableObjectMode,
    hasTextMessages: false,
    canHalfClose: true,
    allowsHalfOpen,
    writeBytes: readable.readableObjectMode ? Infinity : kind.writeBytes,
    pooledCopy: NodeBuffer && ((bytes) => NodeBuffer?.from(bytes) as Uint8Array<ArrayBuffer>),
    neverChangesBytes: kind.neverChangesBytes,
    backlog: kind.backlog,
    alwaysLingers: kind.alwaysLingers,
    linger: kind.linger,
    check() {
      if (kind.takesEmptyWrites && writes === 0) writable.write(EMPTY, (error) => error && gone(undefined))
    },
    start(listener) {
      channel = listener
      if (listeners.length === 0) listen()
      readable.resume()
    },
    pause: () => readable.pause(),
    resume: () => readable.resume(),
    write(bytes, done) {
      writes++
      // Node calls back with no error for the writes that destroy() has thrown away, and HTTP/1 may not call back at all.
      if (writable.destroyed) return onWriteFailure(writable.errored ?? undefined)
      const isQuick = kind.takesEmptyWrites && writes === 1 && bytes.length <= QUICK_BYTES
      if (isQuick && writeAtOnce(writable, bytes)) {
        writes--
        return done()
      }
      // If a quick write has had to wait, an empty one behind it says when it has left.
      writable.write(isQuick ? EMPTY : bytes, (error) => {
        writes--
        if (error || (writable.destroyed && !kind.isComplete())) onWriteFailure(error ?? writable.errored ?? undefined)
        else done()
      })
    },
    end() {
      isEnding = true
      if (writable.destroyed) endSent()
      else writable.end(endSent)
    },
    fail: () => kind.whenDelivered(endSent),
    close() {
      leaveCarrier()
      kind.close()
    },
    drop() {
      takeWhatIsLeft()
      kind.cut()
    },
    giveBack(unread) {
      if (readable.destroyed) throw new WireError('CLOSED', 'channel', 'cannot detach: the stream has been destroyed')
      if (unread.length > 0 && readable.readableEnded) {
        const problem =
          'cannot detach: the stream has ended, so its unread bytes cannot be put back; call channel() on it to read them with another stack'
        throw new WireError('BAD_STACK', 'channel', problem)
      }
      readable.pause()
      leaveCarrier()
      for (const [emitter, event, listener] of listeners) (emitter as unknown as Returnable).off(event, listener)
      for (const chunk of unread.toReversed()) stream.unshift(chunk)
      // As in a new stream, a 'data' listener now starts the flow.
      stream.readableFlowing = null
      if (isDuplex) stream.allowHalfOpen = allowsHalfOpen
      return given
    },
  }
}
