import type { WireError } from '@wirestack/core'
import type { Fault } from '../life-cycle.ts'

/**
 * Whoever takes a channel's values. At first that is the queue of the user's own reads, and a protocol such as RPC may
 * take its place. A protocol calls `resume` on its port when one of its answers here may have changed.
 */
export interface Reader<T = unknown> {
  /** False while it can take no message. */
  readonly wantsMore: boolean
  /** True while it is reading or may still answer, so that our side must stay open after the peer has ended. */
  readonly isAtWork: boolean
  /** A protocol is told the message's `size` in bytes, and its value's `weight` on the heap. If it throws, reading ends. */
  onMessage(value: T, size: number, weight: number): void
  /** No more messages will come. */
  onEnd(fault: Fault | undefined): void

  /** The heap that it holds and that only more input can free, because its handlers are waiting for the peer. */
  readonly stuckBytes?: number
  /** Says what it has done about a message that cannot be decoded. Noise does not count as a bad message. */
  onBadMessage?(error: WireError): 'noise' | 'answered' | undefined
  /** True if a closing server must read on, because work that has begun needs more input. */
  needsInput?(): boolean
  /** A closing server has read all that has come, and no more was needed. It then asks `needsInput` once more. */
  onCaughtUp?(): void
  /** Nothing more can be sent, though messages that have arrived may be still to come. It may be called again. */
  onLoss?(error: unknown): void
  /** This side has closed, aborted or been dropped, so work that has not started never should. */
  onQuit?(): void
}
