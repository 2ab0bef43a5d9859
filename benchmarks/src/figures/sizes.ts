import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { deflateSync } from 'node:zlib'
import { deflate, encodeAll, json, type Layer, lengthPrefix, stack, trainDictionary } from 'wirestack'
import { withDictionary } from '../contests/short-messages.ts'
import type { Figure } from '../figure.ts'
import { compressing, flushedChunks } from '../flushing.ts'
import { chunksOf, dataset, messagesOf } from '../workloads.ts'

const TRAFFIC: URL = new URL('../../../shared/vectors/traffic/', import.meta.url)

function trafficLines(name: string): string[] {
  return readFileSync(new URL(`${name}.ndjson`, TRAFFIC), 'utf8')
    .trimEnd()
    .split('\n')
}

/** Trains on every second message and scores the others, with plain node:zlib doing the compressing. */
function dictionaryFigure(name: string, messages: Uint8Array[], saving: number): Figure {
  const [training, unseen] = [0, 1].map((parity) => messages.filter((_message, i) => i % 2 === parity))
  const sizeWith = (dictionary?: Uint8Array): number =>
    unseen.reduce((sum, message) => sum + deflateSync(message, { dictionary }).length, 0)
  const joined = Buffer.concat(training)
  const naive = Math.min(sizeWith(joined.subarray(0, 4096)), sizeWith(joined.subarray(-4096)))
  const trained = sizeWith(trainDictionary(training, { size: 4096 }))
  const ratio = (size: number): string => `${(Buffer.concat(unseen).length / size).toFixed(2)}×`
  const saved = 100 * (1 - trained / naive)
  return {
    what: `Output with a trained 4 KiB dictionary against a naive one, ${name}`,
    value: `${saved.toFixed(1)}% smaller (ratio ${ratio(trained)}; naive ${ratio(naive)}; none ${ratio(sizeWith())})`,
    target: `${saving}% smaller`,
    isMet: saved >= saving,
  }
}

export function dictionaries(): Figure[] {
  const figures = (['small', 'medium'] as const).map((workload) =>
    dictionaryFigure(workload, encodeAll(json(), messagesOf(workload)), 0),
  )
  if (!existsSync(TRAFFIC))
    return [...figures, { what: 'Trained dictionary, traffic', value: 'not measured: the vectors are missing' }]
  const lines = ['requests', 'responses'].flatMap(trafficLines)
  const traffic = lines.map((line) => Buffer.from(line)).filter((message) => message.length < 2048)
  return [...figures, dictionaryFigure('Ethereum JSON-RPC traffic under 2 KiB', traffic, 30)]
}

/** The default's bytes over those of zlib at level 6, in each mode, with a flush for each message. */
function bytesFigure(name: string, messages: unknown[]): Figure {
  const { values, dictionary } = withDictionary(messages)
  const modes: [mode: string, layer: (engine?: 'native') => Layer, values: unknown[]][] = [
    ['per message', (engine) => stack(json(), deflate({ engine }), lengthPrefix()), messages],
    ['with a dictionary', (engine) => compressing(dictionary, engine), values],
    ['in stream mode', (engine) => compressing(undefined, engine), messages],
  ]
  const ratios = modes.map(([_mode, layer, values]) => {
    const [ours, theirs] = [layer(), layer('native')].map((each) => Buffer.concat(flushedChunks(each, values)).length)
    return ours / theirs
  })
  return {
    what: `Bytes out over zlib's, ${name}`,
    value: ratios.map((ratio, i) => `${ratio.toFixed(3)} ${modes[i][0]}`).join(', '),
    target: 'at most 1.05',
    isMet: Math.max(...ratios) <= 1.05,
  }
}

/** The same ratio for text in the longest pieces that the short-message writer takes, which is its worst case. */
function piecesFigure(name: string, text: Buffer): Figure {
  const dictionary = text.subarray(0, 32768)
  const pieces = chunksOf(text.subarray(dictionary.length), 1024)
  const layers: ((engine?: 'native') => Layer)[] = [
    (engine) => stack(deflate({ dictionary, engine }), lengthPrefix()),
    (engine) => deflate({ engine }),
  ]
  const [alone, streamed] = layers.map((layer) => {
    const [ours, theirs] = [layer(), layer('native')].map((each) => Buffer.concat(flushedChunks(each, pieces)).length)
    return (ours / theirs).toFixed(3)
  })
  return {
    what: `Bytes out over zlib's, ${name} in pieces of 1 KiB`,
    value: `${alone} with its first 32 KiB as a dictionary, ${streamed} in stream mode`,
  }
}

function guides(): Buffer {
  const folder = new URL('../../docs/guides/', import.meta.url)
  return Buffer.concat(readdirSync(folder).map((page) => readFileSync(new URL(page, folder))))
}

export function bytesOut(): Figure[] {
  const traffic = ['requests', 'responses'].map((name): Figure => {
    const what = `Ethereum JSON-RPC ${name}`
    if (!existsSync(TRAFFIC)) return { what: `Bytes out, ${what}`, value: 'not measured: the vectors are missing' }
    return bytesFigure(
      what,
      trafficLines(name).map((line) => JSON.parse(line)),
    )
  })
  return [
    ...(['small', 'medium'] as const).map((workload) => bytesFigure(workload, messagesOf(workload))),
    ...traffic,
    piecesFigure('our guides', guides()),
    piecesFigure('birdstrikes.csv', dataset('birdstrikes.csv')),
  ]
}
