// The everyday jobs, on files of about 30 MB.

import { spawn, spawnSync } from 'node:child_process'
import { createReadStream } from 'node:fs'
import { createInterface } from 'node:readline'
import type { Duplex, Readable } from 'node:stream'
import { createGunzip, createGzip, gunzipSync, gzipSync } from 'node:zlib'
import split2 from 'split2'
import { decode, type EncodeOptions, type Layer, parseStack } from 'wirestack'
import { createDecodeStream, createEncodeStream } from 'wirestack/node'
import type { Contest, Contestant, Field, Receive } from '../contest.ts'
import { CLI, fileOfMessages, jsonLines, temporaryFile } from '../files.ts'
import { readAll, writeAll } from '../streams.ts'
import { countWireBytes } from '../wire-bytes.ts'
import { CHUNK_BYTES } from '../workloads.ts'
import { batches, THREADS } from './bursts.ts'

const GZIP: Layer = parseStack('deflate:gzip')
const JSONL: Layer = parseStack('json,lines')
const JSONL_GZIP: Layer = parseStack('json,lines,deflate:gzip')

/** A field whose contestants each give the gzip of `expected`. */
function compressing(expected: Buffer, ours: () => Readable, peer: string, theirs: () => Readable): Field {
  const entrant =
    (start: () => Readable): Contestant =>
    async (receive) => {
      const chunks: Buffer[] = []
      await readAll(start(), (chunk) => chunks.push(chunk as Buffer))
      countWireBytes(chunks.reduce((sum, chunk) => sum + chunk.length, 0))
      receive(chunks)
    }
  return {
    ours: entrant(ours),
    peers: { [peer]: entrant(theirs) },
    expected,
    outputs: 1,
    decode: ([chunks]: Buffer[][]) => [gunzipSync(Buffer.concat(chunks))],
  }
}

function fed(stream: Duplex, items: Iterable<unknown>): Readable {
  void writeAll(stream, items)
  return stream
}

function outputOf(command: string, ...args: string[]): Readable {
  return spawn(command, args, { stdio: ['ignore', 'pipe', 'inherit'] }).stdout
}

type Reader = (file: Readable, receive: Receive) => Promise<unknown>

function reading(pack: (text: Buffer) => Buffer, ours: Reader, peers: Record<string, Reader>): Field {
  const expected = fileOfMessages()
  const path = temporaryFile(pack(jsonLines(expected)))
  const entrant =
    (read: Reader): Contestant =>
    (receive) =>
      read(createReadStream(path), receive)
  return {
    ours: entrant(ours),
    peers: Object.fromEntries(Object.entries(peers).map(([name, read]) => [name, entrant(read)])),
    expected,
  }
}

function decoding(layer: Layer): Reader {
  return async (file, receive) => {
    for await (const value of decode(layer, file)) receive(value)
  }
}

async function readLines(input: Readable, receive: Receive): Promise<void> {
  for await (const line of createInterface({ input, crlfDelay: Infinity })) receive(JSON.parse(line))
}

function gzipping(options?: EncodeOptions): Field {
  const text = jsonLines(fileOfMessages())
  const path = temporaryFile(text)
  const through = (create: () => Duplex) => (): Readable => createReadStream(path).pipe(create())
  const ours = through(() => createEncodeStream(GZIP, options))
  return compressing(text, ours, 'zlib.createGzip', through(createGzip))
}

function writingJsonLines(options?: EncodeOptions): Field {
  const values = fileOfMessages()
  return compressing(
    jsonLines(values),
    () => fed(createEncodeStream(JSONL_GZIP, options), values),
    'text in batches of 64 KiB into zlib.createGzip',
    () => fed(createGzip(), batches(values, CHUNK_BYTES)),
  )
}

export const FILES: Contest[] = [
  { work: 'gzip a file, Node Transform', prepare: gzipping },
  {
    work: 'gzip a file, Node Transform, with threads',
    target: 1.5,
    bytesTarget: 1.005,
    prepare: () => gzipping(THREADS),
  },
  {
    work: 'gzip a file of 300 MB, wirestack encode',
    target: 0.9,
    obstacle: () => (spawnSync('pigz', ['--version']).error ? 'pigz is not installed' : undefined),
    prepare() {
      const text = jsonLines(fileOfMessages())
      const path = temporaryFile(text, 10)
      const ours = (): Readable => outputOf(process.execPath, CLI, 'encode', 'deflate:gzip', path)
      const theirs = (): Readable => outputOf('pigz', '-p2', '-c', path)
      return { ...compressing(Buffer.concat(Array(10).fill(text)), ours, 'pigz -p2', theirs), isInChildren: true }
    },
  },
  { work: 'Write a .jsonl.gz file, small, Node Transform', prepare: writingJsonLines },
  {
    work: 'Write a .jsonl.gz file, small, Node Transform, with threads',
    target: 1.3,
    prepare: () => writingJsonLines(THREADS),
  },
  {
    work: 'Read a .jsonl file, small, decode()',
    target: 1,
    prepare: () => reading((text) => text, decoding(JSONL), { 'readline with JSON.parse': readLines }),
  },
  {
    work: 'Read a .jsonl file, small, Node Transform',
    target: 1.05,
    prepare: () =>
      reading(
        (text) => text,
        (file, receive) => readAll(file.pipe(createDecodeStream(JSONL)), receive),
        { 'split2 with JSON.parse': (file, receive) => readAll(file.pipe(split2(JSON.parse)), receive) },
      ),
  },
  {
    work: 'Read a .jsonl.gz file, small, decode()',
    target: 1,
    prepare: () =>
      reading(gzipSync, decoding(JSONL_GZIP), {
        'zlib.createGunzip with readline': (file, receive) => readLines(file.pipe(createGunzip()), receive),
      }),
  },
]
