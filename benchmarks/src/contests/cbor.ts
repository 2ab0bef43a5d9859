// cbor() against cbor-x alone, which checks nothing, and whose messages are views on one shared buffer.

import { Encoder } from 'cbor-x'
import { cbor, decodeAll, encodeAll, type Layer, lengthPrefix, stack } from 'wirestack'
import type { Contest, Field, Receive } from '../contest.ts'
import { burstOf, type Workload } from '../workloads.ts'
import { pulling, withoutBigints } from './decoding.ts'

const PEER: string = 'cbor-x alone'

/** How many values are written before their bytes are pulled. */
const BATCH: number = 100

const peer: Encoder = new Encoder({ useRecords: false })

function encoding(workload: Workload, layer: Layer, batch: number): Field {
  const values = burstOf(workload)
  /** Both sides count values, so a value whose bytes wait for the end of its batch is reported as `undefined`. */
  function ours(receive: Receive): void {
    const encoder = layer.encoder()
    for (let i = 1; i <= values.length; i++) {
      encoder.write(values[i - 1])
      if (i % batch > 0 && i < values.length) receive(undefined)
      else for (const chunk of encoder) receive(chunk)
    }
  }
  function theirs(receive: Receive): void {
    for (const value of values) receive(peer.encode(value))
  }
  return {
    ours,
    peers: { [PEER]: theirs },
    expected: values,
    decode(outputs: (Uint8Array | undefined)[]): unknown[] {
      const chunks = outputs.filter((chunk) => chunk !== undefined)
      return decodeAll(chunks.length < values.length ? layer : cbor(), chunks)
    },
  }
}

function decoding(workload: Workload): Field {
  const expected = burstOf(workload)
  const messages = encodeAll(cbor(), expected).map((message) => Buffer.from(message))
  // cbor-x keeps a DataView on each input, which a new message would not have. So each turn gets new views.
  const fresh = (): Buffer[] => messages.map((message) => message.subarray())
  return {
    ours: (receive) => pulling(cbor(), fresh())(receive),
    peers: {
      [PEER](receive) {
        for (const message of fresh()) receive(peer.decode(message))
      },
    },
    expected,
    normalise: withoutBigints,
  }
}

export const CBOR: Contest[] = (['small', 'medium', 'large'] as const).flatMap((workload): Contest[] => [
  {
    work: `Encode CBOR and frame it, ${workload}`,
    target: 1,
    prepare: () => encoding(workload, stack(cbor(), lengthPrefix()), BATCH),
  },
  {
    work: `Encode CBOR, each message in a buffer of its own, ${workload}`,
    target: 1,
    prepare: () => encoding(workload, cbor(), 1),
  },
  { work: `Decode CBOR, ${workload}`, target: 0.85, prepare: () => decoding(workload) },
])
