import type { Duplex } from 'node:stream'
import { JSONParser } from '@streamparser/json'
import { DecoderStream } from 'cbor-x'
import frameStream from 'frame-stream'
import { decode as decodeItLengthPrefixed } from 'it-length-prefixed'
import lengthPrefixedStream from 'length-prefixed-stream'
import split2 from 'split2'
import streamArray from 'stream-json/streamers/stream-array.js'
import { cborSequence, encodeAll, json, jsonItems, type Layer, lengthPrefix, lines, stack } from 'wirestack'
import { createDecodeStream } from 'wirestack/node'
import type { Contest, Contestant, Field, Receive } from '../contest.ts'
import { through } from '../streams.ts'
import { burstOf, chunksOf, dataset, type Workload } from '../workloads.ts'

/** The synchronous decoder. */
export function pulling(layer: Layer, chunks: Buffer[]): Contestant {
  return (receive) => {
    const decoder = layer.decoder()
    for (const chunk of chunks) {
      decoder.write(chunk)
      for (const value of decoder) receive(value)
    }
    decoder.end()
    for (const value of decoder) receive(value)
  }
}

function unframing(contestants: (u32: Buffer[], varint: Buffer[]) => Pick<Field, 'ours' | 'peers'>): Field {
  const messages = encodeAll(json(), burstOf('small'))
  const [u32, varint] = (['u32be', 'varint'] as const).map((prefix) =>
    chunksOf(encodeAll(lengthPrefix({ prefix }), messages)),
  )
  const normalise = (message: Uint8Array): string => Buffer.from(message.subarray()).toString()
  return { ...contestants(u32, varint), expected: messages.map(normalise), normalise }
}

function items(peers: (file: Buffer, chunks: Buffer[]) => Field['peers']): Field {
  const file = dataset('flights-200k.json')
  const chunks = chunksOf(file)
  return { ours: pulling(jsonItems(''), chunks), peers: peers(file, chunks), expected: JSON.parse(file.toString()) }
}

function streamParser(chunks: Buffer[], receive: Receive): void {
  const parser = new JSONParser({ paths: ['$.*'], keepStack: false })
  parser.onValue = ({ value }): void => receive(value)
  for (const chunk of chunks) parser.write(chunk)
}

/** cbor-x gives every 8-byte integer as a bigint. */
export function withoutBigints(value: unknown): unknown {
  return JSON.parse(JSON.stringify(value, (_key, item) => (typeof item === 'bigint' ? Number(item) : item)))
}

function transforming(
  layer: Layer<unknown, { value: 'stream' }>,
  workload: Workload,
  peer: string,
  create: () => Duplex,
): Field {
  const expected = burstOf(workload)
  const chunks = chunksOf(encodeAll(layer, expected))
  return {
    ours: (receive) => through(createDecodeStream(layer), chunks, receive),
    peers: { [peer]: (receive) => through(create(), chunks, receive) },
    expected,
    normalise: withoutBigints,
  }
}

function againstParsing(workload: Workload): Field {
  const expected = burstOf(workload)
  const layer = stack(json(), lengthPrefix())
  const texts = encodeAll(json(), expected).map((message) => Buffer.from(message).toString())
  function parseAll(receive: Receive): void {
    for (const text of texts) receive(JSON.parse(text))
  }
  return {
    ours: pulling(layer, chunksOf(encodeAll(layer, expected))),
    peers: { 'JSON.parse on ready strings': parseAll },
    expected,
  }
}

export const DECODING: Contest[] = [
  {
    work: 'Unframe small, Node Transform',
    target: 1.1,
    prepare: () =>
      unframing((u32, varint) => ({
        ours: (receive) => through(createDecodeStream(lengthPrefix()), u32, receive),
        peers: {
          'frame-stream': (receive) => through(frameStream.decode(), u32, receive),
          'length-prefixed-stream': (receive) => through(lengthPrefixedStream.decode(), varint, receive),
        },
      })),
  },
  {
    work: 'Unframe small, synchronous',
    target: 3,
    prepare: () =>
      unframing((_u32, varint) => ({
        ours: pulling(lengthPrefix({ prefix: 'varint' }), varint),
        peers: {
          'it-length-prefixed'(receive) {
            for (const message of decodeItLengthPrefixed(varint)) receive(message)
          },
        },
      })),
  },
  ...(['small', 'medium'] as const).flatMap((workload): Contest[] => [
    { work: `Decode length-prefixed JSON, ${workload}`, target: 0.75, prepare: () => againstParsing(workload) },
    {
      work: `Decode JSON Lines, ${workload}`,
      target: workload === 'small' ? 1.05 : 1.1,
      prepare: () => transforming(stack(json(), lines()), workload, 'split2 with JSON.parse', () => split2(JSON.parse)),
    },
    {
      work: `Decode a CBOR sequence, ${workload}`,
      target: 1.5,
      prepare: () =>
        transforming(
          cborSequence(),
          workload,
          'cbor-x DecoderStream',
          () => new DecoderStream({ mapsAsObjects: true }),
        ),
    },
  ]),
  {
    work: 'Items of flights-200k.json',
    target: 5,
    prepare: () =>
      items((_file, chunks) => ({
        '@streamparser/json': (receive) => streamParser(chunks, receive),
        'stream-json': (receive) =>
          through(streamArray.withParserAsStream(), chunks, (item) => receive((item as { value: unknown }).value)),
      })),
  },
  {
    work: 'Items of flights-200k.json, against one parse',
    target: 0.6,
    prepare: () =>
      items((file) => ({
        'JSON.parse of the whole file'(receive) {
          for (const item of JSON.parse(file.toString())) receive(item)
        },
      })),
  },
]
