/** What a transport tells its channel. */
export interface TransportEvents {
  data(chunk: Uint8Array): void
  /** The peer has finished sending. */
  end(): void
  /** Nothing more can pass either way. */
  gone(cause?: unknown): void
}

/** What a channel needs of a socket, a pair of streams or a WebSocket. */
export interface Transport {
  /** True if chunks are known not to arrive as they were written. */
  readonly isByteStream: boolean
  /** Whether its owner has asked to go on sending after the peer has finished. */
  readonly allowsHalfOpen: boolean
  /** False if it cannot finish sending and go on receiving. */
  readonly canHalfClose: boolean
  /** Copies bytes into memory that is shared, and so cheap. Only for a transport that never transfers what it is given. */
  readonly pooledCopy?: (bytes: Uint8Array) => Uint8Array<ArrayBuffer>
  start(events: TransportEvents): void
  /** Asks for no more data. A browser's WebSocket cannot comply. */
  pause(): void
  resume(): void
  /** Calls `done` once the bytes are with the operating system. A failure is reported through `gone`. */
  write(bytes: Uint8Array<ArrayBuffer>, done: () => void): void
  /** Finishes sending after what has been written, and then calls `done`. */
  end(done: () => void): void
  /** Lets go after a clean `end`, taking at most `timeout` ms to do so gently. */
  close(timeout: number): void
  /** Drops the connection now. */
  destroy(): void
}

/** A handler for failures that are reported elsewhere, or that come too late to matter. */
export function ignore(): void {}
