import { bytesOf, Fifo, printable } from '@wirestack/core'
import { ignore, type Transport } from './transport.ts'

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

/** What the `ws` package adds. */
interface NodeWebSocket {
  send(data: Uint8Array, done: (error?: Error) => void): void
  pause(): void
  resume(): void
  terminate(): void
}

const CONNECTING: number = 0
const OPEN: number = 1
const CLOSED: number = 3

/** Normal closure, going away, and no code given (RFC 6455 section 7.4.1). */
const CLEAN_CODES: number[] = [1000, 1001, 1005]

/** The standard API has no event for bytes having left. */
const POLL_MS: number = 4

export function webSocketTransport(socket: WebSocketLike): Transport {
  const ws = 'pause' in socket && 'terminate' in socket ? (socket as unknown as NodeWebSocket) : undefined
  /** What was asked for before the socket opened. */
  const early: (() => void)[] = []
  /** Writes that have not left, each with the total size of all writes up to it. */
  const leaving = new Fifo<{ upTo: number; done: () => void }>()
  let written = 0
  let left = 0

  function whenOpen(action: () => void): void {
    if (socket.readyState === CONNECTING || early.length > 0) early.push(action)
    else action()
  }

  /** Calls back for the writes that have left. `ws` says how many more bytes have, and any other socket is asked. */
  function settle(size: number = 0): void {
    left = ws ? left + size : written - socket.bufferedAmount
    while (leaving.first && leaving.first.upTo <= left) leaving.shift().done()
  }

  function poll(): void {
    settle()
    if (!ws && leaving.length > 0 && socket.readyState !== CLOSED) setTimeout(poll, POLL_MS)
  }

  function afterWrites(done: () => void): void {
    leaving.push({ upTo: written, done })
    if (leaving.length === 1) queueMicrotask(poll)
  }

  function write(bytes: Uint8Array<ArrayBuffer>, done: () => void): void {
    // A closing socket drops what it is given. Its close event then fails whoever is waiting.
    if (socket.readyState !== OPEN) return
    written += bytes.length
    if (ws) ws.send(bytes, (error) => error || settle(bytes.length))
    else socket.send(bytes)
    afterWrites(done)
  }

  return {
    isByteStream: false,
    allowsHalfOpen: false,
    canHalfClose: false,
    start(events) {
      let cause: unknown
      socket.binaryType = 'arraybuffer'
      socket.addEventListener('open', () => {
        for (const action of early.splice(0)) action()
      })
      socket.addEventListener('message', ({ data }) =>
        events.data(typeof data === 'string' ? bytesOf(data) : new Uint8Array(data)),
      )
      socket.addEventListener('error', (event) => {
        cause = event.error
      })
      socket.addEventListener('close', ({ code, reason }) => {
        settle()
        if (CLEAN_CODES.includes(code)) events.end()
        events.gone(cause ?? new Error(`the WebSocket closed with code ${code} ${printable(reason)}`.trim()))
      })
      if (socket.readyState === CLOSED) events.gone()
    },
    pause: () => ws?.pause(),
    resume: () => ws?.resume(),
    write: (bytes, done) => whenOpen(() => write(bytes, done)),
    end: (done) =>
      whenOpen(() => {
        socket.close(1000)
        afterWrites(done)
      }),
    close: ws ? () => ws.resume() : ignore,
    destroy: () => (ws ? ws.terminate() : socket.close()),
  }
}
