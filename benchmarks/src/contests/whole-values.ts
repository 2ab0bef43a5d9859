// One value at a time, as a cache does it: a new call for each value, and a layer that is made once.

import { gunzipSync, gzipSync } from 'node:zlib'
import { decodeOne, deflate, encodeOne } from 'wirestack'
import { type Contest, type Contestant, compare, MIN_ROUNDS, type Standing, WARM_UP_ROUNDS } from '../contest.ts'
import { jsonLines } from '../files.ts'
import { inChromiumPage } from '../hosts.ts'
import type { Times } from '../in-page.ts'
import { countWireBytes } from '../wire-bytes.ts'
import { messagesOf, type Workload } from '../workloads.ts'
import type { PageTask } from './whole-values-page.ts'

type Size = Workload | '30 MB'

const HUGE_BYTES: number = 30e6
const GZIP: ReturnType<typeof deflate> = deflate({ format: 'gzip' })

/** The values of a workload as bytes. */
function valuesOf(size: Size): Buffer[] {
  if (size === '30 MB') return [Buffer.alloc(HUGE_BYTES, jsonLines(messagesOf('small')))]
  return messagesOf(size)
    .slice(0, 4000)
    .map((message) => Buffer.from(JSON.stringify(message)))
}

function each(inputs: Uint8Array[], work: (input: Uint8Array) => Uint8Array): Contestant {
  return (receive) => {
    for (const input of inputs) receive(work(input))
  }
}

function counted(bytes: Uint8Array): Uint8Array {
  countWireBytes(bytes.length)
  return bytes
}

function decoding(size: Size, target: number): Contest {
  return {
    work: `decodeOne of gzip, ${size}`,
    target,
    prepare() {
      const values = valuesOf(size)
      const inputs = values.map((value) => gzipSync(value))
      return {
        ours: each(inputs, (input) => decodeOne(GZIP, input)),
        peers: { 'zlib.gunzipSync': each(inputs, (input) => gunzipSync(input)) },
        expected: size === '30 MB' ? values[0] : values,
        normalise: (bytes: Uint8Array) => Buffer.from(bytes),
      }
    },
  }
}

function encoding(size: Size, target: number): Contest {
  return {
    work: `encodeOne as gzip, ${size}`,
    target,
    prepare() {
      const expected = valuesOf(size)
      return {
        ours: each(expected, (value) => counted(encodeOne(GZIP, value))),
        peers: { 'zlib.gzipSync': each(expected, (value) => counted(gzipSync(value))) },
        expected,
        normalise: (bytes: Uint8Array) => gunzipSync(bytes),
      }
    },
  }
}

export const WHOLE_VALUES: Contest[] = [
  decoding('small', 1.1),
  decoding('medium', 1.1),
  decoding('large', 0.9),
  decoding('30 MB', 0.9),
  encoding('small', 1.7),
  encoding('medium', 1.3),
]

function inChromium(direction: PageTask['direction'], size: Size): [string, () => Promise<Standing>] {
  const work = `${direction === 'encode' ? 'encodeOne as' : 'decodeOne of'} gzip, ${size}, in Chromium`
  async function hold(): Promise<Standing> {
    const values = valuesOf(size).map((value): [string, string] => [
      value.toString('base64'),
      gzipSync(value).toString('base64'),
    ])
    const task: PageTask = { direction, values, warmUpRounds: WARM_UP_ROUNDS, rounds: 2 * MIN_ROUNDS }
    const times = await inChromiumPage<Times>('contests/whole-values-page.ts', task)
    const [closest] = ['pako', 'fflate']
      .map((peer) => ({ peer, ...compare(values.length, times.ours, times[peer]) }))
      .sort((a, b) => a.ratio - b.ratio)
    return { work, target: 2, unit: 'msg/s', ...closest }
  }
  return [work, hold]
}

export const WHOLE_VALUES_IN_CHROMIUM: Record<string, () => Promise<Standing>> = Object.fromEntries([
  inChromium('decode', 'small'),
  inChromium('decode', 'medium'),
  inChromium('encode', 'small'),
  inChromium('encode', 'medium'),
])
