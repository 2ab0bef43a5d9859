// What to try on a capture. Every list is in order of preference, for when several guesses fit equally well.

import { formatOf } from '@wirestack/compression'
import { MAX_MESSAGE_BYTES } from '@wirestack/core'
import { PREFIXES } from '@wirestack/framing'
import { ZSTD } from '../io/plain-text.ts'
import { isAvailable } from '../spec.ts'
import { deviceFramers } from './devices.ts'
import { headerFramers } from './headers.ts'
import type { Guess } from './probe.ts'
import { SELF_EVIDENT } from './score.ts'
import { SUMS } from './sums.ts'
import { type Capture, givesAnything, inflate, run } from './trial.ts'

const TEXT_FRAMERS: string[] = ['json-seq', 'lines', 'lines:cr', 'delimited:0x00']
const FRAMERS: string[] = [
  ...SELF_EVIDENT,
  ...['u32be', 'u32le', 'varint', ...Object.keys(PREFIXES)].map((prefix) => `length-prefix:${prefix}`),
  'grpc',
  'grpc:gzip',
  'grpc:deflate',
  'length-prefix:u32be:offset=4',
  'length-prefix:u32be:adjust=4',
  'length-prefix:u32le:adjust=4',
  'length-prefix:u32be:offset=1:adjust=4',
  ...TEXT_FRAMERS,
  'cobs',
  'slip',
]

/** Wherever `deflate` below a framer reads the same bytes, that is the likelier answer. So these are tried late. */
const COMPRESSED_FRAMERS: string[] = ['deflate-frames', 'deflate-frames:gzip', 'deflate-frames:raw']

/** How much of a stream shows what kind of text it is. */
const START_BYTES: number = 4096

/** How much of a stream is searched for the settings of a device's framing. */
const DEVICE_BYTES: number = 256 << 10

/** The most compressions that are looked for, one inside another. */
const MAX_COMPRESSIONS: number = 4

function compressions(): string[] {
  return ['deflate', 'deflate:gzip', 'deflate:raw', 'zstd', 'brotli'].filter(isAvailable)
}

/** The layer whose header a capture starts with, though no data may follow. Only zlib's usual one is beyond chance. */
export function compressionOf(head: Uint8Array): string | undefined {
  const format = formatOf(head)
  if (format === 'zlib') return head[0] === 0x78 ? 'deflate' : undefined
  return format === 'gzip' ? 'deflate:gzip' : format
}

/** The compressions that could lie directly above the layers `below`, with a lenient option only if they need that. */
function compressionsAbove(below: string, capture: Capture): string[] {
  const guessOf = (layer: string): Guess => ({ inner: '', framer: '', outer: below ? `${layer},${below}` : layer })
  const gives = (layer: string): boolean => givesAnything(guessOf(layer), capture)
  const isSound = (layer: string): boolean =>
    !run(guessOf(layer), capture, (probe) => probe.sizes.total > 256 << 20).fault
  const viable = compressions()
    // These have no header, and would be found inside other compressed data by chance.
    .filter((layer) => !below || (layer !== 'deflate:raw' && layer !== 'brotli'))
    .flatMap((layer) => [layer, ...(layer === 'zstd' ? [ZSTD] : [])].find(gives) ?? [])
  const leniencies = (layer: string): string[] => [
    '',
    ':unfinished=allow',
    ...(layer.includes('gzip') ? [':trailing=padding'] : []),
  ]
  return viable.map(
    (layer) => guessOf(layer + (leniencies(layer).find((option) => isSound(layer + option)) ?? '')).outer,
  )
}

/** What could lie below a framer: nothing, a compression, or several, as in a file that was gzipped twice. */
export function outerLayers(capture: Capture): string[] {
  const levels = [['']]
  for (let i = 0; i < MAX_COMPRESSIONS; i++)
    levels.push(levels[i].flatMap((below) => compressionsAbove(below, capture)))
  return levels.flat()
}

/** What could lie between a codec and a framer: nothing, a compression, a checksum, or both in either order. */
function wrappers(framer: string, outer: string, capture: Capture): string[] {
  const gives = (wrapper: string): boolean => givesAnything({ inner: `bytes,${wrapper}`, framer, outer }, capture)
  const all = { packs: compressions(), sums: SUMS.map(({ layer }) => layer) }
  const packs = [...all.packs, 'deflate:shareContext=true'].filter(gives)
  const sums = all.sums.filter(gives)
  const above = (uppers: string[], lower: string): string[] => uppers.map((upper) => `${upper},${lower}`).filter(gives)
  return [
    '',
    ...packs,
    ...sums,
    ...sums.flatMap((sum) => above(all.packs, sum)),
    ...packs.flatMap((pack) => above(all.sums, pack)),
  ]
}

function* framedGuesses(framers: Iterable<string>, outer: string, capture: Capture): Generator<Guess> {
  for (const framer of framers) {
    if (!givesAnything({ inner: '', framer, outer }, capture)) continue
    const isText = TEXT_FRAMERS.includes(framer)
    for (const wrapper of isText ? [''] : wrappers(framer, outer, capture)) {
      for (const codec of isText ? ['json', 'text'] : ['json', 'cbor', 'text', 'bytes']) {
        yield { inner: wrapper ? `${codec},${wrapper}` : codec, framer, outer }
      }
    }
  }
}

/** `sse` passes over lines that it does not know, so it would find events in any text with a line `data: 1`. */
function eventFramers(start: string, capture: Capture, outer: string): string[] {
  const lines = start.split(/[\r\n]/).slice(0, -1)
  if (lines.length === 0 || !lines.every((line) => /^(data|event|id|retry|)(:|$)/.test(line))) return []
  const text = Buffer.from(inflate(capture, outer, MAX_MESSAGE_BYTES).head).toString('latin1')
  return [/[\r\n]data: ?\[DONE]\s*$/.test(text) ? 'sse:json:until=[DONE]' : 'sse:json', 'sse']
}

/** The stacks that are always tried. */
export function* usualGuesses(capture: Capture, outer: string): Generator<Guess> {
  yield* framedGuesses(new Set(FRAMERS), outer, capture)
  const start = new TextDecoder().decode(inflate(capture, outer, START_BYTES).head.subarray(0, START_BYTES))
  // `json-items` would take the members of the first object in JSON Lines for messages.
  const items = /^{.*}\s*[\r\n]{/.test(start) ? [] : ['json-items']
  for (const framer of ['json-values', ...items, 'cbor-sequence', ...eventFramers(start, capture, outer)])
    yield { inner: '', framer, outer }
  if (outer) yield { inner: '', framer: '', outer }
}

/** The stacks that are tried when no usual one is certain. */
export function* deviceGuesses(capture: Capture, outer: string): Generator<Guess> {
  const stream = inflate(capture, outer, DEVICE_BYTES)
  yield* framedGuesses([...deviceFramers(stream), ...COMPRESSED_FRAMERS], outer, capture)
  for (const framer of headerFramers(stream)) yield { inner: 'bytes', framer, outer, hasHeader: true }
}
