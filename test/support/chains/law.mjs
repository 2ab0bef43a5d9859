// The law of chains, with the whole stack as the oracle. It needs no test runner, so every runtime can check it.

import assert from 'node:assert/strict'
import { Buffer } from 'node:buffer'
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises'
import { isDeepStrictEqual } from 'node:util'
import { DIRECT, INDIRECT, LOSSY } from './joints.mjs'

/** What a reader does before it takes the item at an index. */
export const PACES = { eager: () => {}, steady: () => nextTurn(), late: (index) => index === 0 && sleep(4) }

/** A value that no codec can encode. */
const UNENCODABLE = Symbol('unencodable')

const BLANK_CUT = /^lines: .* has no ending .* read "(\\xef\\xbb\\xbf)?( |\\[tr])*"$/

const worksByPosition = (layer) => layer.above === 'stream'
const startsWith = (values, start) => isDeepStrictEqual(values.slice(0, start.length), start)

/** The values that a stack decodes, and then its fault. With `open` the input does not end. */
function decodeWhole(stack, chunks, { open, ...options } = {}) {
  const decoder = stack.decoder(options)
  const values = []
  try {
    for (const chunk of chunks) {
      decoder.write(chunk)
      for (const value of decoder) values.push(value)
    }
    if (!open) decoder.end()
    for (const value of decoder) values.push(value)
    return { values }
  } catch (error) {
    return { values, error }
  } finally {
    decoder.close()
  }
}

async function run(joint, pace, chain) {
  const output = []
  const receive = async (item) => void (await PACES[pace](output.push(item) - 1))
  const error = await (DIRECT[joint] ?? INDIRECT[joint])({ ...chain, receive }).then(
    () => undefined,
    (thrown) => thrown,
  )
  return { output, error }
}

function judge(joint, expected, { values, error }) {
  const seen = `${values.length} of ${expected.values.length} values, and ${error?.stack ?? 'a clean end'}`
  assert.ok(startsWith(expected.values, values), `other values than the stack's: ${seen}`)
  if (joint in INDIRECT && error?.code === 'BAD_STACK') return assert.match(error.message, /in one stack|no framer/)
  // Where there are several faults, streams that cannot see each other may meet another one first.
  const endingOf = (fault) => (joint in DIRECT ? [fault?.code, fault?.line] : fault?.name)
  assert.deepEqual(endingOf(error), endingOf(expected.error), `another ending than the stack's: ${seen}`)
  if (!(error && LOSSY.includes(joint))) assert.equal(values.length, expected.values.length, seen)
}

/**
 * Throws unless a chain obeys the law. `specs` are its parts, application side first. `wire` is the input for decoding,
 * in hex. For encoding it gives the values, among which one that cannot be encoded goes at `badValueAt`.
 */
export async function checkChain(library, { direction, specs, joint, pace, wire, skips, badValueAt }) {
  const parts = specs.map((spec) => library.parseStack(spec))
  const stack = library.stack(...parts)
  const chunks = wire.map((hex) => new Uint8Array(Buffer.from(hex, 'hex')))
  // With no framer below it, a layer that cannot see its neighbours has always taken a byte stream.
  if (joint in INDIRECT && stack.below === 'message' && worksByPosition(parts.at(-1))) return

  if (direction === 'decode') {
    // Node aborts a composed stream whose output ends before its input, with or without a chain.
    if (joint === 'readable.compose' && specs[0].includes('until')) return
    const reported = []
    const options = skips ? { onBadMessage: (error) => reported.push(error) } : {}
    const { output, error } = await run(joint, pace, {
      library,
      direction,
      parts: parts.toReversed(),
      options,
      input: chunks,
    })
    const faults = [error, ...reported]
    const skipped = []
    const expected = decodeWhole(stack, chunks, skips ? { onBadMessage: (fault) => skipped.push(fault) } : {})
    // json-seq that cannot see its codec reports a record whose text begins on a later line.
    const isStray = (fault) => fault?.layer === 'json-seq' && fault.code === 'BAD_FRAME'
    if (joint in INDIRECT && specs[1].startsWith('json-seq') && faults.some(isStray)) return
    // So does `lines` with a cut in a last line that holds only white space.
    if (joint in INDIRECT && specs[1].startsWith('lines') && BLANK_CUT.test(error?.message))
      return assert.deepEqual(output, expected.values)
    // A byte stream drops an empty first message, so the chain can meet a fault before it has anything to refuse.
    if (joint === 'a PassThrough of bytes' && error && output.length === 0 && expected.values[0]?.length === 0) return
    // The buffer that `compose` adds drops empty chunks, and with nothing else no label gets through.
    if (joint === 'readable.compose' && expected.values.every((value) => value?.length === 0)) return
    // A first message that is cut short looks like the start of a stream in frames, whose faults cannot be skipped.
    const beginsCut =
      error && skips && output.length === 0 && [error, skipped[0]].some((fault) => fault?.code === 'TRUNCATED')
    if (joint in INDIRECT && beginsCut && parts.some(worksByPosition)) return
    // If every message is skipped, no chunk is left to tell a layer that needs them all. It has nothing to misread.
    if (joint in INDIRECT && skips && !error && expected.values.length === 0) return assert.deepEqual(output, [])
    return judge(joint, expected, { values: output, error })
  }

  const { values } = decodeWhole(stack, chunks)
  // With no value to go by, such a layer cannot tell whether it is there for messages or for a stream.
  if (joint in INDIRECT && values.length === 0 && badValueAt === null && parts.some(worksByPosition)) return
  const good = values.slice(0, badValueAt ?? Infinity)
  const input = badValueAt === null ? values : values.toSpliced(badValueAt, 0, UNENCODABLE)
  const { output, error } = await run(joint, pace, { library, direction, parts, input })
  // Such a layer writes nothing for empty messages, so with only those it meets the bad value before it can refuse.
  if (joint in INDIRECT && error && parts.some(worksByPosition) && output.length === 0)
    if (good.every((value) => value?.length === 0)) return
  const read = decodeWhole(stack, output, { open: error !== undefined })
  assert.ifError(read.error)
  judge(
    joint,
    { values: good, error: badValueAt === null ? undefined : { name: 'WireError', code: 'BAD_MESSAGE' } },
    { ...read, error },
  )
}
