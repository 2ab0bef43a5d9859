// Each way to join the streams of a chain. One takes the library, the direction, the parts in the order of the flow,
// the options and the input, and calls `receive` with each output.

import { compose, PassThrough, Readable, Writable } from 'node:stream'
import { pipeline } from 'node:stream/promises'

const objects = () => new PassThrough({ objectMode: true })

function nodeStreams({ library, direction, parts, options, input, receive }) {
  const { NULL, createEncodeStream, createDecodeStream } = library
  const create = direction === 'encode' ? createEncodeStream : createDecodeStream
  const write = (item, _encoding, done) => void receive(item === NULL ? null : item).then(done)
  return {
    source: Readable.from(input.map((item) => (item === null ? NULL : item))),
    streams: parts.map((part) => create(part, options)),
    sink: new Writable({ objectMode: true, highWaterMark: 1, write }),
  }
}

function through(between) {
  return (chain) => {
    const { source, streams, sink } = nodeStreams(chain)
    return pipeline(source, ...streams.flatMap((stream, i) => (i > 0 ? [between(), stream] : stream)), sink)
  }
}

function webStreamOf(items) {
  const iterator = passOn(items)
  const pull = (controller) =>
    iterator.next().then(({ done, value }) => (done ? controller.close() : controller.enqueue(value)))
  return new ReadableStream({ pull, cancel: () => void iterator.return().catch(() => {}) }, { highWaterMark: 0 })
}

async function* passOn(items) {
  yield* items
}

/** Each turns what a stream reads into what it gives. */
const STAGES = {
  web({ library, direction, options }, part, source) {
    const pair = direction === 'encode' ? new library.EncodeStream(part) : new library.DecodeStream(part, options)
    return (source instanceof ReadableStream ? source : webStreamOf(source)).pipeThrough(pair)
  },
  iterable: ({ library, direction, options }, part, source) => library[direction](part, source, options),
}

function nested(stages, between = (source) => source) {
  return async (chain) => {
    const add = (source, part, i) => STAGES[stages[i % stages.length]](chain, part, i > 0 ? between(source) : source)
    for await (const item of chain.parts.reduce(add, chain.input)) await chain.receive(item)
  }
}

/** Our Transforms, joined straight to each other. */
export const DIRECT = {
  pipeline(chain) {
    const { source, streams, sink } = nodeStreams(chain)
    return pipeline(source, ...streams, sink)
  },
  pipe(chain) {
    const { source, streams, sink } = nodeStreams(chain)
    return new Promise((resolve, reject) => {
      const join = (from, to) => from.pipe(to.on('error', reject))
      ;[...streams, sink].reduce(join, source).on('finish', resolve)
    }).finally(() => streams.map((stream) => stream.destroy()))
  },
  'stream.compose'(chain) {
    const { source, streams, sink } = nodeStreams(chain)
    return pipeline(source, compose(...streams), sink)
  },
}

/** Streams that cannot see each other. */
export const INDIRECT = {
  'a PassThrough of objects': through(objects),
  'a PassThrough of bytes': through(() => new PassThrough()),
  'readable.compose'(chain) {
    const { source, streams, sink } = nodeStreams(chain)
    return pipeline(
      streams.reduce((from, to) => from.compose(to), source),
      sink,
    )
  },
  pipeThrough: nested(['web']),
  'a TransformStream': nested(['web'], (source) => source.pipeThrough(new TransformStream())),
  'nested iterables': nested(['iterable']),
  'a generator': nested(['iterable'], passOn),
  'Web streams and iterables in turn': nested(['web', 'iterable']),
}

/** At a fault, these drop the good values in a buffer that the runtime has added. */
export const LOSSY = ['stream.compose', 'readable.compose']
