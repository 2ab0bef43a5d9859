import { decodeAll, encodeAll, json, type Layer, trainDictionary } from 'wirestack'
import type { Contest, Contestant, Field } from '../contest.ts'
import { compressing, flushEach } from '../flushing.ts'
import { countWireBytes } from '../wire-bytes.ts'
import { messagesOf, type Workload } from '../workloads.ts'

/** A dictionary trained on every second message, and the other messages. */
export function withDictionary(messages: unknown[]): { dictionary: Uint8Array; values: unknown[] } {
  const [training, values] = [0, 1].map((parity) => messages.filter((_message, i) => i % 2 === parity))
  return { dictionary: trainDictionary(encodeAll(json(), training)), values }
}

/** The encoders last from round to round, as connections do, and each gets other messages in each round. */
function encoding(layer: Layer, values: unknown[], encoderCount: number): Contestant {
  const encoders = Array.from({ length: encoderCount }, () => layer.encoder())
  let round = 0
  return (receive) =>
    flushEach(encoders, round++, values, (chunk) => {
      countWireBytes(chunk.length)
      receive(chunk)
    })
}

function field(values: unknown[], dictionary: Uint8Array | undefined, encoderCount: number = 1): Field {
  const native = compressing(dictionary, 'native')
  return {
    ours: encoding(compressing(dictionary), values, encoderCount),
    peers: { "the same with engine: 'native'": encoding(native, values, encoderCount) },
    expected: values,
    decode(chunks: Uint8Array[]) {
      const streams = Array.from({ length: encoderCount }, (_, stream) =>
        decodeAll(
          native,
          chunks.filter((_chunk, i) => i % encoderCount === stream),
        ),
      )
      return chunks.map((_chunk, i) => streams[i % encoderCount][Math.floor(i / encoderCount)])
    },
  }
}

function perMessage(workload: Workload, target: number): Contest {
  return {
    work: `Encode per message with a dictionary, ${workload}`,
    target,
    bytesTarget: 1.05,
    prepare() {
      const { values, dictionary } = withDictionary(messagesOf(workload))
      return field(values, dictionary)
    },
  }
}

function streamed(workload: Workload, target: number, encoderCount: number = 1): Contest {
  const spread = encoderCount > 1 ? `, ${encoderCount.toLocaleString('en-US')} encoders` : ''
  return {
    work: `Encode in stream mode, flushing each, ${workload}${spread}`,
    target,
    bytesTarget: 1.05,
    prepare: () => field(messagesOf(workload), undefined, encoderCount),
  }
}

export const SHORT_MESSAGES: Contest[] = [
  perMessage('small', 3.5),
  perMessage('medium', 1.6),
  streamed('small', 1.8),
  streamed('medium', 1.3),
  streamed('small', 2, 1000),
]
