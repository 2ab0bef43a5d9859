import { expect } from 'vitest'
import { CASES } from './cases.mjs'

const fine = (values) => ({ ending: 'fine', values })

/** The reports of the two ends. */
export function expected({ canHalfClose = true, hasReset = true, seesAcknowledgements = true }, isStreamMode) {
  // Where nothing shows what the peer has acknowledged, a reset may overtake the last value.
  const accepted = seesAcknowledgements ? [1, 2_000_000] : expect.toBeOneOf([[1], [1, 2_000_000]])
  // Where there is no reset, only a missing trailer shows a failure.
  const failure = hasReset ? 'CLOSED' : isStreamMode ? 'TRUNCATED' : 'fine'
  return {
    'a conversation ends well for both': [
      { answer: 'ping?', ...fine([]), closed: 'fine' },
      { ...fine(['ping']), closed: 'fine' },
    ],
    'flush() and close() resolve': [['fine', 'fine', 'fine'], fine([1, 2])],
    'an answer follows the end of the question': [
      { ...fine(canHalfClose ? ['answer'] : []), closed: 'fine' },
      ['fine', 'fine'],
    ],
    'a peer that acknowledges each value gets them all after close()': ['fine', { ending: 'fine', count: 5000 }],
    'a late reader gets more than any buffer holds': ['fine', fine([3_000_000, 1, 3_000_000])],
    'abort() sends what was accepted, and then a failure': ['OURS', { ending: failure, values: accepted }],
    'nothing follows a refusal that was ignored': [['CLOSED', 'BAD_MESSAGE'], { ending: failure, values: [1] }],
    'a silent peer meets receiveTimeout, and sees that as a failure': [
      { ending: 'TIMEOUT', values: [] },
      { ending: failure, values: [1] },
    ],
    'a second channel goes on where the first stopped': ['fine', { greeting: 'OK', ...fine([1, 2]) }],
    'detach() gives the transport back open': [fine([1]), [2, 'fine']],
    "calls go both ways, and a handler's signal fires when its caller goes": [
      ['hello, world', 'fine', 'CLOSED'],
      'aborted',
    ],
  }
}

/** Each case, in both modes, with each end of the transport in each role. */
export const ROWS = Object.keys(CASES).flatMap((name) =>
  ['json,length-prefix', 'json,length-prefix,deflate'].flatMap((spec) => [0, 1].map((end) => ({ name, spec, end }))),
)
