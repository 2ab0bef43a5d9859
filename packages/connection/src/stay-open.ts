// A peer's end means either "goodbye" or "that was my question, now answer". This file alone decides which to take it for.
// The table in docs/endings.md says the same, and is the test of it.

/** How long a sender that has been asked nothing may pause, and how long `closed` waits for a handler. */
export const SEND_GAP_MS: number = 1000

/** What is known once the peer has ended, or the server has begun to close. */
export interface Facts {
  /** A `for await` loop or an RPC handler is at work. */
  readonly isReaderAtWork: boolean
  readonly allowHalfOpen: boolean
  readonly isServerClosing: boolean
  readonly isHandlerRunning: boolean
  readonly hasRead: boolean
  /** `receive()` has given a value to code outside any handler. */
  readonly hasUsedReceive: boolean
  /** Nothing has been sent since `receive()` gave the last value. */
  readonly isUnanswered: boolean
  readonly hasUnread: boolean
  /** This side is a client, which has opened the connection. */
  readonly hasDialled: boolean
  /** For a client: the milliseconds from the last value that it read to the peer's end. */
  readonly silenceBeforeEnd: number
  /** Milliseconds since the end, and since the last read or send after it. A send lasts until its bytes have left. */
  readonly sinceEnd: number
  readonly sinceRead: number
  readonly sinceSend: number
  readonly answerTimeout: number
  readonly closeTimeout: number
}

/** What happens if the facts stay as they are. Times are milliseconds from now, and 0 or less is at once. */
export interface Plan {
  readonly openFor: number
  /** True if the peer must then see a failure, because a clean end would pass part of an answer off as all of it. */
  readonly thenFails: boolean
  /** When `closed` resolves even if our side is still open, so that code which waits for it can stop. */
  readonly closedIn: number
}

export function stayOpen(facts: Facts): Plan {
  const { isServerClosing, isHandlerRunning, sinceRead, closeTimeout } = facts
  if (facts.isReaderAtWork || (facts.allowHalfOpen && !isServerClosing))
    return { openFor: Infinity, thenFails: false, closedIn: Infinity }

  // A closing server resets what is open after closeTimeout, so a wait that is to end cleanly must be shorter.
  const moment = Math.min(SEND_GAP_MS, closeTimeout / 2)
  const forUnread = facts.hasUnread ? (isServerClosing ? moment : closeTimeout) - sinceRead : 0
  const forAnswer = facts.isUnanswered ? moment - sinceRead : 0
  const closedIn = Math.max(forUnread, facts.hasRead ? SEND_GAP_MS - facts.sinceEnd : 0)
  const quiet = Math.min(sinceRead, facts.sinceSend)

  if (isHandlerRunning && facts.hasRead) {
    const forHandler = isServerClosing ? Infinity : facts.answerTimeout - quiet
    return { openFor: Math.max(forUnread, forHandler), thenFails: true, closedIn }
  }
  // A server that ends just after a message has asked a question. One that ends later is saying goodbye.
  const mayBeAnswering = facts.hasUsedReceive && !(facts.hasDialled && facts.silenceBeforeEnd > SEND_GAP_MS)
  const forSender = (isHandlerRunning || mayBeAnswering) && !isServerClosing ? SEND_GAP_MS - quiet : 0
  return { openFor: Math.max(forUnread, forAnswer, forSender), thenFails: false, closedIn }
}
