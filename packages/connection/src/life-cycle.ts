// The life cycle of a channel. Every decision to end, time out or fail is made here, with no I/O and no clock.
// docs/life-cycle.md draws the table, and a test keeps the two alike.

import { reason, WireError } from '@wirestack/core'
import type { Orders, Policy, Situation, TimedWait, Wait } from './life-cycle-ports.ts'
import type { Abilities } from './transports/transport.ts'

export type Sending =
  | 'open' //       Takes values.
  | 'detaching' //  The queue is leaving, and then the user gets the transport back.
  | 'ending' //     The queue is leaving, at the peer's own pace.
  | 'closing' //    The same, within closeTimeout.
  | 'finishing' //  The queue has left. The trailer and the transport's own end follow it.
  | 'failing' //    The queue is leaving, and no trailer will follow.
  | 'resetting' //  The queue has left, and the transport is showing the peer a failure.
  | 'ended' //      Over, and well.
  | 'stopped' //    Over, and not well.
  | 'detached' //   Someone else has the transport.

export type Receiving =
  | 'open' //       Delivers what arrives.
  | 'winding' //    Delivers what arrives until the reader has caught up.
  | 'draining' //   Nothing more will arrive. Delivers what has, and then the end or the error.
  | 'discarding' // Delivers nothing. Reads on, so that a peer which is busy sending can get to our last bytes.
  | 'done'

type Moves<State extends string> = Readonly<Partial<Record<State | 'any', State>>>
type Row = readonly [Moves<Sending>, Moves<Receiving>]

const CLOSE: Moves<Sending> = { open: 'closing', detaching: 'closing', ending: 'closing' }
const STOP_READING: Moves<Receiving> = { open: 'discarding', winding: 'discarding', draining: 'done' }
const END_INPUT: Moves<Receiving> = { open: 'draining', winding: 'draining', discarding: 'done' }
const CUT: Moves<Sending> = { ended: 'ended', any: 'stopped' }
const FAIL: Moves<Sending> = { open: 'failing', detaching: 'failing', ending: 'failing', closing: 'failing' }

export type Event = keyof typeof TABLE

/** For each event, where it takes the sending side and the receiving side. A state that is not named stays. */
// biome-ignore format: it is a table
export const TABLE = {
  // What the user does
  end:         [{ open: 'ending', detaching: 'ending' },                {}],
  close:       [CLOSE,                                                  STOP_READING],
  abort:       [{ ...FAIL, finishing: 'stopped', ended: 'stopped' },    STOP_READING],
  throw:       [FAIL,                                                   STOP_READING],
  drop:        [{ any: 'stopped' },                                     { any: 'done' }],
  windDown:    [{},                                                     { open: 'winding' }],
  detach:      [{ open: 'detaching' },                                  {}],
  keep:        [{ detaching: 'open' },                                  {}],
  letGo:       [{ any: 'detached' },                                    { any: 'done' }],
  // What the transport shows
  peerEnded:   [{},                                                     END_INPUT],
  hungUp:      [CUT,                                                    END_INPUT],
  lost:        [CUT,                                                    END_INPUT],
  writeFailed: [CUT,                                                    {}],
  allSent:     [{ ending: 'finishing', closing: 'finishing', failing: 'resetting' }, {}],
  endSent:     [{ finishing: 'ended', resetting: 'stopped' },           {}],
  // What the reader finds
  caughtUp:    [{},                                                     { winding: 'discarding', draining: 'done' }],
  endMark:     [{},                                                     STOP_READING],
  badInput:    [{},                                                     STOP_READING],
  // What this file decides
  follow:      [CLOSE,                                                  { winding: 'discarding' }],
  timeout:     [{ any: 'stopped' },                                     END_INPUT],
  lingered:    [{},                                                     { discarding: 'done' }],
} satisfies Record<string, Row>

/** How long our side waits for an answer that may be coming, when nothing shows that one is. */
const COURTESY_MS: number = 1000

/** How often to check that a peer which has finished is still there. */
const CHECK_MS: number = 1000

/** The deadlines that end with the input, and those that end with the connection. */
const INPUT_WAITS: Wait[] = ['receive', 'frame', 'stall', 'lookAhead']
const OTHER_WAITS: Wait[] = ['idle', 'close', 'answer', 'check']

/** The ways in which this side gives up. */
const QUITS: Event[] = ['abort', 'throw', 'drop']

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

export class LifeCycle {
  sending: Sending = 'open'
  receiving: Receiving = 'open'
  /** What `send` throws, unless sending is open. */
  sendError: unknown
  /** What the reader gets after its last value, in place of a clean end. */
  readFault: { error: unknown } | undefined
  /** The first thing that went wrong. */
  fault: { error: unknown } | undefined

  /** What has become of the connection as a whole. */
  #phase: 'live' | 'lingering' | 'released' = 'live'
  #isWindingDown: boolean = false
  /** What the current wait for an answer was granted on. */
  #grounds: string = ''
  /** An order may cause an event, which waits here for the current one to be finished. */
  readonly #events: [Event, unknown][] = []
  readonly #policy: Policy
  readonly #abilities: Abilities
  readonly #situation: Situation
  readonly #orders: Orders

