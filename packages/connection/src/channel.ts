import type { Layer } from '@wirestack/core'
import { Connection } from './connection.ts'
import type { ChannelOptions } from './settings.ts'
import type { ChannelTransport } from './transports/adapt.ts'

/** A channel's counters. */
export interface ChannelStats {
  /** Messages that `send` has accepted. */
  readonly messagesSent: number
  /** Their size before compression. */
  readonly bytesSent: number
  /** The bytes given to the transport. */
  readonly wireBytesSent: number
  /** Good messages that have been read. */
  readonly messagesReceived: number
  /** The size of the messages read, after decompression. */
  readonly bytesReceived: number
  /** The bytes taken from the transport. */
  readonly wireBytesReceived: number
  /** Bad messages inside sound frames. */
  readonly badMessages: number
}

/**
 * Values in both directions over one connection. `for await` receives them, and a slow reader pauses the transport.
 * The loop ends when the peer does, and throws after the last good value if the connection breaks. Leaving it early
 * leaves the channel open, and a later loop carries on.
 */
export interface Channel<T = unknown> extends AsyncIterable<T> {
  /**
   * Queues a value, and waits while the peer is slow. It rejects if the value cannot be encoded, the queue is full or
   * the channel is closed. If nobody looks at one of the first two refusals, the channel closes with that error, so a
   * peer never sees a gap.
   */
  send(value: T): Promise<void>
  /** Resolves once everything sent so far is with the operating system. */
  flush(): Promise<void>
  /** Sends what is queued and finishes sending, but goes on receiving. A WebSocket cannot, and closes. */
  end(): Promise<void>
  /** Stops receiving, sends what is queued, ends the stream and frees memory. It rejects if that queue was lost. */
  close(): Promise<void>
  /** Resolves when the connection is over: to the error that ended it, or `undefined`. It never rejects. */
  readonly closed: Promise<unknown>
  /** The counters as they are now. */
  readonly stats: ChannelStats
}

/**
 * Sends and receives values through a stack, over a Node Duplex, a `{ readable, writable }` pair or a WebSocket.
 * The channel takes the transport over.
 */
export function channel<T>(transport: ChannelTransport, layer: Layer<T>, options: ChannelOptions = {}): Channel<T> {
  return new Connection(transport, layer, options)
}
