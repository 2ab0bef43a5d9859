import { BATCH_BYTES } from '@wirestack/core'
import { PREFIXES } from '@wirestack/framing'
import { type Guess, Probe } from './probe.ts'
import { SELF_EVIDENT, scoreOf } from './score.ts'

/** The start of a capture. */
export interface Capture {
  head: Uint8Array
  isAll: boolean
}

// Every list is in order of preference, for when several guesses fit equally well.

const COMPRESSIONS: string[] = ['deflate', 'deflate:gzip', 'deflate:raw']
const CHECKSUMS: string[] = ['checksum', 'checksum:crc32c', 'checksum:adler32']

const TEXT_FRAMERS: string[] = ['json-seq', 'lines', 'delimited:0x00']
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
]
const VALUE_FRAMERS: string[] = ['json-values', 'json-items', 'cbor-sequence']

const WRAPPERS: string[] = [
  '',
  ...COMPRESSIONS,
  'deflate:shareContext=true',
  ...CHECKSUMS.flatMap((sum) => [
    sum,
    ...COMPRESSIONS.flatMap((deflate) => [`${deflate},${sum}`, `${sum},${deflate}`]),
  ]),
]

function run(guess: Guess, { head, isAll }: Capture, hasSeenEnough: (probe: Probe) => boolean): Probe {
  const probe = new Probe(guess, hasSeenEnough)
  for (let at = 0; at < head.length && !probe.isStopped; at += BATCH_BYTES)
    probe.feed(head.subarray(at, at + BATCH_BYTES))
  if (isAll) probe.feed(undefined)
  probe.close()
  return probe
}

function isSettled({ good, bad, sizes }: Probe): boolean {
  return bad > good + 3 || good >= 5000 || sizes.total >= 4 << 20
}

function givesAnything(guess: Guess, capture: Capture): boolean {
  const { good, sizes } = run(guess, capture, (probe) => probe.good + probe.sizes.total > 0 || probe.bad > 3)
  return good + sizes.total > 0
}

/** The compressions that could lie below a framer, each of which is tried with no final block only if it needs that. */
function outerLayers(capture: Capture): string[] {
  const viable = COMPRESSIONS.filter((outer) => givesAnything({ inner: '', framer: '', outer }, capture))
  return viable.map((outer) => {
    const faultOf = (spec: string): unknown =>
      run({ inner: '', framer: '', outer: spec }, capture, (probe) => probe.sizes.total > 256 << 20).fault
    return faultOf(outer) && !faultOf(`${outer}:unfinished=allow`) ? `${outer}:unfinished=allow` : outer
  })
}

function* guesses(capture: Capture): Generator<Guess> {
  for (const outer of ['', ...outerLayers(capture)]) {
    for (const framer of new Set(FRAMERS)) {
      if (!givesAnything({ inner: '', framer, outer }, capture)) continue
      const isText = TEXT_FRAMERS.includes(framer)
      for (const wrapper of isText ? [''] : WRAPPERS) {
        if (wrapper && !givesAnything({ inner: `bytes,${wrapper}`, framer, outer }, capture)) continue
        for (const codec of isText ? ['json', 'text'] : ['json', 'cbor', 'text', 'bytes']) {
          yield { inner: wrapper ? `${codec},${wrapper}` : codec, framer, outer }
        }
      }
    }
    for (const framer of VALUE_FRAMERS) yield { inner: '', framer, outer }
    if (outer) yield { inner: '', framer: '', outer }
  }
}

/** The guesses that fit best, in order of preference. */
export function search(capture: Capture): Guess[] {
  const scored = Array.from(guesses(capture), (guess) => ({
    guess,
    score: scoreOf(run(guess, capture, isSettled)),
  })).filter(({ score }) => score[0] > 0)
  const compare = (a: number[], b: number[]): number => {
    const i = a.findIndex((value, at) => value !== b[at])
    return i < 0 ? 0 : b[i] - a[i]
  }
  scored.sort((a, b) => compare(a.score, b.score))
  const best = scored.filter(({ score }) => compare(score, scored[0].score) === 0).map(({ guess }) => guess)
  // An encoding that no message uses is no second reading.
  return best.filter(({ framer }) => !framer.startsWith('grpc:') || !best.some((other) => other.framer === 'grpc'))
}
