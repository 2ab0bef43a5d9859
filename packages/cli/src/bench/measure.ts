import { stringifyExactly } from '@wirestack/codecs'
import { reason, stackOf } from '@wirestack/core'
import { decodeAll, type Layer } from 'wirestack'
import type { Contestant } from './contestants.ts'
import { percentile99, timeInRounds } from './timing.ts'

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
  /** The time within which 99 in 100 single messages are encoded, flushed and decoded. */
  p99Microseconds: number
}

/** A stack that has passed its round trip, with the bytes of each of its shares. */
export interface Checked extends Contestant {
  wires: Uint8Array[][]
}

/** Timing takes this long for each stack, but stops when the process is `RUN_MS` old, if it has had `LEAST_MS`. */
const STACK_MS: number = 1000
const RUN_MS: number = 11_000
const LEAST_MS: number = 6000

/** Single messages are timed for about this long for each stack, but no fewer and no more than these. */
const SINGLES_MS: number = 100
const LEAST_SINGLES: number = 5
const MOST_SINGLES: number = 10_000

function encodePass(layer: Layer, values: unknown[], burst: number): Uint8Array[] {
  const chunks: Uint8Array[] = []
  const encoder = layer.encoder()
  try {
    for (let i = 1; i <= values.length; i++) {
      encoder.write(values[i - 1])
      if (i === values.length) encoder.end()
      else if (i % burst === 0) encoder.flush()
      if (i === values.length || i % burst === 0) for (const chunk of encoder) chunks.push(chunk)
    }
    return chunks
  } finally {
    encoder.close()
  }
}

function decodePass(layer: Layer, wire: Uint8Array[]): void {
  const decoder = layer.decoder()
  try {
    for (let i = 0; i <= wire.length; i++) {
      if (i < wire.length) decoder.write(wire[i])
      else decoder.end()
      for (const _value of decoder);
    }
  } finally {
    decoder.close()
  }
}

/** The trip of each message from an encoder to a decoder, over and over. Each time round they start afresh. */
function* singleTrips({ shares }: Contestant): Generator<() => void, never> {
  for (;;) {
    for (const { layer, values } of shares) {
      const [encoder, decoder] = [layer.encoder(), layer.decoder()]
      try {
        for (const value of values) {
          yield (): void => {
            encoder.write(value)
            encoder.flush()
            for (const chunk of encoder) decoder.write(chunk)
            for (const _value of decoder);
          }
        }
      } finally {
        encoder.close()
        decoder.close()
      }
    }
  }
}

/** `milliseconds` is about how long one message takes. */
function p99Microseconds(contestant: Contestant, milliseconds: number): number {
  const trips = singleTrips(contestant)
  const count = Math.min(Math.max(Math.round(SINGLES_MS / milliseconds), LEAST_SINGLES), MOST_SINGLES)
  try {
    return Number((1000 * percentile99(trips, count)).toPrecision(3))
  } finally {
    trips.return(undefined as never)
  }
}

/** Throws unless the stack gives back every message. */
export function checkRoundTrip(contestant: Contestant, burst: number): Checked {
  try {
    const wires = contestant.shares.map(({ layer, values }) => {
      const wire = encodePass(layer, values, burst)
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
  const compressors = steps.filter(({ definition }) => /^(deflate|deflate-frames|zstd|brotli)$/.test(definition.name))
  if (compressors.some(({ definition }) => definition.above === 'stream')) return 'stream'
  if (compressors.length > 0) return spec.includes('shareContext=true') ? 'stream' : 'per-message'
  return /grpc.*[:=](gzip|deflate)/.test(spec) ? 'per-message' : 'uncompressed'
}

function passesOf({ shares, wires }: Checked, burst: number): [encode: () => void, decode: () => void] {
  return [
    (): void => {
      for (const { layer, values } of shares) encodePass(layer, values, burst)
    },
    (): void => {
      for (const [i, { layer }] of shares.entries()) decodePass(layer, wires[i])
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
  const passes = stacks.flatMap((checked) => passesOf(checked, burst))
  const budget = Math.min(STACK_MS * stacks.length, Math.max(RUN_MS - performance.now(), LEAST_MS))
  const { timings, rounds } = timeInRounds(passes, budget, onRound)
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
      p99Microseconds: p99Microseconds(checked, (encode.milliseconds + decode.milliseconds) / count),
    }
  })
  return { results, rounds }
}
