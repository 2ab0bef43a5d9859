import type { WireError } from '@wirestack/core'
import type { Ending } from './channel-types.ts'
import type { Connection } from './connection.ts'
import { closedError, type Receiving, type Sending } from './life-cycle.ts'
import type { Orders, Situation, Wait } from './life-cycle-ports.ts'
import { type Deferred, deferred } from './promises.ts'
import type { TransportEvents } from './transports/transport.ts'

function loss(cause: unknown): WireError {
  const error = closedError('the connection was lost', cause)
  const { closeCode } = Object(cause)
  return closeCode === undefined ? error : Object.assign(error, { closeCode })
}

/** Joins a channel's life cycle to its other parts. It decides nothing. */
export class Wiring implements TransportEvents, Situation, Orders {
  /** These resolve when the sending side is over, and when the connection is. */
  readonly whenSent: Deferred = deferred()
  readonly whenOver: Deferred<Ending | undefined> = deferred()
  /** Someone who waits for the connection to close is not about to answer. */
  isCloseAwaited: boolean = false
  /** How many messages had been read at the last `send`, and after the last `receive`. */
  readAtSend: number = 0
  readByReceive: number = 0
  readonly #channel: Connection<unknown>

  constructor(channel: Connection<unknown>) {
    this.#channel = channel
  }

  // What the transport reports

  data(chunk: Uint8Array): void {
    const { port, receiver } = this.#channel
    this.arriving()
    if (port) port.receive(chunk)
    else receiver.push(chunk)
  }

  arriving(): void {
    this.#channel.around.timeouts.bytesArrived()
  }

  ended(): void {
    this.#channel.life.on('peerEnded')
  }

  hungUp(cause?: unknown): void {
    this.#channel.life.on('hungUp', loss(cause))
  }

  lost(cause: unknown): void {
    this.#channel.life.on('lost', loss(cause))
  }

  writeFailed(cause: unknown): void {
    this.#channel.life.on('writeFailed', loss(cause))
  }

  // What the life cycle asks

  get isAllOut(): boolean {
    return this.#channel.sender.isAllOut
  }

  get sent(): number {
    return this.#channel.sender.encoder.index
  }

  get read(): number {
    return this.#channel.receiver.messages
  }

  get isPaused(): boolean {
    return this.#channel.receiver.isPaused
  }

  get isBehind(): boolean {
    return this.#channel.receiver.isBehind
  }

  get reader(): Situation['reader'] {
    const { port, readers } = this.#channel
    return port?.isAtWork ? 'protocol' : readers.loops > 0 ? 'loop' : undefined
  }

  get isHandling(): boolean {
    const { around, port } = this.#channel
    return around.tenancy.host.isHandlerRunning && this.read > 0 && !this.isCloseAwaited && !port
  }

  get owesAnswer(): boolean {
    const { read } = this
    return read > this.readAtSend && (this.isHandling || (read === this.readByReceive && !this.isCloseAwaited))
  }

  peek(): ReturnType<Situation['peek']> {
    return this.#channel.receiver.peek()
  }

  describeFrame(): string {
    return this.#channel.receiver.describeFrame()
  }

  // What the life cycle orders

  sendingIs(state: Sending): void {
    this.#channel.sender.enter(state)
    if (state === 'ended' || state === 'stopped' || state === 'detached') this.whenSent.resolve()
  }

  receivingIs(state: Receiving): void {
    this.#channel.receiver.enter(state)
    this.#channel.port?.onClosing()
  }

  over(): void {
    const { life, receiver, around } = this.#channel
    const fault = life.fault?.error
    this.reconsiderSoon()
    receiver.close()
    around.account.close()
    this.whenOver.resolve(fault as Ending | undefined)
    if (life.sending !== 'detached') queueMicrotask(() => around.tenancy.host.onOver?.(fault))
  }

  transport(action: 'check' | 'close' | 'drop'): void {
    const { life, around } = this.#channel
    around.tenancy.transport[action]?.(life.fault?.error)
  }

  lookAhead(): void {
    const { port, receiver } = this.#channel
    if (port) receiver.lookAhead(port.lookAheadBytes)
  }

  abandon(): void {
    this.#channel.port?.onAbandoned()
  }

  wait(name: Wait, duration: number): void {
    this.#channel.around.timeouts.set(name, duration)
  }

  reconsiderSoon(): void {
    this.#channel.reconsiderSoon()
  }
}
