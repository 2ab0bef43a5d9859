import type { WireErrorCode } from '@wirestack/core'
import type { ClosesWithScope } from './disposal.ts'
import type { ChannelTransport } from './transports/given.ts'

/** A channel's counters. */
export interface ChannelStats {
  /** Messages that `send` has accepted. */
  readonly messagesSent: number
  /** Their size before compression. */
  readonly bytesSent: number
  /** The bytes given to the transport. */
  readonly wireBytesSent: number
  /** About how many bytes are waiting to be sent. */
  readonly queuedBytes: number
  /** Good messages that have been read. */
  readonly messagesReceived: number
  /** The size of the messages read, after decompression. */
  readonly bytesReceived: number
  /** The bytes taken from the transport. */
  readonly wireBytesReceived: number
  /** Bad messages inside sound frames. */
  readonly badMessages: number
}

/** What ended a connection: a `WireError`, or else whatever was thrown by a handler or given to `abort` or a signal. */
export interface Ending {
  readonly code?: WireErrorCode | (string & {}) | number | undefined
  readonly message?: string
  readonly cause?: unknown
  /** The code with which a WebSocket closed. */
  readonly closeCode?: number | undefined
  toString(): string
}

/**
 * Values in both directions over one connection. `for await` receives them, and a slow reader pauses the transport.
 * The loop ends when the peer does, and throws after the last good value if the connection breaks. Leaving it early
 * leaves the channel open, and a later loop carries on. `await using` closes it.
 */
export interface Channel<Receive = unknown, Send = Receive, Transport = ChannelTransport>
  extends AsyncIterable<Receive>,
    ClosesWithScope {
  /**
   * Queues a value, and waits while the peer is slow. It rejects if the value cannot be encoded, the queue is full or
   * the channel is closed. If it refuses a value and you neither await nor catch that, the channel fails with the
   * error. The peer never receives later values with one missing.
   */
  send(value: Send): Promise<void>
  /** The next value. At a clean end it rejects with `CLOSED`. */
  receive(): Promise<Receive>
  /** Resolves once everything sent so far is with the operating system. */
  flush(): Promise<void>
  /** Sends what is queued and finishes sending, but goes on receiving. A WebSocket cannot, and closes. */
  end(): Promise<void>
  /** Stops receiving, sends what is queued, ends the stream and frees memory. It rejects if that queue was lost. */
  close(): Promise<void>
  /** Stops receiving, sends what is queued, and ends so that the peer sees a failure. It never rejects. */
  abort(error?: unknown): Promise<void>
  /**
   * Flushes, and gives the transport back open, with the unread bytes put back. If they cannot be, as in the middle of
   * a compressed stream, it rejects with `BAD_STACK` and the channel carries on.
   */
  detach(): Promise<Transport>
  /**
   * Resolves when the connection is over: to the error that ended it, or `undefined`. It never rejects. If the peer has
   * ended and only your handler or your sending keeps the connection open, it resolves within a second, and you may still send.
   */
  readonly closed: Promise<Ending | undefined>
  /** Aborts when the peer has ended, when the channel closes or fails, or when its server begins to close. */
  readonly signal: AbortSignal
  /** The counters as they are now. */
  readonly stats: ChannelStats
}
