// What a user may give as a transport. Each type asks only for the part that a channel uses.

/** The part of a Node stream, of either direction, that a channel uses. */
export interface NodeStream {
  /** True once the stream has been destroyed. */
  readonly destroyed: boolean
  /** Listens for an event. */
  // biome-ignore lint/suspicious/noExplicitAny: this is how Node types its listeners
  on(event: string, listener: (...args: any[]) => void): unknown
  /** Closes the stream at once. */
  destroy(): unknown
}

/** The part of a Node Readable that a channel uses. */
export interface NodeReadable extends NodeStream {
  /** True if the stream gives objects rather than bytes. */
  readonly readableObjectMode: boolean
  /** True once the stream has emitted `end`. */
  readonly readableEnded: boolean
  /** The encoding in which the stream gives strings, or `null` if it gives bytes. */
  readonly readableEncoding: string | null
  /** Takes what the stream has buffered. */
  read(): unknown
  /** Stops the `data` events. */
  pause(): unknown
  /** Starts the `data` events again. */
  resume(): unknown
}

/** The part of a Node Writable that a channel uses. */
export interface NodeWritable extends NodeStream {
  /** The error that destroyed the stream, if any. */
  readonly errored?: Error | null
  /** Writes a chunk, and calls back once it has been handled. */
  write(chunk: Uint8Array, callback: (error?: Error | null) => void): unknown
  /** Finishes writing, and calls back once everything has been handled. */
  end(callback: () => void): unknown
}

/** A pair of Web streams, such as a Deno connection or a WebTransport stream. */
export interface WebStreams {
  /** The bytes from the peer. */
  readonly readable: ReadableStream<Uint8Array>
  /** Takes the bytes for the peer. */
  readonly writable: WritableStream<Uint8Array<ArrayBuffer>>
}

/** The part of a pair of Web streams that a channel needs. The DOM's types and Node's own disagree about the rest. */
export interface WebStreamsLike {
  /** The bytes from the peer. */
  readonly readable: { getReader(): { read(): Promise<{ done: boolean; value?: Uint8Array | undefined }> } }
  /** Takes the bytes for the peer. */
  readonly writable: { getWriter(): { write(chunk: Uint8Array<ArrayBuffer>): Promise<void> } }
}

/** The part of a WebSocket that a channel uses. Those of browsers, Deno, Bun and the `ws` package all have it. */
export interface WebSocketLike {
  /** 0 while connecting, 1 when open, 2 while closing and 3 when closed. */
  readonly readyState: number
  /** How many bytes are waiting to be sent. */
  readonly bufferedAmount: number
  /** The form in which binary messages arrive. The channel sets it. */
  binaryType: string
  /** Sends one message. */
  send(data: Uint8Array<ArrayBuffer>): void
  /** Starts to close the connection. */
  close(code?: number): void
  /** Listens for an event. */
  // biome-ignore lint/suspicious/noExplicitAny: each implementation has event types of its own
  addEventListener(type: 'open' | 'message' | 'error' | 'close', listener: (event: any) => void): void
}

/** What a channel runs over: a Node Duplex, a `{ readable, writable }` pair of Node or Web streams, or a WebSocket. */
export type ChannelTransport =
  | (NodeReadable & NodeWritable)
  | { readonly readable: NodeReadable; readonly writable: NodeWritable }
  | WebStreams
  | WebStreamsLike
  | WebSocketLike

/**
 * What `detach()` gives back. It is the same transport, except that Web streams cannot take bytes back, so you get a
 * new pair.
 */
export type Detached<Given> = Given extends WebStreamsLike ? WebStreams : Given
