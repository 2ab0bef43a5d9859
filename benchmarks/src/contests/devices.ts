import { SlipDecoder } from '@serialport/parser-slip-encoder'
import { createParser } from 'eventsource-parser'
import { encodeAll, json, type SseEvent, slip, sse } from 'wirestack'
import { createDecodeStream } from 'wirestack/node'
import type { Contest, Field } from '../contest.ts'
import { through } from '../streams.ts'
import { burstOf, chunksOf } from '../workloads.ts'
import { pulling } from './decoding.ts'

function events(): Field {
  const expected = burstOf('small').map((message) => ({ data: JSON.stringify(message) }))
  const chunks = chunksOf(encodeAll(sse(), expected))
  return {
    ours: pulling(sse(), chunks),
    peers: {
      'eventsource-parser with a TextDecoder'(receive) {
        const parser = createParser({ onEvent: receive })
        const decoder = new TextDecoder()
        for (const chunk of chunks) parser.feed(decoder.decode(chunk, { stream: true }))
      },
    },
    expected,
    normalise: ({ data }: SseEvent) => ({ data }),
  }
}

function packets(): Field {
  // The peer copies its whole packet again for every byte, so a part of the workload is enough.
  const messages = encodeAll(json(), burstOf('small').slice(0, 4000))
  const chunks = chunksOf(encodeAll(slip(), messages))
  const normalise = (message: Uint8Array): string => Buffer.from(message).toString()
  return {
    ours: (receive) => through(createDecodeStream(slip()), chunks, receive),
    peers: { '@serialport/parser-slip-encoder': (receive) => through(new SlipDecoder(), chunks, receive) },
    expected: messages.map(normalise),
    normalise,
  }
}

export const DEVICES: Contest[] = [
  { work: 'Decode Server-Sent Events, small', target: 1.2, prepare: events },
  { work: 'Decode SLIP, small, Node Transform', target: 2, prepare: packets },
]
