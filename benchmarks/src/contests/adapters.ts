// What a build of wirestack does in the rows about adapters, with default options. Only `baseline.ts` runs these.

import type { Duplex } from 'node:stream'
import { DecodeStream, decode, decodeAll, encodeAll, parseStack } from 'wirestack'
import { createDecodeStream, createEncodeStream } from 'wirestack/node'
import type { Contestant, Field } from '../contest.ts'
import { jsonLines } from '../files.ts'
import { readAll, writeAll } from '../streams.ts'
import { burstOf, chunksOf, type Workload } from '../workloads.ts'

export interface Adapters {
  parseStack: typeof parseStack
  decode: typeof decode
  DecodeStream: typeof DecodeStream
  createDecodeStream: typeof createDecodeStream
  createEncodeStream: typeof createEncodeStream
}

export const THESE_ADAPTERS: Adapters = { parseStack, decode, DecodeStream, createDecodeStream, createEncodeStream }

type AdapterJob = Omit<Field, 'ours' | 'peers'> & { entrant(build: Adapters): Contestant }

/** What the top layer of a stack takes. A spec has a bar between the parts of a chain. */
function inputOf(spec: string, workload: Workload): { items: unknown[]; expected: unknown[] | Buffer } {
  const values = burstOf(workload)
  const { above } = parseStack(spec.replaceAll('|', ','))
  if (above === 'stream') return { items: chunksOf(jsonLines(values)), expected: jsonLines(values) }
  const items = above === 'value' ? values : values.map((value) => Buffer.from(JSON.stringify(value)))
  return { items, expected: items }
}

function piped(streams: Duplex[], input: unknown[]): Contestant {
  const last = streams.reduce((from, to) => from.pipe(to))
  return (receive) => Promise.all([readAll(last, receive), writeAll(streams[0], input)])
}

type Reader = (build: Adapters, spec: string, chunks: Buffer[]) => Contestant

const READERS: Record<string, Reader> = {
  Transform: (build, spec, chunks) => (receive) => {
    const parts = spec.split('|').reverse()
    return piped(
      parts.map((part) => build.createDecodeStream(build.parseStack(part))),
      chunks,
    )(receive)
  },
  'decode()': (build, spec, chunks) => async (receive) => {
    for await (const value of build.decode(build.parseStack(spec), chunks)) receive(value)
  },
  DecodeStream: (build, spec, chunks) => async (receive) => {
    const source = new ReadableStream<Uint8Array>({
      start(controller) {
        for (const chunk of chunks) controller.enqueue(chunk)
        controller.close()
      },
    })
    for await (const value of source.pipeThrough(new build.DecodeStream(build.parseStack(spec)))) receive(value)
  },
}

function decoding(reader: string, spec: string, workload: Workload): [string, () => AdapterJob] {
  const prepare = (): AdapterJob => {
    const { items, expected } = inputOf(spec, workload)
    const chunks = chunksOf(encodeAll(parseStack(spec.replaceAll('|', ',')), items) as Uint8Array)
    return { expected, entrant: (build) => READERS[reader](build, spec, chunks) }
  }
  return [`decode ${workload}, ${spec.replaceAll('|', ' and ')}, ${reader}`, prepare]
}

function encoding(spec: string, workload: Workload): [string, () => AdapterJob] {
  const prepare = (): AdapterJob => {
    const { items, expected } = inputOf(spec, workload)
    return {
      expected,
      outputs: 1,
      decode: ([chunks]: Buffer[][]) => decodeAll(parseStack(spec.replaceAll('|', ',')), chunks),
      entrant: (build) => async (receive) => {
        const chunks: unknown[] = []
        const streams = spec.split('|').map((part) => build.createEncodeStream(build.parseStack(part)))
        await piped(streams, items)((chunk) => chunks.push(chunk))
        receive(chunks)
      },
    }
  }
  return [`encode ${workload}, ${spec.replaceAll('|', ' and ')}, Transform`, prepare]
}

const STACKS: string[] = [
  'json,lines',
  'json,lines,deflate',
  'json,deflate,length-prefix',
  'deflate:gzip',
  'json|lines',
]

export const ADAPTER_JOBS: Record<string, () => AdapterJob> = Object.fromEntries([
  ...[...STACKS, 'length-prefix', 'slip'].map((spec) => decoding('Transform', spec, 'small')),
  ...['decode()', 'DecodeStream'].map((reader) => decoding(reader, 'json,lines', 'small')),
  ...STACKS.map((spec) => encoding(spec, 'small')),
  encoding('json,lines,deflate', 'large'),
])
