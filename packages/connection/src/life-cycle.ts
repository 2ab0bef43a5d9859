// Runs the table of states, and decides which events are faults. It does no I/O and reads no clock.

import { reason, WireError } from '@wirestack/core'
import { type Event, type Receiving, type Row, type Sending, TABLE } from './states.ts'

/** Something that was thrown, which may be any value, even `undefined`. */
export interface Fault {
  readonly error: unknown
}

export interface State {
  readonly sending: Sending
  readonly receiving: Receiving
  /** A connection that is over lingers while it discards input for the peer's sake, and then releases the transport. */
  readonly phase: 'live' | 'lingering' | 'released'
}

/** What the life cycle needs of its channel. */
export interface Owner {
  readonly canHalfClose: boolean
  /** True if every message that was accepted is with the operating system. */
  isAllOut(): boolean
  /** True if letting go before the peer has ended could cost it something. */
  needsLinger(): boolean
  /** Does what the new state calls for. An event that this causes waits its turn. */
  onStep(before: State, event?: Event): void
  /** Resolves `closed`. It may be called again. */
  onClosed(error: unknown): void
}

/** The ways in which this side gives up, and in which the transport does. */
export const QUITS: Event[] = ['abort', 'throw', 'drop']
const LOSSES: Event[] = ['hungUp', 'lost', 'writeFailed']

const WHY_NOT_SEND: Partial<Record<Event, string>> = {
  end: 'end() has been called',
  close: 'close() has been called',
  abort: 'the channel has been aborted',
  throw: 'its handler has failed',
  detach: 'detach() has been called',
  letGo: 'the channel has been detached; use the transport, or the channel that has it now',
  follow: 'the peer has finished; set allowHalfOpen to go on sending after that',
}

export function closedError(problem: string, cause?: unknown): WireError {
  return new WireError('CLOSED', 'channel', cause === undefined ? problem : `${problem}: ${reason(cause)}`, { cause })
}

/** The state of a channel. Other parts read it, and change it only by reporting an event. */
export class LifeCycle implements State {
  #sending: Sending = 'open'
  #receiving: Receiving = 'open'
  #phase: State['phase'] = 'live'
  #sendError: unknown
  #readFault: Fault | undefined
  #fault: Fault | undefined
  #isServerClosing: boolean = false
  /** True once `closed` has resolved. */
  #isClosed: boolean = false

  readonly #events: [Event, unknown][] = []
  readonly #owner: Owner

  constructor(owner: Owner) {
    this.#owner = owner
  }

  get sending(): Sending {
    return this.#sending
  }

  get receiving(): Receiving {
    return this.#receiving
  }

  get phase(): State['phase'] {
    return this.#phase
  }

  /** What `send` throws, unless sending is open. */
  get sendError(): unknown {
    return this.#sendError
  }

  /** What the reader gets after its last value, in place of a clean end. */
  get readFault(): Fault | undefined {
    return this.#readFault
  }

  /** The first thing that went wrong. */
  get fault(): Fault | undefined {
    return this.#fault
  }

  get isServerClosing(): boolean {
    return this.#isServerClosing
  }

  get isOver(): boolean {
    return this.#phase !== 'live'
  }

  /** True while input may still arrive that is wanted. */
  get isListening(): boolean {
    return this.#receiving === 'open' || this.#receiving === 'winding'
  }

  /** True while values are still to be given to a reader. */
  get isDelivering(): boolean {
    return this.isListening || this.#receiving === 'draining'
  }

  /** Takes a step. `error` is the reason, for the events that have one. */
  on(event: Event, error?: unknown): void {
    if (this.#sending === 'detached' || this.#events.push([event, error]) > 1) return
    try {
      for (const [next, why] of this.#events)
        this.#step(next === 'end' && !this.#owner.canHalfClose ? 'close' : next, why)
    } finally {
      this.#events.length = 0
    }
  }

  /** Has `closed` resolve, which may be before the connection is over. `unread` is a fault that no read has met yet. */
  announceClosed(unread: Fault | undefined): void {
    this.#fault ??= unread
    this.#isClosed = true
    this.#owner.onClosed(this.#fault?.error)
  }

  /** Stops the last channel on this transport, and gives the function that goes on from where it had got to. */
  takeOver(last: LifeCycle): () => void {
    const { sending, receiving, phase, sendError, readFault, fault, isServerClosing } = last
    last.on('letGo')
    return () => {
      this.#sendError = sendError
      this.#readFault = readFault
      this.#fault = fault
      this.#isServerClosing = isServerClosing
      this.#enter(sending === 'detaching' ? 'open' : sending, receiving, phase)
    }
  }

  #step(event: Event, error: unknown): void {
    const [sendingMoves, receivingMoves]: Row = TABLE[event]
    const sending = sendingMoves[this.#sending] ?? sendingMoves.any ?? this.#sending
    const receiving = receivingMoves[this.#receiving] ?? receivingMoves.any ?? this.#receiving
    this.#recordFault(event, error)
    this.#isServerClosing ||= event === 'windDown'
    if (sending !== this.#sending && event !== 'allSent' && event !== 'endSent') {
      const why = event === 'follow' && this.#isServerClosing ? 'the server is closing' : WHY_NOT_SEND[event]
      this.#sendError = why ? closedError(`cannot send: ${why}`, error) : error
    }
    this.#enter(sending, receiving, this.#phase, event)
  }

  /** Decides whether an event is a fault, and who hears of it. */
  #recordFault(event: Event, error: unknown): void {
    const isOurs = QUITS.includes(event) || event === 'badInput'
    const cutsInput = this.isListening && (event === 'lost' || event === 'hungUp' || event === 'timeout')
    // A peer that has finished, and has all our messages, does not miss our trailer.
    // After `closed` has resolved, a disconnect only rejects sends.
    const isReset = event === 'lost' && this.#sending === 'open'
    const cutsOutput = LOSSES.includes(event) && !this.#isClosed && (isReset || !this.#owner.isAllOut())
    if (cutsInput || (isOurs && this.isDelivering)) this.#readFault = { error }
    if (!this.isOver && (isOurs || cutsInput || cutsOutput || event === 'timeout')) this.#fault ??= { error }
  }

  #enter(sending: Sending, receiving: Receiving, phase: State['phase'], event?: Event): void {
    const before: State = { sending: this.#sending, receiving: this.#receiving, phase: this.#phase }
    this.#sending = sending
    this.#receiving = receiving
    if (!this.isListening && (sending === 'ended' || sending === 'stopped' || sending === 'detached')) {
      const mayLinger = phase !== 'released' && sending === 'ended' && receiving === 'discarding'
      this.#phase = mayLinger && this.#owner.needsLinger() ? 'lingering' : 'released'
    }
    this.#owner.onStep(before, event)
  }
}
