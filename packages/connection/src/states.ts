// The states of a channel, and the events that move it. docs/life-cycle.md draws the table, and a test keeps the two alike.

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
export type Row = readonly [Moves<Sending>, Moves<Receiving>]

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
  // What time brings
  follow:      [CLOSE,                                                  { winding: 'discarding' }],
  timeout:     [{ any: 'stopped' },                                     END_INPUT],
  lingered:    [{},                                                     { discarding: 'done' }],
} satisfies Record<string, Row>
