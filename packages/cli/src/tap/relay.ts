import { connect, type Socket } from 'node:net'
import { EMPTY } from '@wirestack/core'
import { systemReason } from '../io/output.ts'
import { type Address, addressText } from './address.ts'
import { type Action, SIDES, type Side } from './traffic.ts'

const OTHER: Record<Side, Side> = { client: 'server', server: 'client' }

/** How long a sender must be quiet to count as paused. */
const PAUSE_MS: number = 1000

/** Closes a socket so that its peer sees a failure, and not the end of the stream. */
function reset(socket: Socket): void {
  if (socket.destroyed || socket.connecting) socket.destroy()
  // libuv refuses to reset a socket while its FIN is on the way out.
  else if (socket.writableEnded && !socket.writableFinished && socket.writableLength === 0)
    socket.once('finish', () => socket.resetAndDestroy())
  else socket.resetAndDestroy()
}

/** Joins a client to the server, so that each sees what the other does: bytes, backpressure, a half-close or a reset. */
export class Relay {
  /** Resolves when both sockets have closed. */
  readonly closed: Promise<unknown>

  readonly #sockets: Record<Side, Socket>
  readonly #observe: (from: Side, action: Action) => Promise<void> | undefined
  #isAborted: boolean = false

  /** `observe` hears of bytes after they have been forwarded. If it gives a promise, their sender waits for that. */
  constructor(client: Socket, target: Address, observe: (from: Side, action: Action) => Promise<void> | undefined) {
    const server = connect({ ...target, allowHalfOpen: true, noDelay: true })
    this.#sockets = { client, server }
    this.#observe = observe
    this.closed = Promise.all([client, server].map((socket) => new Promise((resolve) => socket.once('close', resolve))))

    const address = addressText({ host: client.remoteAddress ?? 'unknown', port: client.remotePort ?? 0 })
    observe('client', { type: 'open', address })
    let isConnected = false
    server.once('connect', () => {
      isConnected = true
    })
    client.on('error', () => this.#fail('client', { type: 'reset' }))
    server.on('error', (error: NodeJS.ErrnoException) => {
      // A name with several addresses fails with one error for each.
      const cause = error instanceof AggregateError ? error.errors[0] : error
      const message = `cannot connect to ${addressText(target)}: ${systemReason(cause)}`
      const wasReached = isConnected || cause.code === 'ECONNRESET'
      this.#fail('server', wasReached ? { type: 'reset' } : { type: 'failure', code: cause.code, message })
    })
    for (const side of SIDES) this.#forward(side)
  }

  /** Resets both sides. */
  abort(): void {
    if (this.#isAborted) return
    this.#isAborted = true
    for (const side of SIDES) reset(this.#sockets[side])
  }

  #fail(from: Side, action: Action): void {
    if (!this.#isAborted) this.#observe(from, action)
    this.abort()
  }

  #forward(side: Side): void {
    const from = this.#sockets[side]
    const to = this.#sockets[OTHER[side]]
    let quiet: NodeJS.Timeout | undefined

    // A sender that is being held back has not paused.
    const reportPause = (): void => {
      if (!from.isPaused() && !from.readableEnded && !this.#isAborted) this.#observe(side, { type: 'pause' })
    }
    from.on('resume', () => quiet?.refresh()).once('close', () => clearTimeout(quiet))

    from.on('data', (bytes: Buffer) => {
      if (this.#isAborted) return
      quiet = quiet?.refresh() ?? setTimeout(reportPause, PAUSE_MS)
      const drained = to.write(bytes) ? undefined : new Promise((resolve) => to.once('drain', resolve))
      const observed = this.#observe(side, { type: 'data', bytes })
      if (!drained && !observed) return
      from.pause()
      void Promise.all([drained, observed]).then(() => from.resume())
    })

    const passEnd = (error?: Error | null): void => {
      if (error || this.#isAborted) return
      to.end()
      this.#observe(side, { type: 'end' })
    }
    // libuv reports a reset that arrives together with data as a clean end. An empty write fails if it was a reset.
    from.once('end', () => (from.writable && from.writableLength === 0 ? from.write(EMPTY, passEnd) : passEnd()))
  }
}
