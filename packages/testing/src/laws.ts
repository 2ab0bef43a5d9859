import { concat, type Layer, Stack, stackOf } from '@wirestack/core'
import { cut, type Fault, inflict } from './arbitraries.ts'
import { comparable, isSame, type Outcome, outcomeOf, show, startsWith } from './outcome.ts'

/** One random case. */
export interface Trial {
  values: unknown[]
  sizes: number[]
  fault: Fault
}

/** What the laws may assume of a layer. */
export interface Allowances {
  deliversTail: boolean
  compresses: boolean
}

/** A law throws if the trial breaks it. */
export type Law = (layer: Layer, trial: Trial, allowances: Allowances) => void

function assert(holds: boolean, what: string, outcome: Outcome): void {
  if (!holds) throw new Error(`${what}, but got ${show(outcome)}`)
}

function assertGives(layer: Layer, values: readonly unknown[], outcome: Outcome): void {
  assert(!outcome.error && isSame(outcome.values, comparable(layer, values)), 'expected the values back', outcome)
}

/** The encoder's output after each value, if it is flushed then, and last of all after the end. */
function encodeSteps(layer: Layer, values: readonly unknown[], flush: boolean): Uint8Array[][] {
  const encoder = layer.encoder()
  try {
    const steps = values.map((value) => {
      encoder.write(value)
      if (flush) encoder.flush()
      return [...encoder]
    })
    encoder.end()
    return [...steps, [...encoder]]
  } finally {
    encoder.close()
  }
}

/** Whole messages cannot be cut anew. */
function recut(layer: Layer, chunks: Uint8Array[], sizes: readonly number[]): Uint8Array[] {
  return layer.below === 'stream' ? cut(concat(chunks), sizes) : chunks
}

const roundTrip: Law = (layer, { values }) => {
  assertGives(layer, values, outcomeOf(layer, recut(layer, encodeSteps(layer, values, false).flat(), [])))
}

const ownership: Law = (layer, { values, sizes }) => {
  const encoder = layer.encoder()
  const [chunks, copies]: Uint8Array[][] = [[], []]
  for (const value of [...values.map((item) => [item]), []]) {
    // The caller may reuse a message as soon as it has been written.
    const lent = value.map((item) => (item instanceof Uint8Array ? new Uint8Array(item) : item))
    if (lent.length > 0) encoder.write(lent[0])
    else encoder.end()
    if (lent[0] instanceof Uint8Array) lent[0].fill(0xa5)
    for (const chunk of encoder) copies[chunks.push(chunk) - 1] = new Uint8Array(chunk)
  }
  assert(isSame(chunks, copies), "expected the encoder's output to stay as it was", { values: chunks })
  assertGives(layer, values, outcomeOf(layer, recut(layer, chunks, sizes), { overwrite: true }))
}

const promptness: Law = (layer, { values }) => {
  const steps = encodeSteps(layer, values, true)
  for (let count = 1; count <= values.length; count++) {
    assertGives(layer, values.slice(0, count), outcomeOf(layer, steps.slice(0, count).flat(), { open: true }))
  }
}

const chunkIndependence: Law = (layer, { values, sizes }) => {
  const chunks = encodeSteps(layer, values, sizes.length % 2 === 1).flat()
  assertGives(layer, values, outcomeOf(layer, recut(layer, chunks, sizes)))
}

/**
 * The streams that hold nothing: that of the whole stack, and those of its lowest layers alone, which give the layers
 * above them no bytes at all. The magic of a stream is one.
 */
function emptyStreams(layer: Layer): Uint8Array[] {
  const { parts, steps } = stackOf('checkLayer', layer)
  const lower = steps.flatMap(({ definition }, i) => (definition.above === 'stream' ? [new Stack(parts.slice(i))] : []))
  return [layer, ...lower].map((layers) => concat(encodeSteps(layers, [], false).flat()))
}

const noSilentLoss: Law = (layer, { values, sizes, fault }, { deliversTail }) => {
  if (layer.below !== 'stream') return
  const steps = encodeSteps(layer, values, true).map(concat)
  const wire = concat(steps)
  const length = fault.at % (wire.length + 1)
  const outcome = outcomeOf(layer, cut(wire.subarray(0, length), sizes))
  let sent = 0
  let whole = 0
  while (whole < values.length && sent + steps[whole].length <= length) sent += steps[whole++].length

  const before = comparable(layer, values.slice(0, whole))
  assert(startsWith(outcome.values, before), `expected the ${whole} values in the first ${length} bytes`, outcome)
  if (deliversTail) return
  assert(startsWith(comparable(layer, values), outcome.values), 'expected only values that were sent', outcome)
  // A cut may fall just after a value's last needed byte, or in a stream's header or trailer, and lose nothing.
  const isBetweenValues = length === sent || whole === values.length || outcome.values.length > before.length
  const isHeaderOnly = whole === 0 && emptyStreams(layer).some((empty) => isSame(wire.subarray(0, length), empty))
  const isRight = outcome.error ? outcome.error.code === 'TRUNCATED' : isBetweenValues || isHeaderOnly
  assert(isRight, `expected TRUNCATED for the first ${length} of ${wire.length} bytes`, outcome)
}

const damagedInput: Law = (layer, { values, sizes, fault }, { compresses }) => {
  const chunks = recut(layer, encodeSteps(layer, values, true).flat(), [])
  const victim = fault.at % Math.max(1, chunks.length)
  const damaged = chunks.map((chunk, i) => (i === victim ? inflict(chunk, fault) : chunk))
  const whole = outcomeOf(layer, damaged)
  const pieces = outcomeOf(layer, recut(layer, damaged, sizes))
  const agree =
    compresses && whole.error && pieces.error
      ? startsWith(whole.values, pieces.values) || startsWith(pieces.values, whole.values)
      : isSame(whole.values, pieces.values) &&
        whole.error?.code === pieces.error?.code &&
        whole.error?.offset === pieces.error?.offset
  assert(agree, `expected ${show(whole)}, as in one chunk`, pieces)
}

/** Simplest first, so that a fault is blamed on the plainest law that it breaks. */
export const LAWS: Record<string, Law> = {
  'round trip': roundTrip,
  'chunk independence': chunkIndependence,
  promptness,
  ownership,
  'no silent loss': noSilentLoss,
  'chunk independence of damaged input': damagedInput,
}
