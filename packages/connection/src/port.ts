import { checkArgument, type WireError } from '@wirestack/core'
import type { Channel } from './channel-types.ts'
import { Connection } from './connection.ts'
import { Deadline } from './deadline.ts'
import type { Fault } from './life-cycle.ts'
import type { Sender } from './sending/sender.ts'

/** How many bytes of heap a byte of message is taken to become, if its codec gives no estimate. */
const UNKNOWN_EXPANSION: number = 8

/** How often to check that a peer which has finished is still there. */
const CHECK_MS: number = 1000

/** A protocol on top of a channel, as the channel sees it. It calls `resume` when any flag changes. */
export interface Protocol {
  /** False while it can take no message. */
  readonly wantsMore: boolean
  /** False once it has seen `onEnd` and has nothing left to answer. */
  readonly isAtWork: boolean
  /** `size` is the message's bytes, and `weight` the heap that the value takes. If it throws, reading ends. */
  onMessage(value: unknown, size: number, weight: number): void
  /** Says what it has done about a message that cannot be decoded. Noise does not count as a bad message. */
  onBadMessage(error: WireError): 'noise' | 'answered' | undefined
  /** A closing server has read all that has come. True if it must read on, because work that has begun needs more. */
  holdsUpClose(): boolean
  /** No more messages will come. */
  onEnd(fault: Fault | undefined): void
  /** Nothing more can be sent, though messages that have arrived may be still to come. It may be called again. */
  onLoss(error: unknown): void
  /** This side has closed, aborted or been dropped, so work that has not started never should. */
  onQuit(): void
}

/** A channel, as a protocol on top of it sees it. No message reaches the protocol before its maker's code has run on. */
export class Port {
  readonly channel: Channel
  readonly sender: Pick<Sender<unknown>, 'send' | 'asBurst' | 'isBusy' | 'room' | 'rehearse' | 'isOpen'>
  readonly #channel: Connection<unknown>
  readonly #protocol: Protocol
  /** A peer that has finished may since have gone, and handlers that wait for it send nothing that would show that. */
  readonly #check: Deadline = new Deadline(() => this.#checkPeer(), false)
  #readBytes: number
  #heldBytes: number = 0

  /** `lookAheadBytes` may be taken in undecoded while the protocol is stuck, to find the end of the connection. */
  constructor(owner: string, channel: Channel, protocol: Protocol, lookAheadBytes: number) {
    checkArgument(owner, 'the channel', channel, [
      `what channel(), listen() or an awaited connect() gives, with no other ${owner}() on it`,
      () => channel instanceof Connection && !channel.protocol,
    ])
    const connection = channel as Connection<unknown>
    const { receiver, life } = connection
    let hasStarted = false
    connection.checkReadable()
    this.channel = this.#channel = connection
    this.sender = connection.sender
    this.#protocol = protocol
    this.#readBytes = receiver.decoder.messageBytes
    connection.protocol = {
      get isAtWork(): boolean {
        return protocol.isAtWork
      },
      // The answers that are ready at once leave together, with no wait for the end of the burst.
      receive: (chunk) => this.sender.asBurst(() => receiver.push(chunk)),
      onStep: (hasQuit) => {
        if (hasQuit) protocol.onQuit()
        else if (life.sending === 'stopped') protocol.onLoss(life.sendError)
        this.#check.restart(life.receiving !== 'open' && life.sending === 'open' ? CHECK_MS : Infinity)
      },
    }
    receiver.consumer.finish(undefined)
    receiver.consumer = {
      get wantsMore(): boolean {
        return hasStarted && protocol.wantsMore
      },
      get needsInput(): boolean {
        return protocol.holdsUpClose()
      },
      take: (value) => this.#take(value),
      claimBadMessage: (error) => {
        this.#readBytes = receiver.decoder.messageBytes
        return protocol.onBadMessage(error)
      },
      finish: (fault) => {
        protocol.onEnd(fault)
        connection.update()
      },
    }
    receiver.meter.countsAll = true
    receiver.inflow.lookAheadBytes = lookAheadBytes
    queueMicrotask(() => {
      hasStarted = true
      if (life.isDelivering) receiver.serve()
      else receiver.consumer.finish(life.readFault)
    })
  }

  /** What is left of the protocol's share of the memory budget. It is negative beyond that share. */
  get spareBytes(): number {
    return this.#channel.account.budget.limit / 4 - this.#heldBytes
  }

  /** True if the protocol holds so much of the memory budget that it should take on no more. */
  get isOverShare(): boolean {
    return this.spareBytes < 0
  }

  /** Puts memory on the account, or with a negative number takes it off. Dropping the connection frees answers, but not requests. */
  hold(kind: 'request' | 'answer', bytes: number): void {
    this.#heldBytes += bytes
    if (kind === 'request') this.#channel.account.addValues(bytes)
    else this.#channel.account.addBuffers(bytes)
  }

  /** Counts a message that makes no sense to the protocol, and throws if it is one too many. */
  countBadMessage(error: WireError): void {
    this.#channel.receiver.badMessages.count(error)
  }

  /** The protocol has got some work done, and may want more messages or have finished. */
  resume(): void {
    this.#channel.timeouts.workDone()
    this.#channel.receiver.serve()
    this.#channel.update()
  }

  #take(value: unknown): void {
    const { receiver, life } = this.#channel
    const { weight } = receiver.meter
    const size = receiver.decoder.messageBytes - this.#readBytes
    this.#readBytes += size
    receiver.meter.releaseMessage()
    try {
      this.#protocol.onMessage(value, size, weight || size * UNKNOWN_EXPANSION)
    } catch (error) {
      life.on('badInput', error)
    }
  }

  #checkPeer(): void {
    this.#check.restart(CHECK_MS)
    if (this.#protocol.isAtWork) this.#channel.sender.queue.transport.check?.()
  }
}
