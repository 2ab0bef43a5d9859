import { builtin, bytesOf, decodeUtf8, Fifo, printable, WireError } from '@wirestack/core'
import type { WebSocketLike } from './given.ts'
import { backlogOf, type Socket } from './tcp.ts'
import type { Transport, TransportListener } from './transport.ts'

/** What some WebSockets add. Each is looked for by itself: Bun's can pause like that of `ws`, but never calls back. */
interface Extras {
  send(data: Uint8Array | string, done?: (error?: Error) => void): void
  removeEventListener?(type: string, listener: unknown): void
  pause?(): void
  resume?(): void
  terminate?(): void
  /** The socket under one of the `ws` package, which shows a long message on its way. */
  readonly _socket?: (Socket & Record<'on' | 'off', (event: 'data', listener: () => void) => void>) | null
}

const CONNECTING: number = 0
const OPEN: number = 1
const CLOSED: number = 3

// RFC 6455 section 7.4.1.
/** Normal closure, going away, and no code given. */
const CLEAN_CODES: number[] = [1000, 1001, 1005]
const UNSUPPORTED_DATA: number = 1003
const INTERNAL_ERROR: number = 1011
const MEANINGS: Record<number, string> = {
  1002: 'a protocol error',
  1003: 'unsupported data',
  1006: 'no close frame came',
  1007: 'invalid data',
  1008: 'a policy violation',
  1009: 'a message is too big',
  1011: 'an internal error',
  1012: 'the service is restarting',
  1013: 'try again later',
  1014: 'a bad gateway',
  1015: 'the TLS handshake failed',
  4011: 'an internal error',
}

/** The codes that leave the cause open. Peers that take only text close with any of them. */
const VAGUE_CODES: number[] = [1000, 1002, 1005, 1006, 1007, 1008]

/** The standard API refuses every code below 3000 but 1000, so it says the same in the private range. */
const PRIVATE_INTERNAL_ERROR: number = 4011

/** The standard API has no event for bytes having left. */
const POLL_MS: number = 4

/** How long a browser's socket that was dropped while connecting may take to open. */
const HANDSHAKE_MS: number = 1000

