import { stringifyExactly } from '@wirestack/codecs'
import { reason, stackOf } from '@wirestack/core'
import { Bench } from 'tinybench'
import { decodeAll, type Layer } from 'wirestack'
import type { Contestant } from './contestants.ts'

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
}

/** A stack that has passed its round trip, with the bytes of each of its shares. */
export interface Checked extends Contestant {
  wires: Uint8Array[][]
}

/** All the timing of one run shares this budget, and no one task takes more than the cap. */
const BUDGET_MS: number = 8000
const TASK_CAP_MS: number = 500

function encodeInBursts(layer: Layer, values: unknown[], burst: number): Uint8Array[] {
  const encoder = layer.encoder()
  const chunks: Uint8Array[] = []
  try {
    for (let i = 1; i <= values.length; i++) {
      encoder.write(values[i - 1])
      if (i === values.length) encoder.end()
      else if (i % burst === 0) encoder.flush()
      else continue
      for (const chunk of encoder) chunks.push(chunk)
    }
    return chunks
  } finally {
    encoder.close()
  }
}

/** Throws unless the stack gives back every message. */
export function checkRoundTrip(contestant: Contestant, burst: number): Checked {
  try {
    const wires = contestant.shares.map(({ layer, values }) => {
      const wire = encodeInBursts(layer, values, burst)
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
  const deflate = stackOf('bench', shares[0].layer).steps.find(({ definition }) => definition.name === 'deflate')
  if (deflate)
    return deflate.definition.above === 'stream' || spec.includes('shareContext=true') ? 'stream' : 'per-message'
  return /grpc.*[:=](gzip|deflate)/.test(spec) ? 'per-message' : 'uncompressed'
}

/** Times one of `total` stacks, by the median of its passes over the messages. */
export function measure(checked: Checked, burst: number, jsonBytes: number, total: number): Result {
  const { spec, shares, wires } = checked
  const time = Math.min(TASK_CAP_MS, BUDGET_MS / total / 2)
  const bench = new Bench({ time, iterations: 1, warmupTime: time / 4, warmupIterations: 0, throws: true })
  bench.add('encode', () => shares.map(({ layer, values }) => encodeInBursts(layer, values, burst)), { async: false })
  bench.add('decode', () => shares.map(({ layer }, i) => decodeAll(layer, wires[i])), { async: false })

  const count = shares.reduce((sum, { values }) => sum + values.length, 0)
  const wireBytes = wires.flat().reduce((sum, chunk) => sum + chunk.length, 0)
  const [encodeRate, decodeRate] = bench.runSync().map(({ result }) => {
    if (result.state !== 'completed') throw new Error(`${spec} could not be timed`)
    return Math.round((count * 1000) / result.latency.p50)
  })
  return {
    spec,
    mode: modeOf(checked),
    bytesPerMessage: wireBytes / count,
    ratio: jsonBytes / wireBytes,
    encodeRate,
    decodeRate,
  }
}
