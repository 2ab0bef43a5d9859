import { createGunzip, gzipSync } from 'node:zlib'
import { Unzlib, Zlib } from 'fflate'
import { DecodeStream, deflate, encodeAll, json, lines, stack } from 'wirestack'
import { createDecodeStream } from 'wirestack/node'
import type { Contest, Field, Receive } from '../contest.ts'
import { through } from '../streams.ts'
import { burstOf, chunksOf, dataset } from '../workloads.ts'
import { pulling } from './decoding.ts'

function gunzipping(): Field {
  const expected = Buffer.concat(['flights-200k.json', 'earthquakes.json', 'movies.json', 'zipcodes.csv'].map(dataset))
  const chunks = chunksOf(gzipSync(expected))
  return {
    ours: (receive) => through(createDecodeStream(deflate({ format: 'gzip' })), chunks, receive),
    peers: { 'zlib.createGunzip': (receive) => through(createGunzip(), chunks, receive) },
    expected,
  }
}

/** Compresses JSON Lines in 64 KiB chunks with a flush after each, and inflates what comes out. */
function onFflate(): Field {
  const expected = Buffer.from(encodeAll(stack(json(), lines()), burstOf('small')))
  const chunks = chunksOf(expected)
  const layer = deflate({ engine: 'fflate' })

  function ours(receive: Receive): void {
    const encoder = layer.encoder()
    const wire: Buffer[] = []
    for (const chunk of chunks) {
      encoder.write(chunk)
      encoder.flush()
      wire.push(...(encoder as Iterable<Buffer>))
    }
    encoder.end()
    pulling(layer, [...wire, ...(encoder as Iterable<Buffer>)])(receive)
  }

  function theirs(receive: Receive): void {
    const wire: Uint8Array[] = []
    const deflater = new Zlib({ level: 6 }, (chunk) => wire.push(chunk))
    for (const chunk of chunks) {
      deflater.push(chunk)
      deflater.flush(true)
    }
    deflater.push(new Uint8Array(), true)
    const inflater = new Unzlib((chunk) => receive(chunk))
    for (const [i, chunk] of wire.entries()) inflater.push(chunk, i === wire.length - 1)
  }

  return { ours, peers: { "fflate's Zlib and Unzlib": theirs }, expected }
}

function parseLines(): TransformStream<string, unknown> {
  let rest = ''
  return new TransformStream({
    transform(text, controller) {
      const parts = (rest + text).split('\n')
      rest = parts.pop() as string
      for (const line of parts) controller.enqueue(JSON.parse(line))
    },
  })
}

function onWebStreams(): Field {
  const expected = burstOf('small')
  const layer = stack(json(), lines(), deflate())
  const chunks = chunksOf(encodeAll(layer, expected))
  const source = (): ReadableStream<Uint8Array<ArrayBuffer>> =>
    new ReadableStream({
      start(controller) {
        for (const chunk of chunks) controller.enqueue(chunk as Uint8Array<ArrayBuffer>)
        controller.close()
      },
    })
  async function read(values: ReadableStream<unknown>, receive: Receive): Promise<void> {
    const reader = values.getReader()
    for (let next = await reader.read(); !next.done; next = await reader.read()) receive(next.value)
  }
  return {
    ours: (receive) => read(source().pipeThrough(new DecodeStream(layer)), receive),
    peers: {
      'DecompressionStream, TextDecoderStream and a line splitter': (receive) =>
        read(
          source()
            .pipeThrough(new DecompressionStream('deflate'))
            .pipeThrough(new TextDecoderStream())
            .pipeThrough(parseLines()),
          receive,
        ),
    },
    expected,
  }
}

export const INFLATING: Contest[] = [
  { work: 'Inflate a large gzip file', target: 1, prepare: gunzipping },
  { work: 'fflate engine, stream mode', target: 0.8, prepare: onFflate },
  { work: 'Decode small, Web streams', prepare: onWebStreams },
]