export function webSocketTransport(given: WebSocketLike): Transport {
  const socket = given as Omit<WebSocketLike, 'send'> & Extras
  const { binaryType } = socket
  const callsBack = socket.send.length > 1
  /** What was asked for before the socket opened. */
  const early: (() => void)[] = []
  /** Writes that have not left, each with the total size of all writes up to it. */
  const leaving = new Fifo<{ upTo: number; done: () => void }>()
  let channel: TransportListener | undefined
  let asText = false
  let cause: unknown
  let written = 0
  let left = 0
  let hasOpened = socket.readyState !== CONNECTING
  let hasHeard = false

  function whenOpen(action: () => void): void {
    if (socket.readyState === CONNECTING || early.length > 0) early.push(action)
    else action()
  }

  /** Calls back for the writes that have left. A socket that calls back says how many more bytes have. Others are asked. */
  function settle(size: number = 0): void {
    left = callsBack ? left + size : written - socket.bufferedAmount
    while (leaving.first && leaving.first.upTo <= left) leaving.shift().done()
  }

  function poll(): void {
    settle()
    if (!callsBack && leaving.length > 0 && socket.readyState !== CLOSED) setTimeout(poll, POLL_MS)
  }

  function write(bytes: Uint8Array<ArrayBuffer>, done: () => void, isText: boolean): void {
    // A closing socket drops what it is given. Its close event then fails whoever is waiting.
    if (socket.readyState !== OPEN) return
    const data = isText ? decodeUtf8(bytes) : bytes
    if (data === undefined) {
      channel?.report('lost', new Error('a message is not UTF-8, so it cannot go as text; remove text: true'))
      return
    }
    written += bytes.length
    if (callsBack) socket.send(data, (error) => error || settle(bytes.length))
    else socket.send(data)
    leaving.push({ upTo: written, done })
    if (leaving.length === 1) queueMicrotask(poll)
  }

  function closeAsFailure(): void {
    try {
      socket.close(INTERNAL_ERROR)
    } catch {
      socket.close(PRIVATE_INTERNAL_ERROR)
    }
  }

  /**
   * Chromium shakes hands in another process, so the server may have accepted a socket that the page sees as connecting.
   * Closing it then sends 1001, which is a clean end. Only a socket that has opened can send our code.
   */
  function closeOnceOpen(): void {
    whenOpen(closeAsFailure)
    setTimeout(closeAsFailure, HANDSHAKE_MS)
  }

  const onBytes = (): void => channel?.arriving()

  const listeners = {
    open(): void {
      hasOpened = true
      socket._socket?.on('data', onBytes)
      for (const action of early.splice(0)) action()
    },
    message({ data }: { data: string | ArrayBuffer }): void {
      hasHeard = true
      channel?.data(typeof data === 'string' ? bytesOf(data) : new Uint8Array(data))
    },
    error(event: { error?: unknown }): void {
      cause = event.error
    },
    close({ code, reason }: { code: number; reason: string }): void {
      settle()
      const isClean = CLEAN_CODES.includes(code)
      const mayWantText =
        !asText && written > 0 && (code === UNSUPPORTED_DATA || (!hasHeard && VAGUE_CODES.includes(code)))
      const meaning = `${printable(reason)}${MEANINGS[code] ? `${reason && ' '}(${MEANINGS[code]})` : ''}`
      const hint = mayWantText ? '; if the peer takes only text messages, set text: true' : ''
      const problem = hasOpened
        ? `closed with code ${code} ${meaning}`.trim()
        : `could not connect (code ${code}); check its address, and that the server accepts it`
      // The errors of Node's own WebSocket have no text.
      const fault =
        cause instanceof Error && cause.message ? cause : new Error(`the WebSocket ${problem}${hint}`, { cause })
      Object.assign(fault, { closeCode: code })
      if (isClean) channel?.report('peerEnded')
      channel?.report(isClean ? 'hungUp' : 'lost', fault)
    },
  }

  return {
    isByteStream: false,
    hasTextMessages: true,
    canHalfClose: false,
    alwaysLingers: true,
    allowsHalfOpen: false,
    writeBytes: Infinity,
    backlog: async () => (socket._socket ? backlogOf(socket._socket) : socket.bufferedAmount),
    start(listener, isText) {
      const isFirst = !channel
      channel = listener
      asText = isText
      if (socket.readyState === OPEN) socket.resume?.()
      if (!isFirst) return
      socket.binaryType = 'arraybuffer'
      for (const [type, listener] of Object.entries(listeners)) socket.addEventListener(type as 'open', listener)
      if (socket.readyState === OPEN) listeners.open()
      if (socket.readyState === CLOSED) channel.report('hungUp')
    },
    pause: () => socket.pause?.(),
    resume: () => socket.resume?.(),
    write(bytes, done) {
      const isText = asText
      whenOpen(() => write(bytes, done, isText))
    },
    end: () =>
      whenOpen(() => {
        socket.close(1000)
        channel?.report('endSent')
      }),
    // Its close event ends the wait.
    fail: () => whenOpen(closeAsFailure),
    close: () => socket.terminate?.(),
    drop() {
      early.length = 0
      while (leaving.length > 0) leaving.shift()
      if (socket.terminate) socket.terminate()
      else if (socket.readyState === CONNECTING && !builtin('net')) closeOnceOpen()
      else closeAsFailure()
    },
    giveBack(unread) {
      if (unread.length > 0) {
        const problem =
          'cannot detach: a WebSocket cannot take unread messages back; read them first, or call channel() on it to read them with another stack'
        throw new WireError('BAD_STACK', 'channel', problem)
      }
      for (const [type, listener] of Object.entries(listeners)) socket.removeEventListener?.(type, listener)
      socket._socket?.off('data', onBytes)
      socket.binaryType = binaryType
      socket.resume?.()
      return given
    },
  }
}
