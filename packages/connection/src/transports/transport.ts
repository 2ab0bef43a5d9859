// What a channel needs of a socket, a pair of streams or a WebSocket.
//
// The channel owns the ending. A transport reports what it sees and never ends by its own choice. The channel calls
// `end` or `fail` at most once, when every write has finished, and lets go with one of `close`, `drop` and `giveBack`.

import type { ChannelTransport } from './given.ts'

/**
 * An idle socket finishes a write of up to this size at once. For these a callback, which Node defers to the next tick,
 * would be a large part of the cost.
 */
export const QUICK_BYTES: number = 4096

/** What a transport can see. Each is an event of the life cycle. */
export type TransportEvent =
  | 'peerEnded' //   The peer has finished sending, and meant to.
  | 'hungUp' //      Nothing more can pass either way, and the transport shows no fault.
  | 'lost' //        Nothing more can pass either way, because of a fault.
  | 'writeFailed' // Nothing more can be written, though input may still come.
  | 'endSent' //     What `end` or `fail` began is done.

/** The channel that has the transport now. */
export interface TransportListener {
  data(chunk: Uint8Array): void
  /** Bytes are coming in that are not yet a whole chunk. */
  arriving(): void
  report(event: TransportEvent, cause?: unknown): void
}

/** What a kind of transport can do. */
export interface Abilities {
  /** True if chunks are known not to arrive as they were written. */
  readonly isByteStream: boolean
  /** True if it has text messages beside binary ones. */
  readonly hasTextMessages: boolean
  /** False if it cannot finish sending and go on receiving. */
  readonly canHalfClose: boolean
  /** True if letting go before the peer has ended does harm even when we have sent no message. */
  readonly alwaysLingers: boolean
  /** Whether its owner has asked to go on sending after the peer has finished. */
  readonly allowsHalfOpen: boolean
  /** The longest write to give it. `Infinity` if each write is a message. */
  readonly writeBytes: number
  /** True if the same bytes can be given to many, because it neither changes them nor passes them to code that might. */
  readonly neverChangesBytes?: boolean | undefined
  /** Copies bytes into memory that is shared, and so cheap. Only for a transport that never transfers what it is given. */
  readonly pooledCopy?: ((bytes: Uint8Array) => Uint8Array<ArrayBuffer>) | undefined
  /** How many written bytes have not reached the peer, if it can tell more of that than `write` does. */
  readonly backlog?: (() => Promise<number>) | undefined
  /** Finds out whether the peer is still there, without sending it anything. If not, it reports `hungUp`. */
  readonly check?: (() => void) | undefined
  /** Input is now read only to be discarded. If the process could exit at no cost to the peer, that must not stop it. */
  readonly linger?: (() => void) | undefined
}

export interface Transport extends Abilities {
  /** Starts reading. A later call passes the transport to another channel. */
  start(listener: TransportListener, asText: boolean): void
  /** Asks for no more data. A browser's WebSocket cannot comply. */
  pause(): void
  resume(): void
  /** Calls `done` once the bytes are with the operating system, which may be at once. A failure is reported as an event. */
  write(bytes: Uint8Array<ArrayBuffer>, done: () => void): void
  /** Finishes sending, in the way that tells the peer that all is well. */
  end(): void
  /** Finishes sending so that the peer gets what was written, and then a failure if the transport can show one. */
  fail(error: unknown): void
  /** Lets go after `end`. What the transport still has to do by its own rules, it may. */
  close(): void
  /** Hands over the input that it holds, and cuts the connection now, as a failure. */
  drop(error: unknown): void
  /** Lets go of an open transport, with `unread` in front of its input. Throws, and keeps it, if that cannot be done. */
  giveBack(unread: Uint8Array[]): ChannelTransport
}
