import type { WireError } from '@wirestack/core'
import type { Account } from './account.ts'
import type { Reader } from './receiving/reader.ts'
import type { Sender } from './sending/sender.ts'

/** All that a protocol such as RPC may do with a channel, beyond what any user may. */
export interface Port {
  readonly sender: Pick<
    Sender<unknown>,
    'send' | 'sendWithin' | 'cork' | 'uncork' | 'isBusy' | 'room' | 'rehearse' | 'isOpen'
  >
  /** Where the protocol charges the messages that it keeps. */
  readonly account: Pick<Account, 'add' | 'limit' | 'costOfStream'>
  /** The lowest `maxObjects` of the codecs in either direction. The peer is likely to have the same. */
  readonly maxObjects: number
  /**
   * Makes `reader` the one that gets the channel's values, for good.
   * `lookAheadBytes` may be taken in undecoded while it wants no more, to find the end of the connection.
   */
  attach(reader: Reader, lookAheadBytes: number): void
  /** Counts a message that makes no sense to the protocol, and throws if it is one too many. */
  countBadMessage(error: WireError): void
  /** The protocol has got some work done, and may want more messages or have finished. */
  resume(): void
}
