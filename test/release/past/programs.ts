// A program is plain data, so that fast-check can shrink it and print it:
//
//   spec     the stack
//   steps    what happens before the ending
//   ending   'end'; 'cut', an end that loses the last bytes of the wire; 'abort' by the writer; 'cancel' by the reader
//   after    the reads and turns that follow the ending
//   chunk    the size of the chunks in which a decoder gets the wire
//   lag      how many bytes of each write reach a decoder only with the next, so that messages straddle turns
//
// Its steps are:
//
//   { write, size }   that many values of about that many bytes
//   { write, value }  that many of one value
//   { read }          the reader wants that many items from now on: 0 pauses it, and Infinity lets it flow
//   'turn'            a turn of the event loop, in which no timer fires
//   { wait }          a turn before which that many milliseconds pass
//   'bad'             a value that the stack refuses, or junk on the wire
//   'bad inside'      the same, but the junk is inside a compressed stream if the stack has one

import fc from 'fast-check'

const SPECS = [
  'json,lines',
  'text,lines',
  'cbor,length-prefix',
  'bytes,checksum,cobs',
  'json-values',
  'cbor-sequence',
  // A compressed stream.
  'json,lines,deflate:gzip',
  'cbor,length-prefix,deflate',
  'text,lines,deflate:raw',
  // Compressed messages.
  'json,deflate,length-prefix',
  'json,deflate:shareContext=true,guarded',
  // A lone compressor.
  'deflate',
  'deflate:gzip',
  // No framer.
  'json',
  'cbor,deflate',
]

/** One of the arbitraries, each with its weight. A failure shrinks towards the first. */
const weighted = (...choices) =>
  fc.oneof({ withCrossShrink: true }, ...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })))
const upTo = (max) => fc.noBias(fc.integer({ min: 1, max }))
const writes = (count, size) => fc.record({ write: upTo(count), size: upTo(size) }, { noNullPrototype: true })

const write = weighted(
  [12, writes(3, 40)],
  [8, writes(60, 300)],
  [4, writes(1500, 100)],
  [4, writes(6, 50_000)],
  [1, writes(2, 1_500_000)],
)
const read = fc.constantFrom(Infinity, Infinity, 0, 1, 20, 300).map((count) => ({ read: count }))
const readOrTurn = weighted([5, fc.constant('turn')], [3, read], [1, fc.constantFrom({ wait: 1000 }, { wait: 400 })])
const step = weighted([14, readOrTurn], [10, write], [1, fc.constantFrom('bad', 'bad inside')])

export const program = fc.record(
  {
    spec: fc.noBias(fc.constantFrom(...SPECS)),
    steps: fc.noBias(fc.array(step, { maxLength: 12, size: 'max' })),
    ending: fc.constantFrom('end', 'end', 'end', 'cut', 'abort', 'cancel'),
    after: fc.array(readOrTurn, { maxLength: 4 }),
    chunk: fc.constantFrom(Infinity, 65_536, 1000, 7),
    lag: fc.constantFrom(0, 0, 3),
  },
  { noNullPrototype: true },
)

export const isFault = (step) => step === 'bad' || step === 'bad inside'

/** True if nothing in the program goes wrong. */
export const isSound = ({ steps, ending }) => ending === 'end' && !steps.some(isFault)