  constructor(policy: Policy, abilities: Abilities, channel: Situation & Orders) {
    this.#abilities = abilities
    this.#policy = policy
    this.#situation = this.#orders = channel
  }

  get isOver(): boolean {
    return this.#phase !== 'live'
  }

  /** True while values are still to be given to a reader. */
  get isDelivering(): boolean {
    return this.#isListening || this.receiving === 'draining'
  }

  get #isListening(): boolean {
    return this.receiving === 'open' || this.receiving === 'winding'
  }

  /** Takes a step. `error` is the reason, for the events that have one. */
  on(event: Event, error?: unknown): void {
    if (this.sending === 'detached' || this.#events.push([event, error]) > 1) return
    try {
      for (const [next, why] of this.#events)
        this.#step(next === 'end' && !this.#abilities.canHalfClose ? 'close' : next, why)
    } finally {
      this.#events.length = 0
    }
  }

  /** Goes on from where the last channel on this transport had got to. */
  static resumeFrom(last: LifeCycle): (next: LifeCycle) => void {
    const { sending, receiving, sendError, readFault, fault } = last
    const [isReleased, isWindingDown] = [last.#phase === 'released', last.#isWindingDown]
    return (next) => {
      Object.assign(next, { sendError, readFault, fault })
      next.#isWindingDown = isWindingDown
      if (isReleased) next.#phase = 'released'
      next.#enter(sending === 'detaching' ? 'open' : sending, receiving, true)
      if (isReleased) next.#orders.over()
    }
  }

  /** A deadline has passed. It is a timeout only if the thing that it names should have moved. */
  expire(name: Wait): void {
    const { isAllOut, isPaused, isBehind, reader } = this.#situation
    if (name === 'answer') this.#stopWaiting()
    else if (name === 'check') this.#check()
    else if (name === 'linger') this.on('lingered')
    else if (name === 'lookAhead') this.#orders.lookAhead()
    else if (name === 'close' && this.sending === 'stopped') this.#giveUpOnInput(isBehind && reader !== undefined)
    else if (name === 'close') this.#timeOut(name, true, 'closing has made no progress')
    else if (name === 'frame') this.#timeOut(name, true, 'a frame has not ended', this.#situation.describeFrame())
    else if (name === 'receive') this.#timeOut(name, !isPaused, 'no byte has arrived')
    // While our own reader is the one that is behind, silence says nothing about the peer.
    else if (name === 'idle') this.#timeOut(name, !(isBehind && reader && isAllOut), 'no byte has passed')
    else if (!isAllOut) {
      const advice = '; each end may be waiting for the other to read, so read while you send'
      this.#timeOut(name, true, 'neither sending nor reading has moved', advice)
    } else this.#timeOut(name, reader === 'protocol', 'the queue of requests is full, and no handler has finished')
  }

  /** Once no more input is wanted or coming: ends our side too, unless someone may still answer what has come. */
  reconsider(): void {
    if (this.isOver || this.receiving === 'open') return
    const patience = this.#patience()
    const { read, sent, isHandling, reader } = this.#situation
    // Reading earns more time, and so does a handler's answering, unless its server is closing.
    const grounds = `${patience} ${read} ${isHandling && !this.#isWindingDown ? sent : ''}`
    if (patience === 0) this.#follow()
    else if (grounds !== this.#grounds) this.#orders.wait('answer', patience)
    if (grounds !== this.#grounds && reader === 'protocol') this.#orders.wait('check', CHECK_MS)
    this.#grounds = grounds
  }

  /** A peer that has finished may since have gone, and handlers that wait for it send nothing that would show that. */
  #check(): void {
    this.#orders.wait('check', CHECK_MS)
    if (this.sending === 'open') this.#orders.transport('check')
  }

  #patience(): number {
    const { reader, isHandling, owesAnswer } = this.#situation
    const { allowHalfOpen = this.#abilities.allowsHalfOpen, closeTimeout } = this.#policy
    if (reader === 'protocol' || (reader === 'loop' && this.isDelivering)) return Infinity
    if (allowHalfOpen && !this.fault && !this.#isWindingDown) return Infinity
    const next = this.isDelivering ? this.#situation.peek() : 'nothing'
    // A handler may be the very one that is waiting for its server to close, so it gets no long wait then.
    const isLikely = this.#isWindingDown ? next === 'value' && isHandling : next === 'value' || isHandling
    if (isLikely || reader) return closeTimeout
    return next !== 'nothing' || owesAnswer ? Math.min(COURTESY_MS, closeTimeout / 2) : 0
  }

  /** A clean end under a handler that is still at work would pass part of an answer off as all of it. */
  #stopWaiting(): void {
    if (this.sending !== 'open' || this.#isWindingDown || !this.#situation.isHandling) this.#follow()
    else {
      const problem = `the peer has finished, and the handler has neither sent nor returned within closeTimeout (${this.#policy.closeTimeout} ms); set allowHalfOpen to give it longer`
      this.on('abort', new WireError('TIMEOUT', 'channel', problem))
    }
  }

  /** A child that has closed its stdin may still have output for us, but not for ever. */
  #giveUpOnInput(isReading: boolean): void {
    if (isReading) this.#orders.wait('close', this.#policy.closeTimeout)
    else this.on('hungUp', this.sendError)
  }

  /** Input that was bad makes this side a failure too, unless the user has ended it. */
  #follow(): void {
    const next = this.receiving === 'draining' ? this.#situation.peek() : 'nothing'
    const fault = this.fault ?? (typeof next === 'object' ? next : undefined)
    if (fault && this.sending === 'open') this.on('abort', fault.error)
    else this.on('follow')
  }

  #timeOut(name: TimedWait, isDue: boolean, problem: string, more: string = ''): void {
    const duration = this.#policy[`${name}Timeout`]
    const text = `${problem} within ${name}Timeout (${duration} ms)${more}`
    if (isDue) this.on('timeout', new WireError('TIMEOUT', 'channel', text))
    else this.#orders.wait(name, duration)
  }

  #step(event: Event, error: unknown): void {
    const [sendingMoves, receivingMoves]: Row = TABLE[event]
    const sending = sendingMoves[this.sending] ?? sendingMoves.any ?? this.sending
    const receiving = receivingMoves[this.receiving] ?? receivingMoves.any ?? this.receiving
    this.#blame(event, error)
    if (event === 'windDown') this.#isWindingDown = true
    if (sending !== this.sending && event !== 'allSent' && event !== 'endSent') {
      const why = WHY_NOT_SEND[event]
      this.sendError = why ? closedError(`cannot send: ${why}`, error) : error
    }
    this.#enter(sending, receiving, event === 'windDown')
    if (event === 'close' || QUITS.includes(event)) this.#orders.abandon()
  }

  /** Decides whether an event is a fault, and who hears of it. */
  #blame(event: Event, error: unknown): void {
    const isOurs = QUITS.includes(event) || event === 'badInput'
    const cutsInput = this.#isListening && (event === 'lost' || event === 'hungUp' || event === 'timeout')
    // A peer that has finished, and has all our messages, does not miss our trailer.
    const cutsOutput = (event === 'lost' || event === 'hungUp' || event === 'writeFailed') && !this.#situation.isAllOut
    const isReset = event === 'lost' && this.sending === 'open'
    if (cutsInput || (isOurs && this.isDelivering)) this.readFault = { error }
    if (!this.isOver && (isOurs || cutsInput || cutsOutput || isReset || event === 'timeout')) this.fault ??= { error }
  }

  #enter(sending: Sending, receiving: Receiving, mustReconsider: boolean): void {
    const orders = this.#orders
    const [wasSending, wasReceiving, wasOver] = [this.sending, this.receiving, this.isOver]
    this.sending = sending
    this.receiving = receiving
    const isOver = !this.#isListening && (sending === 'ended' || sending === 'stopped' || sending === 'detached')
    // First, because a transport that is dropped gives up the input that it still held.
    if (isOver) this.#release()
    if (sending !== wasSending) orders.sendingIs(sending)
    if (receiving !== wasReceiving) orders.receivingIs(receiving)
    if (isOver) {
      const next = !wasOver && receiving === 'draining' ? this.#situation.peek() : 'nothing'
      if (typeof next === 'object') this.fault ??= next
      if (!wasOver) orders.over()
      return
    }
    if (sending !== wasSending || receiving !== wasReceiving) {
      const isPatient =
        ['open', 'ending', 'ended'].includes(sending) || (sending === 'finishing' && receiving === 'open')
      orders.wait('close', isPatient ? Infinity : this.#policy.closeTimeout)
    }
    if (!this.#isListening) for (const name of INPUT_WAITS) orders.wait(name, Infinity)
    if (receiving !== 'open' && (mustReconsider || receiving !== wasReceiving || sending === 'open'))
      orders.reconsiderSoon()
  }

  /** A side that has ended well leaves the transport to finish by its own rules, for a while. */
  #release(): void {
    const hasCause = this.#abilities.alwaysLingers || this.#situation.sent > 0
    const lingers = this.sending === 'ended' && this.receiving === 'discarding' && hasCause
    if (this.#phase === (lingers ? 'lingering' : 'released') || this.#phase === 'released') return
    this.#phase = lingers ? 'lingering' : 'released'
    for (const name of [...INPUT_WAITS, ...OTHER_WAITS]) this.#orders.wait(name, Infinity)
    this.#orders.wait('linger', lingers ? this.#policy.closeTimeout : Infinity)
    if (this.sending !== 'detached' && !lingers) this.#orders.transport(this.sending === 'ended' ? 'close' : 'drop')
  }
}
