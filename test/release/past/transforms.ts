// The ways to use Node's Transforms, behind the interface that adapters.ts describes.

import { pipeline, Readable, Writable } from 'node:stream'
import { pulling } from './adapters.ts'
import { feed } from './feed.ts'

/** Joins the streams with `pipe`, and writes to the first. The outcome is the first error of any, or the last's end. */
function byHand(streams, reader) {
  const [first, last] = [streams[0], streams.reduce((from, to) => from.pipe(to))]
  for (const stream of streams) stream.on('error', reader.finish)
  last.on('end', reader.finish)
  return {
    write(input, answer) {
      try {
        return first.write(input, answer)
      } catch (error) {
        // A byte stream refuses what is not bytes by throwing.
        answer(error)
      }
    },
    end: (answer) => void first.end(answer),
    abort: (error) => void first.destroy(error),
    cancel() {
      for (const stream of streams) stream.destroy()
    },
  }
}

function byRead(streams, reader) {
  function read() {
    while (reader.wants) {
      const item = streams.at(-1).read()
      if (item === null) return
      reader.take(item)
    }
  }
  return { ...byHand(streams, reader), read, beforeTurn: read }
}

function byData(streams, reader) {
  const last = streams.at(-1)
  last.pause().on('data', (item) => {
    reader.take(item)
    if (!reader.wants) last.pause()
  })
  return { ...byHand(streams, reader), read: () => void (reader.wants ? last.resume() : last.pause()) }
}

function byIterator(streams, reader) {
  const output = streams.at(-1)[Symbol.asyncIterator]()
  return { ...byHand(streams, reader), read: pulling(reader, () => output.next()) }
}

/** Joins a source and the streams with `pipeline`, and gives the writer's side. */
function fromSource(streams, direction, callback) {
  const { source, ...writer } = feed()
  // In object mode, a byte stream's refusal of a value would be thrown from inside `pipe`, where nobody can catch it.
  const objectMode = streams[0].writableObjectMode || direction === 'decode'
  pipeline(Readable.from(source, { objectMode, highWaterMark: 1 }), ...streams, callback)
  return writer
}

function endingPipeline(streams, reader, direction) {
  const last = streams.at(-1)
  const output = last[Symbol.asyncIterator]()
  const writer = fromSource(streams, direction, (error) => error && reader.finish(error))
  return { ...writer, read: pulling(reader, () => output.next()), cancel: () => void last.destroy() }
}

function intoSink(streams, reader, direction) {
  /** The write that the sink holds until the reader wants it. */
  let held: (() => void) | undefined

  function read() {
    if (!reader.wants || sink.destroyed) return
    const release = held
    held = undefined
    release?.()
  }

  const sink = new Writable({
    objectMode: true,
    highWaterMark: 1,
    write(item, _encoding, callback) {
      held = () => {
        reader.take(item)
        callback()
      }
      read()
    },
  })
  return { ...fromSource([...streams, sink], direction, reader.finish), read, cancel: () => void sink.destroy() }
}

const USES = {
  'read by read()': byRead,
  "read by 'data'": byData,
  'read by for await': byIterator,
  'read at the end of a pipeline': endingPipeline,
  'piped to a sink': intoSink,
}

function adaptersOf(name, split) {
  const adapterOf =
    (use) =>
    ({ build, spec, direction, reader }) => {
      const create = direction === 'encode' ? build.createEncodeStream : build.createDecodeStream
      const streams = split(spec).map((part) => create(build.parseStack(part)))
      return use(direction === 'encode' ? streams : streams.reverse(), reader, direction)
    }
  return Object.fromEntries(Object.entries(USES).map(([how, use]) => [`${name}, ${how}`, adapterOf(use)]))
}

export const TRANSFORMS = adaptersOf('one Transform', (spec) => [spec])
export const CHAINS = adaptersOf('a chain', (spec) => spec.split(','))
