import type { Duplex } from 'node:stream'
import { constants, createDeflate, createInflate, deflateSync, inflateSync } from 'node:zlib'
import frameStream from 'frame-stream'
import split2 from 'split2'
import { type EncodeOptions, parseStack } from 'wirestack'
import { createDecodeStream, createEncodeStream } from 'wirestack/node'
import type { Contest, Contestant } from '../contest.ts'
import { overTcp, readAll, writeAll } from '../streams.ts'
import { burstOf, CHUNK_BYTES, type Workload } from '../workloads.ts'
import { channelBurst, THIS_BUILD } from './channels.ts'

export const STREAM_MODE: string = 'json,lines,deflate'
export const THREADS: EncodeOptions = { threads: Infinity }
const PER_MESSAGE: string = 'json,deflate,length-prefix'

type Entrant = (values: object[]) => Contestant

export function transforms(spec: string, options?: EncodeOptions): Entrant {
  const layer = parseStack(spec)
  return (values) => (receive) =>
    overTcp((client, server) => {
      const encoder = createEncodeStream(layer, options)
      encoder.pipe(client)
      return Promise.all([writeAll(encoder, values), readAll(server.pipe(createDecodeStream(layer)), receive)])
    })
}

function channels(spec: string): Entrant {
  return (values) => channelBurst(THIS_BUILD, spec, values)
}

/** Lines joined into writes of at least `size` characters. */
export function* batches(values: object[], size: number): Generator<string> {
  let text = ''
  for (const value of values) {
    text += `${JSON.stringify(value)}\n`
    if (text.length < size) continue
    yield text
    text = ''
  }
  if (text) yield text
}

/** A pair of node:zlib streams, of which the first flushes after each write. */
export function nodeStreams(compress: () => Duplex, expand: () => Duplex, batchSize: number): Entrant {
  return (values) => (receive) =>
    overTcp((client, server) => {
      const compressor = compress()
      compressor.pipe(client)
      const parsed = server.pipe(expand()).pipe(split2(JSON.parse))
      return Promise.all([writeAll(compressor, batches(values, batchSize)), readAll(parsed, receive)])
    })
}

function zlibStreams(batchSize: number): Entrant {
  return nodeStreams(() => createDeflate({ flush: constants.Z_SYNC_FLUSH }), createInflate, batchSize)
}

const framesAndSyncZlib: Entrant = (values) => (receive) =>
  overTcp((client, server) => {
    function* compressed(): Generator<Buffer> {
      for (const value of values) yield deflateSync(JSON.stringify(value))
    }
    const framer = frameStream.encode()
    framer.pipe(client)
    const read = readAll(server.pipe(frameStream.decode()), (frame) =>
      receive(JSON.parse(inflateSync(frame as Buffer).toString())),
    )
    return Promise.all([writeAll(framer, compressed()), read])
  })

function burst(
  work: string,
  target: number | undefined,
  workload: Workload,
  ours: Entrant,
  peer: string,
  theirs: Entrant,
): Contest {
  return {
    work,
    target,
    prepare() {
      const expected = burstOf(workload)
      return { ours: ours(expected), peers: { [peer]: theirs(expected) }, expected }
    },
  }
}

export const BURSTS: Contest[] = [
  ...Object.entries({ Transforms: transforms, channel: channels }).flatMap(([name, entrant]) => {
    const frames = 'frame-stream with deflateSync and inflateSync'
    return [
      burst(
        `Stream mode over TCP, small, ${name}`,
        5,
        'small',
        entrant(STREAM_MODE),
        'node:zlib flushing each message, with split2',
        zlibStreams(0),
      ),
      burst(
        `Per-message mode over TCP, small, ${name}`,
        undefined,
        'small',
        entrant(PER_MESSAGE),
        frames,
        framesAndSyncZlib,
      ),
      burst(
        `Per-message mode over TCP, medium, ${name}`,
        undefined,
        'medium',
        entrant(PER_MESSAGE),
        frames,
        framesAndSyncZlib,
      ),
    ]
  }),
  ...['json,lines', 'json,length-prefix', STREAM_MODE, PER_MESSAGE].map((spec) =>
    burst(
      `A channel against our Transforms, small, ${spec}`,
      0.9,
      'small',
      channels(spec),
      'our Transforms',
      transforms(spec),
    ),
  ),
  ...(['small', 'medium', 'large'] as const).flatMap((workload) => {
    const work = `Stream mode over TCP, ${workload}, against hand batching`
    const peer = ['node:zlib flushing each 64 KiB, with split2', zlibStreams(CHUNK_BYTES)] as const
    return [
      burst(work, undefined, workload, transforms(STREAM_MODE), ...peer),
      burst(
        `${work}, with threads`,
        workload === 'small' ? 1.1 : 1,
        workload,
        transforms(STREAM_MODE, THREADS),
        ...peer,
      ),
    ]
  }),
]
