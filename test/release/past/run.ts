// Runs a script on one build, and notes at each turn what the adapter has given.

import { setImmediate as nextTurn } from 'node:timers/promises'
import { isDeepStrictEqual } from 'node:util'
import { deflateSync } from 'node:zlib'
import { vi } from 'vitest'
import { Meter } from './meter.ts'

/** A run is over when nothing has changed for this many turns, each with its second. */
const QUIET_TURNS = 3

const LARGE_MESSAGE = deflateSync(Buffer.alloc(300_000))

/**
 * A stream inflates in pieces as large as the room left in a block that all decoders share, so what a run gives by each
 * turn depends on the runs before it. A message of over 256 KiB makes a build drop that block.
 */
function dropSharedBlock(build) {
  build.decodeAll(build.parseStack('bytes,deflate'), [LARGE_MESSAGE])
}

const outcomeOf = (error) => (error ? (error.code ?? error.name) : 'clean')

/**
 * Gives the `trace`, with a state for each turn, and the `total` that `right` reaches if everything is given.
 * After the script, the reader takes all that is left. `setTimeout` must be fake, so that only the script moves time.
 */
export async function run(adapter, build, past, script) {
  const { spec, direction } = script
  const meter = new Meter(past, script)
  const state = { writesWithRoom: 0, writesAnswered: 0, writesAccepted: 0, readerOutcome: null, writerOutcome: null }
  const trace = []
  const layer = past.parseStack(spec)
  // The edges of chunks are free to change, so a reader of bytes counts none: it takes what comes until the next turn.
  const countsItems = (direction === 'encode' ? layer.below : layer.above) !== 'stream'
  let wanted = 0

  const reader = {
    get wants() {
      return wanted > 0
    },
    take(item) {
      meter.add(item)
      if (countsItems) wanted--
    },
    finish(error) {
      if (!error && !state.readerOutcome && !script.steps.includes('cancel')) meter.end()
      state.readerOutcome ??= outcomeOf(error)
    },
  }
  const driver = adapter({ build, spec, direction, reader })

  function answer(error) {
    state.writesAnswered++
    if (!error) state.writesAccepted++
  }

  function want(count) {
    wanted = count
    driver.read()
  }

  async function turn(milliseconds) {
    if (milliseconds) vi.advanceTimersByTime(milliseconds)
    driver.beforeTurn?.()
    await nextTurn()
    trace.push({ right: meter.right, wrong: meter.wrong, ...state })
    if (!countsItems && wanted > 0 && wanted < Infinity) want(0)
  }

  await nextTurn()
  dropSharedBlock(build)
  for (const step of script.steps) {
    if (step === 'turn') await turn(0)
    else if (step === 'end') driver.end((error) => (state.writerOutcome = outcomeOf(error)))
    else if (step === 'abort') driver.abort(Object.assign(new Error('the source has failed'), { code: 'ABORTED' }))
    else if (step === 'cancel') driver.cancel()
    else if ('wait' in step) await turn(step.wait)
    else if ('read' in step) want(step.read)
    else for (const input of step.inputs) if (driver.write(input, answer)) state.writesWithRoom++
  }

  want(Infinity)
  await turn(0)
  for (let quiet = 0; quiet < QUIET_TURNS; ) {
    await turn(1000)
    quiet = isDeepStrictEqual(trace.at(-1), trace.at(-2)) ? quiet + 1 : 0
  }
  driver.cancel()
  await turn(1000)
  meter.close()
  return { trace: trace.slice(0, -1), total: meter.total }
}
