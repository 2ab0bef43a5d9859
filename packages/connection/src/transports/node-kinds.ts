// Node's streams share their methods and differ in how they end. Each kind states its own ways here.

import { afterBurst, BATCH_BYTES } from '@wirestack/core'
import { ignore } from '../promises.ts'
import type { NodeReadable, NodeStream, NodeWritable } from './given.ts'
import { backlogOf, hiddenReset, reset, type Socket, unreadIn, whenAcknowledged } from './tcp.ts'
import type { Abilities } from './transport.ts'

export interface NodeKind
  extends Pick<Abilities, 'writeBytes' | 'backlog' | 'alwaysLingers' | 'linger' | 'neverChangesBytes'> {
  /** True if a write of no bytes sends nothing, and fails if the peer has gone. */
  readonly takesEmptyWrites?: boolean
  /** The socket under it, if that may close without the stream saying so. */
  readonly carrier?: NodeStream | undefined
  /** Input that has arrived and lies behind the stream's own buffer, for when the stream has broken. */
  leftovers(): Iterable<Uint8Array>
  /** Says, perhaps later, what fault lies behind the stream's `end` or `close` event, if one does. */
  explainEnd(tell: (fault: unknown) => void): void
  /** True if a stream that is destroyed had finished well, so that its last write has left. */
  isComplete(): boolean
  /** Calls back when `cut` would lose nothing that has been written. */
  whenDelivered(done: () => void): void
  /** Ends at once, as a failure. */
  cut(): void
  /** Lets go after we have ended well. */
  close(): void
}

interface Emitter {
  on(event: 'error', listener: () => void): this
  off(event: 'error', listener: () => void): this
}

// RFC 9113 section 7.
const NO_ERROR: number = 0
const CANCEL: number = 8

interface Http2Stream {
  readonly rstCode?: number
  readonly aborted: boolean
  readonly writableEnded: boolean
  /** Only a server's stream has it. */
  readonly respond?: unknown
  read(): unknown
  close(code: number): void
  destroy(error?: Error): void
}

function isSocket(stream: object): stream is Socket {
  return 'resetAndDestroy' in stream
}

function isHttp2(stream: object): stream is Http2Stream {
  return 'rstCode' in stream && 'session' in stream
}

/** A paused stream that is destroyed still holds what it had received. */
export function* buffered(stream: { read(): unknown }): Iterable<Uint8Array> {
  for (let chunk = stream.read(); chunk !== null; chunk = stream.read()) yield chunk as Uint8Array
}

/** Any Duplex, or any two streams. Their writes are short, because nothing else shows that a slow one is moving. */
function plain(readable: NodeReadable, writable: NodeWritable): NodeKind {
  const isDuplex = (readable as object) === writable
  return {
    writeBytes: BATCH_BYTES / 4,
    alwaysLingers: isDuplex,
    backlog: isSocket(writable) ? () => backlogOf(writable) : undefined,
    // A pipe has no reset, so input that is left unread in one costs the peer nothing.
    linger: isDuplex ? undefined : () => (readable as { unref?(): void }).unref?.(),
    leftovers: () => [],
    explainEnd: (tell) => tell(undefined),
    isComplete: () => false,
    whenDelivered: (done) => done(),
    cut() {
      writable.destroy()
      readable.destroy()
    },
    close() {
      if (!readable.readableEnded || isDuplex) readable.destroy()
    },
  }
}

/** TCP, TLS or a Unix socket. */
function socket(stream: Socket): Partial<NodeKind> {
  return {
    writeBytes: 4 * BATCH_BYTES,
    neverChangesBytes: true,
    // On TLS, Deno fails one with EPERM.
    takesEmptyWrites: !(stream.encrypted && 'Deno' in globalThis),
    leftovers: () => unreadIn(stream),
    explainEnd: (tell) => tell(hiddenReset(stream)),
    whenDelivered: (done) => whenAcknowledged(stream, done),
    cut: () => reset(stream),
  }
}

/** A request and its response. Ending one's body leaves the socket to be kept alive, and cutting it shows as an abort. */
function http1(readable: object, { socket }: { socket?: (Socket & Emitter) | null }): Partial<NodeKind> {
  // Only a request has a method.
  const alwaysLingers = Boolean((readable as { method?: string | null }).method)
  if (!socket) return { alwaysLingers }
  // A client takes its own listener off as the request finishes, even if that last write is about to fail.
  socket.off('error', ignore).on('error', ignore)
  return {
    alwaysLingers,
    // Once its response has finished, a server no longer aborts a request whose socket closes.
    carrier: alwaysLingers ? (socket as unknown as NodeStream) : undefined,
    backlog: () => backlogOf(socket),
    whenDelivered: (done) => whenAcknowledged(socket, done),
  }
}

/** Trailers follow `finish` and are skipped on a destroyed stream, so a stream that has ended well is never destroyed. */
function http2(stream: Http2Stream, readable: NodeReadable): Partial<NodeKind> {
  let hasEnded = false
  function fault(): Error | undefined {
    // A server may stop an upload that it has answered with NO_ERROR, but a client has no such reason (RFC 9113 section 8.1).
    // A peer that has ended well, and later cancels, has only stopped listening.
    const code = hasEnded && stream.rstCode === CANCEL ? NO_ERROR : stream.rstCode
    const isReset = code || (stream.aborted && stream.respond && !hasEnded)
    hasEnded ||= !isReset && readable.readableEnded
    return isReset ? new Error(`the HTTP/2 stream was reset with code ${stream.rstCode}`) : undefined
  }
  return {
    alwaysLingers: true,
    leftovers: () => buffered(stream),
    // Node's own client ends its body just before it resets the stream.
    explainEnd: (tell) => afterBurst(() => afterBurst(() => tell(fault()))),
    isComplete: () => !stream.rstCode && !stream.aborted && stream.writableEnded,
    cut: () => stream.destroy(new Error('the channel has failed')),
    close: () => readable.readableEnded || stream.close(stream.respond ? NO_ERROR : CANCEL),
  }
}

export function kindOf(readable: NodeReadable, writable: NodeWritable): NodeKind {
  const base = plain(readable, writable)
  // The request and response of node:http2's compatibility API stand in front of a stream.
  const { stream = writable } = writable as { stream?: object }
  if (isHttp2(Object(stream))) return { ...base, ...http2(stream as Http2Stream, readable) }
  if (isSocket(readable) && (readable as object) === writable) return { ...base, ...socket(readable) }
  return 'httpVersion' in readable ? { ...base, ...http1(readable, writable as object) } : base
}
