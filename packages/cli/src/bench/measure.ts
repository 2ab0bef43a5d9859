import { stringifyExactly } from '@wirestack/codecs'
import { reason, stackOf } from '@wirestack/core'
import { decodeAll, type Layer } from 'wirestack'
import type { Contestant } from './contestants.ts'
import { type Task, timeInRounds } from './timing.ts'

/** Where a stack compresses. */
export type Mode = 'uncompressed' | 'per-message' | 'stream'

/** What was measured of one stack. Rates are messages per second. */
export interface Result {
  spec: string
  mode: Mode
  bytesPerMessage: number
  /** The size of the messages as JSON, over their size on the wire. */
  ratio: number
  encodeRate: number
  decodeRate: number
  /** How far each rate may be off, as a share of it. */
  encodeSpread: number
  decodeSpread: number
}

/** A stack that has passed its round trip, with the bytes of each of its shares. */
export interface Checked extends Contestant {
  wires: Uint8Array[][]
}

/** Timing takes this long for each stack, but stops when the process is `RUN_MS` old, if it has had `LEAST_MS`. */
const STACK_MS: number = 1000
const RUN_MS: number = 12_000
const LEAST_MS: number = 6000

/** How many slices of a pass are timed apart. */
const SLICES: number = 32

/** Adds the wire bytes to `chunks`, and yields after each slice of the messages. */
function* encodePass(layer: Layer, values: unknown[], burst: number, chunks: Uint8Array[]): Generator<void> {
  const sliceLength = Math.ceil(values.length / SLICES)
  const encoder = layer.encoder()
  try {
    for (let i = 1; i <= values.length; i++) {
      encoder.write(values[i - 1])
      if (i === values.length) encoder.end()
      else if (i % burst === 0) encoder.flush()
      if (i === values.length || i % burst === 0) for (const chunk of encoder) chunks.push(chunk)
      if (i % sliceLength === 0) yield
    }
  } finally {
    encoder.close()
  }
}

/** Yields after each slice of the `count` messages. */
function* decodePass(layer: Layer, wire: Uint8Array[], count: number): Generator<void> {
  const sliceLength = Math.ceil(count / SLICES)
  const decoder = layer.decoder()
  try {
    for (let i = 0, given = 0; i <= wire.length; i++) {
      if (i < wire.length) decoder.write(wire[i])
      else decoder.end()
      for (const _value of decoder) if (++given % sliceLength === 0) yield
    }
  } finally {
    decoder.close()
  }
}

/** Throws unless the stack gives back every message. */
export function checkRoundTrip(contestant: Contestant, burst: number): Checked {
  try {
    const wires = contestant.shares.map(({ layer, values }) => {
      const wire: Uint8Array[] = []
      Array.from(encodePass(layer, values, burst, wire))
      if (stringifyExactly(decodeAll(layer, wire)) !== stringifyExactly(values))
        throw new Error('they come back changed')
      return wire
    })
    return { ...contestant, wires }
  } catch (error) {
    throw new Error(`${contestant.spec} cannot carry these messages: ${reason(error)}`)
  }
}

function modeOf({ spec, shares }: Contestant): Mode {
  const { steps } = stackOf('bench', shares[0].layer)
  const compressor = steps.find(({ definition }) => /^(deflate|zstd)$/.test(definition.name))
  if (compressor)
    return compressor.definition.above === 'stream' || spec.includes('shareContext=true') ? 'stream' : 'per-message'
  return /grpc.*[:=](gzip|deflate)/.test(spec) ? 'per-message' : 'uncompressed'
}

function tasksOf({ shares, wires }: Checked, burst: number): [encode: Task, decode: Task] {
  return [
    function* () {
      for (const { layer, values } of shares) yield* encodePass(layer, values, burst, [])
    },
    function* () {
      for (const [i, { layer, values }] of shares.entries()) yield* decodePass(layer, wires[i], values.length)
    },
  ]
}

/** Times all the stacks side by side. */
export function measure(
  stacks: Checked[],
  burst: number,
  jsonBytes: number,
  onRound: (shareDone: number) => void,
): { results: Result[]; rounds: number } {
  const tasks = stacks.flatMap((checked) => tasksOf(checked, burst))
  const budget = Math.min(STACK_MS * stacks.length, Math.max(RUN_MS - performance.now(), LEAST_MS))
  const { timings, rounds } = timeInRounds(tasks, budget, onRound)
  const results = stacks.map((checked, i): Result => {
    const [encode, decode] = timings.slice(2 * i)
    const count = checked.shares.reduce((sum, { values }) => sum + values.length, 0)
    const wireBytes = checked.wires.flat().reduce((sum, chunk) => sum + chunk.length, 0)
    const rateOf = (milliseconds: number): number => Math.ceil((count * 1000) / milliseconds)
    return {
      spec: checked.spec,
      mode: modeOf(checked),
      bytesPerMessage: wireBytes / count,
      ratio: jsonBytes / wireBytes,
      encodeRate: rateOf(encode.milliseconds),
      decodeRate: rateOf(decode.milliseconds),
      encodeSpread: Number(encode.spread.toFixed(3)),
      decodeSpread: Number(decode.spread.toFixed(3)),
    }
  })
  return { results, rounds }
}
