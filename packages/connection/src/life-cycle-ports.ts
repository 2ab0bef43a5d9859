// What the life cycle is told, and what it may order. These are its only ways in and out.

import type { Receiving, Sending } from './life-cycle.ts'

/** The deadlines of a channel. Whoever keeps them restarts each one when the thing that it names has moved. */
export type Wait = TimedWait | 'lookAhead' | 'linger' | 'answer' | 'check'

/** Those that an option names, and that can end in a `TIMEOUT`. */
export type TimedWait = 'idle' | 'receive' | 'frame' | 'stall' | 'close'

/** What decisions depend on, beside the states. */
export interface Situation {
  /** True if every message that was accepted is with the operating system. */
  readonly isAllOut: boolean
  /** How many messages have been sent, and read. */
  readonly sent: number
  readonly read: number
  /** True if the transport is paused, because the reader is behind. */
  readonly isPaused: boolean
  /** True if bytes have come that the reader has not got to. */
  readonly isBehind: boolean
  /** Who is reading: a protocol with work in hand, a `for await` loop, or nobody in particular. */
  readonly reader: 'protocol' | 'loop' | undefined
  /** True while a handler that has taken a message is running. */
  readonly isHandling: boolean
  /** True if a handler or `receive()` has taken a message, and nothing has been sent since. */
  readonly owesAnswer: boolean
  /** For input that has ended or is winding down: what the next read would give. */
  peek(): 'value' | 'nothing' | { error: unknown }
  /** Words about the frame that has begun. */
  describeFrame(): string
}

/** What the machine has the rest of the channel do. */
export interface Orders {
  sendingIs(state: Sending): void
  receivingIs(state: Receiving): void
  /** The connection is over, though values that have arrived may still be read. */
  over(): void
  transport(action: 'check' | 'close' | 'drop'): void
  lookAhead(): void
  /** This side has quit, so work that a protocol has not started never should be. */
  abandon(): void
  /** Starts a deadline afresh. A duration of `Infinity` stops it. */
  wait(name: Wait, duration: number): void
  /** Calls `reconsider` after the current burst, so that code which follows a reader's loop can still answer. */
  reconsiderSoon(): void
}

/** The settings that decisions depend on. */
export interface Policy {
  readonly allowHalfOpen?: boolean | undefined
  readonly idleTimeout: number
  readonly receiveTimeout: number
  readonly frameTimeout: number
  readonly stallTimeout: number
  readonly closeTimeout: number
}
