// What a user may give as a transport. Each type asks only for the part that a channel uses.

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

/** A pair of Web streams, such as a Deno connection or a WebTransport stream. */
export interface WebStreams {
  readonly readable: ReadableStream<Uint8Array>
  readonly writable: WritableStream<Uint8Array<ArrayBuffer>>
}

/** The part of such a pair that a channel asks for. The DOM's types and Node's own disagree about the rest. */
export interface WebStreamsLike {
  readonly readable: { getReader(): { read(): Promise<{ done: boolean; value?: Uint8Array | undefined }> } }
  readonly writable: { getWriter(): { write(chunk: Uint8Array<ArrayBuffer>): Promise<void> } }
}

/** The part of a WebSocket that a channel uses. Those of browsers, Deno, Bun and the `ws` package all have it. */
export interface WebSocketLike {
  readonly readyState: number
  readonly bufferedAmount: number
  binaryType: string
  send(data: Uint8Array<ArrayBuffer>): void
  close(code?: number): void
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

/** What `detach()` gives for a transport: the same one, but for Web streams, which cannot take bytes back. */
export type Detached<Given> = Given extends WebStreamsLike ? WebStreams : Given
