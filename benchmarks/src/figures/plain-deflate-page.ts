// The part of `plain-deflate.ts` that runs where there is no node:zlib.

import { Gunzip, Gzip } from 'fflate'
import { Deflate, Inflate } from 'pako'
import { DecodeStream, decodeAll, deflateEngine, EncodeStream, parseStack } from 'wirestack'
import { flushedChunks } from '../flushing.ts'
import { assertSame, fromBase64, type Rounds, type Times, time } from '../in-page.ts'

type Bytes = Uint8Array<ArrayBuffer>
type Pair = ReadableWritablePair<Uint8Array, Bytes>

export interface PageTask extends Rounds {
  /** Each file, and what zlib makes of it at level 6, in base64. */
  files: { plain: string; gzip: string }[]
  messages: unknown[]
}

export interface PageResult {
  files: { inflate: Times; deflate: Times; ourBytes: number }[]
  perMessage: Times
  streamed: Times
}

const CHUNK_BYTES: number = 65536

/** The least plain input in a lap. A short file is done again and again, because a page's clock is coarse. */
const LAP_BYTES: number = 2e6

/** A library that is pushed to, as a Web stream. */
function pushing(
  create: (emit: (chunk: Uint8Array) => void) => { push(chunk: Bytes, isLast: boolean): unknown },
): Pair {
  let sink: ReturnType<typeof create>
  return new TransformStream({
    start(controller) {
      sink = create((chunk) => controller.enqueue(chunk))
    },
    transform: (chunk) => void sink.push(chunk, false),
    flush: () => void sink.push(new Uint8Array(), true),
  })
}

const INFLATERS: Record<string, () => Pair> = {
  ours: () => new DecodeStream(parseStack<Uint8Array>('deflate:gzip')),
  native: () => new DecompressionStream('gzip') as Pair,
  pako: () => pushing((onData) => Object.assign(new Inflate(), { onData, onEnd(): void {} })),
  fflate: () => pushing((emit) => new Gunzip(emit)),
}

const DEFLATERS: Record<string, () => Pair> = {
  ours: () => new EncodeStream(parseStack<Bytes>('deflate:gzip')),
  native: () => new CompressionStream('gzip') as Pair,
  pako: () => pushing((onData) => Object.assign(new Deflate({ gzip: true }), { onData, onEnd(): void {} })),
  fflate: () => pushing((emit) => new Gzip({ level: 6 }, emit)),
}

async function through(pair: Pair, input: Bytes, receive: (chunk: Uint8Array) => void): Promise<void> {
  const source = new ReadableStream<Bytes>({
    start(controller) {
      for (let at = 0; at < input.length; at += CHUNK_BYTES) controller.enqueue(input.subarray(at, at + CHUNK_BYTES))
      controller.close()
    },
  })
  const reader = source.pipeThrough(pair).getReader()
  for (let next = await reader.read(); !next.done; next = await reader.read()) receive(next.value)
}

async function outputOf(pair: Pair, input: Bytes): Promise<Bytes> {
  const chunks: Bytes[] = []
  await through(pair, input, (chunk) => chunks.push(chunk.slice()))
  return new Uint8Array(await new Blob(chunks).arrayBuffer())
}

function timeStreams(
  streams: Record<string, () => Pair>,
  input: Bytes,
  repeats: number,
  task: PageTask,
): Promise<Times> {
  const lapOf = (create: () => Pair) => async (): Promise<void> => {
    for (let i = 0; i < repeats; i++) await through(create(), input, () => {})
  }
  return time(Object.fromEntries(Object.entries(streams).map(([name, create]) => [name, lapOf(create)])), task)
}

/** Each message comes in a chunk of its own. */
function timeMessages(spec: string, task: PageTask): Promise<Times> {
  const chunks = flushedChunks(parseStack(spec), task.messages)
  const lapOf = (engine: string): (() => unknown) => {
    const layer = parseStack(spec.replace('deflate', `deflate${engine}`))
    if (JSON.stringify(decodeAll(layer, chunks)) !== JSON.stringify(task.messages)) throw new Error(`${spec} is wrong`)
    return () => {
      const decoder = layer.decoder()
      for (const chunk of chunks) {
        decoder.write(chunk)
        for (const _value of decoder);
      }
      decoder.close()
    }
  }
  return time({ ours: lapOf(''), fflate: lapOf(':engine=fflate') }, task)
}

export async function race(task: PageTask): Promise<PageResult> {
  if (deflateEngine() === 'native') throw new Error('zlib is not hidden')
  const files: PageResult['files'] = []
  for (const file of task.files) {
    const [plain, gzip] = [file.plain, file.gzip].map(fromBase64)
    let ourBytes = 0
    for (const name of Object.keys(INFLATERS)) {
      const packed = await outputOf(DEFLATERS[name](), plain)
      if (name === 'ours') ourBytes = packed.length
      assertSame(`what ${name} deflates`, await outputOf(INFLATERS.native(), packed), plain)
      assertSame(`what ${name} inflates`, await outputOf(INFLATERS[name](), gzip), plain)
    }
    const repeats = Math.ceil(LAP_BYTES / plain.length)
    const inflate = await timeStreams(INFLATERS, gzip, 2 * repeats, task)
    files.push({ inflate, deflate: await timeStreams(DEFLATERS, plain, repeats, task), ourBytes })
  }
  const perMessage = await timeMessages('json,deflate,length-prefix', task)
  return { files, perMessage, streamed: await timeMessages('json,lines,deflate:unfinished=allow', task) }
}
