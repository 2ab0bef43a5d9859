import { checkArgument, type WireError } from '@wirestack/core'
import type { Channel } from './channel-types.ts'
import { Connection } from './connection.ts'
import { Deadline } from './deadlines.ts'
import type { Consumer } from './receiving/receiver.ts'

/** How many bytes of heap a byte of message is taken to become, if its codec gives no estimate. */
const UNKNOWN_EXPANSION: number = 8

/** A protocol on top of a channel, as the channel sees it. */
export interface Protocol {
  /** How much input may be taken in undecoded while it is stuck, in the hope of finding the end of the connection. */
  readonly lookAheadBytes: number
  /** False while it can take no message. It calls `resume` when that changes. */
  readonly wantsMore: boolean
  /** False once it has seen `onEnd` and has nothing left to answer. It calls `resume` when that changes. */
  readonly isAtWork: boolean
  /** `size` is the message's bytes, and `weight` the heap that the value takes. If it throws, reading ends. */
  onMessage(value: unknown, size: number, weight: number): void
  /** Says what it has done about a message that cannot be decoded. Noise does not count as a bad message. */
  onBadMessage(error: WireError): 'noise' | 'answered' | undefined
  /** The peer has finished or gone, or the channel is closing. Messages that had arrived may still follow. */
  onClosing(): void
  /** No more messages will come. */
  onEnd(fault: { error: unknown } | undefined): void
  /** This side has closed, aborted or been dropped, so work that has not started never should. */
  onAbandoned(): void
}

/** A channel, as a protocol on top of it sees it. */
export interface Port {
  readonly channel: Channel
  /** True while values can be sent. */
  readonly isOpen: boolean
  /** True while so much waits to be sent that no new work should start. */
  readonly isBusy: boolean
  /** True if this connection holds so much of the memory budget that it should take on no more. */
  readonly isCrowded: boolean
  /** Like `send`, but it throws a refusal, and returns a promise only if the caller should wait. `isOwed` lifts the queue's limit. */
  post(value: unknown, isOwed?: boolean): Promise<void> | undefined
  /** Runs `action`, and flushes what it sends at once and not at the end of the burst. */
  promptly(action: () => void): void
  /** Resolves when the send queue has room, and rejects if it never will. */
  room(): Promise<void>
  /** True if the stack can encode `value`. Nothing is sent. */
  canEncode(value: unknown): boolean
  /** Puts memory on the connection's account, or with a negative number takes it off. */
  hold(bytes: number): void
  deadline(onExpiry: () => void): Deadline
  /** Counts a message that makes no sense to the protocol, and throws if it is one too many. */
  countBadMessage(error: WireError): void
  /** The protocol has got some work done, and may want more messages or have finished. */
  resume(): void
}

/** Makes a protocol the reader of a channel. No message reaches it before the caller's code has run on. */
export function openPort(owner: string, channel: Channel, protocol: Protocol): Port {
  checkArgument(owner, 'the channel', channel, [
    `what channel(), listen() or an awaited connect() gives, with no other ${owner}() on it`,
    () => channel instanceof Connection && !channel.port,
  ])
  return new ProtocolPort(channel as Connection<unknown>, protocol)
}

export class ProtocolPort implements Port, Consumer<unknown> {
  readonly channel: Connection<unknown>
  readonly #protocol: Protocol
  #readBytes: number
  #hasStarted: boolean = false

  constructor(channel: Connection<unknown>, protocol: Protocol) {
    const { receiver, life } = channel
    channel.checkReadable()
    this.channel = channel
    this.#protocol = protocol
    this.#readBytes = receiver.decoder.messageBytes
    channel.port = this
    receiver.consumer.finish(undefined)
    receiver.consumer = this
    receiver.scales.weighsAll = true
    queueMicrotask(() => {
      this.#hasStarted = true
      if (life.receiving !== 'open') protocol.onClosing()
      if (life.isDelivering) receiver.serve()
      else this.finish(life.readFault)
    })
  }

  get isOpen(): boolean {
    return this.channel.life.sending === 'open'
  }

  get isBusy(): boolean {
    return this.channel.sender.isBusy
  }

  get isCrowded(): boolean {
    const { account, tenancy } = this.channel.around
    return account.bytes - this.channel.receiver.heldBytes - tenancy.queue.size > account.budget.limit / 4
  }

  post(value: unknown, isOwed?: boolean): Promise<void> | undefined {
    return this.channel.sender.send(value, isOwed)
  }

  promptly(action: () => void): void {
    this.channel.sender.encoder.asBurst(action)
  }

  room(): Promise<void> {
    return this.channel.sender.room()
  }

  canEncode(value: unknown): boolean {
    return this.channel.sender.canEncode(value)
  }

  hold(bytes: number): void {
    this.channel.around.account.add(bytes)
  }

  deadline(onExpiry: () => void): Deadline {
    return new Deadline(this.channel.around.deadlines, onExpiry)
  }

  countBadMessage(error: WireError): void {
    this.channel.receiver.badMessages.count(error)
  }

  resume(): void {
    const { channel } = this
    channel.around.timeouts.workDone()
    channel.receiver.serve()
    channel.reconsiderSoon()
  }

  // What follows is for the channel.

  get lookAheadBytes(): number {
    return this.#protocol.lookAheadBytes
  }

  get isAtWork(): boolean {
    return this.#protocol.isAtWork
  }

  get wantsMore(): boolean {
    return this.#hasStarted && this.#protocol.wantsMore
  }

  /** The answers that are ready at once leave together, with no wait for the end of the burst. */
  receive(chunk: Uint8Array): void {
    this.promptly(() => this.channel.receiver.push(chunk))
  }

  take(value: unknown): void {
    const { receiver, life } = this.channel
    const { weight } = receiver.scales
    const size = receiver.decoder.messageBytes - this.#readBytes
    this.#readBytes += size
    receiver.scales.putDown()
    try {
      this.#protocol.onMessage(value, size, weight || size * UNKNOWN_EXPANSION)
    } catch (error) {
      life.on('badInput', error)
    }
  }

  claimBadMessage(error: WireError): 'noise' | 'answered' | undefined {
    this.#readBytes = this.channel.receiver.decoder.messageBytes
    return this.#protocol.onBadMessage(error)
  }

  finish(fault: { error: unknown } | undefined): void {
    this.#protocol.onEnd(fault)
    this.channel.reconsiderSoon()
  }

  onClosing(): void {
    // Not from inside the life cycle's step, since the listeners of a handler's signal are the user's code.
    queueMicrotask(() => this.#protocol.onClosing())
  }

  onAbandoned(): void {
    this.#protocol.onAbandoned()
  }
}
