import type { WireErrorCode } from '@wirestack/core'
import type { ClosesWithScope } from './disposal.ts'
import type { ChannelTransport } from './transports/given.ts'

/** A channel's counters. */
export interface ChannelStats {
  /** How many messages `send` has accepted. */
  readonly messagesSent: number
  /** The total size of those messages in bytes, before compression. */
  readonly bytesSent: number
  /** How many bytes have been given to the transport. */
  readonly wireBytesSent: number
  /** About how many bytes are waiting to be sent. */
  readonly queuedBytes: number
  /** How many good messages have been read. */
  readonly messagesReceived: number
  /** The total size of the messages read in bytes, after decompression. */
  readonly bytesReceived: number
  /** How many bytes have been taken from the transport. */
  readonly wireBytesReceived: number
  /** How many messages could not be decoded although their frames were intact. */
  readonly badMessages: number
}

/**
 * The error that ended a connection. It is a {@link WireError}, or else whatever a handler threw, `abort` was given or
 * a signal had as its reason.
 */
export interface Ending {
  /** The error's code, if it has one. */
  readonly code?: WireErrorCode | (string & {}) | number | undefined
  /** The error's text. */
  readonly message?: string
  /** The error behind this one, such as that of the socket. */
  readonly cause?: unknown
  /** The code with which a WebSocket closed. */
  readonly closeCode?: number | undefined
  /** Describes the error, for a log. */
  toString(): string
}

/**
 * Sends and receives values over one connection.
 *
 * Use `for await` to receive. If you read slowly, the channel pauses the transport. The loop ends when the peer
 * finishes sending, and throws after the last good value if the connection breaks. If you leave the loop early, the
 * channel stays open and a later loop carries on. `await using` closes the channel.
 */
export interface Channel<Receive = unknown, Send = Receive, Transport = ChannelTransport>
  extends AsyncIterable<Receive>,
    ClosesWithScope {
  /**
   * Queues a value to be sent. Await it to keep pace with a slow peer.
   *
   * It rejects if the value cannot be encoded, the queue is full or the channel is closed. If you neither await nor
   * catch a refused value, the channel fails with that error, so the peer never receives later values with one missing.
   */
  send(value: Send): Promise<void>
  /** Waits for the next value. If the peer has ended cleanly and no value is left, it rejects with `CLOSED`. */
  receive(): Promise<Receive>
  /** Resolves once everything sent so far is with the operating system. */
  flush(): Promise<void>
  /** Sends what is queued and finishes sending, but goes on receiving. A WebSocket cannot, and closes. */
  end(): Promise<void>
  /**
   * Stops receiving, sends what is queued, ends the stream and frees memory. It rejects if the queued values could not
   * be sent.
   */
  close(): Promise<void>
  /** Stops receiving, sends what is queued, and ends so that the peer sees a failure. It never rejects. */
  abort(error?: unknown): Promise<void>
  /**
   * Flushes, and gives the transport back to you, still open and with the unread bytes put back into it. Where that is
   * impossible, as in the middle of a compressed stream, it rejects with `BAD_STACK` and the channel carries on.
   */
  detach(): Promise<Transport>
  /**
   * Resolves when the connection is over, to the error that ended it or to `undefined`. It never rejects.
   *
   * After the peer has ended, it does not wait more than about a second for a handler that is still running or for code
   * that is still sending. That code can still send its answer.
   */
  readonly closed: Promise<Ending | undefined>
  /** Aborts when the peer has ended, when the channel closes or fails, or when its server begins to close. */
  readonly signal: AbortSignal
  /** The counters as they are now. */
  readonly stats: ChannelStats
}
