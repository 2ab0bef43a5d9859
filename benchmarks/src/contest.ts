import { deepStrictEqual, equal } from 'node:assert/strict'
import { takeWireBytes } from './wire-bytes.ts'

export type Receive = (item: unknown) => void

/** Does the whole of the work once, and passes each output to `receive`. */
export type Contestant = (receive: Receive) => unknown

/** One piece of work, ready to be timed. */
export interface Field {
  ours: Contestant
  /** The ratio is taken against the fastest of these. */
  peers: Record<string, Contestant>
  /** What every contestant must give. Bytes are compared joined, and their throughput is in megabytes. */
  expected: unknown[] | Buffer
  /** Turns an output into the form of `expected`, outside the timing. */
  normalise?: (item: never) => unknown
  /** For contestants that give encoded bytes: turns all the outputs of one into `expected`, outside the timing. */
  decode?: (outputs: never[]) => unknown[]
}

/** What we aim for in a row. Goals show in the terminal, and never in the manual. */
export interface Goal {
  /** The least ratio in wall time. A row without one is only reported. */
  target?: number
  /** A ratio in processor time that will do instead, against a peer that uses a second core. */
  processorTarget?: number
  /** The most bytes on the wire, over the peer's. */
  bytesTarget?: number
}

/** One row of the results. */
export interface Contest extends Goal {
  work: string
  /** Says why the row cannot run here, if it cannot. */
  obstacle?(): string | undefined
  prepare(): Field
}

export interface Standing extends Goal {
  work: string
  peer: string
  unit: 'msg/s' | 'MB/s' | 'imports/s'
  ours: number
  theirs: number
  /** The median of the rounds' ratios, and their quartiles. */
  ratio: number
  spread: [number, number]
  /** The same median in processor time, which counts every thread. */
  processorRatio?: number
  /** Our bytes on the wire and the peer's, where both were counted. */
  wireBytes?: [number, number]
}

/** One turn of one contestant, in milliseconds. */
interface Lap {
  wall: number
  processor: number
}

export const WARM_UP_ROUNDS: number = 3
export const MIN_ROUNDS: number = 11
const MIN_MS: number = 4000

export function quantile(values: number[], fraction: number): number {
  return values.toSorted((a, b) => a - b)[Math.round((values.length - 1) * fraction)]
}

/** Compares the contestant's whole output with what is expected, and gives its bytes on the wire. */
async function check(contestant: Contestant, { expected, normalise = (item) => item, decode }: Field): Promise<number> {
  const outputs: unknown[] = []
  takeWireBytes()
  await contestant((item) => outputs.push(normalise(item as never)))
  const items = decode ? decode(outputs as never[]) : outputs
  deepStrictEqual(Array.isArray(expected) ? items : Buffer.concat(items as Buffer[]), expected)
  return takeWireBytes()
}

async function time(contestant: Contestant, { expected }: Field): Promise<Lap> {
  let count = 0
  const receive: Receive = Array.isArray(expected) ? () => count++ : (chunk) => (count += (chunk as Buffer).length)
  const usage = process.cpuUsage()
  const start = performance.now()
  await contestant(receive)
  const wall = performance.now() - start
  const { user, system } = process.cpuUsage(usage)
  equal(count, expected.length)
  return { wall, processor: (user + system) / 1000 }
}

/** Our rate and the peer's for `amount` of work, from the milliseconds that each took in the same rounds. */
export function compare(
  amount: number,
  ours: number[],
  theirs: number[],
): Pick<Standing, 'ours' | 'theirs' | 'ratio' | 'spread'> {
  const ratios = ours.map((elapsed, round) => theirs[round] / elapsed)
  return {
    ours: (1000 * amount) / quantile(ours, 0.5),
    theirs: (1000 * amount) / quantile(theirs, 0.5),
    ratio: quantile(ratios, 0.5),
    spread: [quantile(ratios, 0.25), quantile(ratios, 0.75)],
  }
}

/** Checks every contestant's whole output, then times them in turn, in an order that rotates from round to round. */
export async function hold({ prepare, obstacle: _obstacle, ...row }: Contest): Promise<Standing> {
  const field = prepare()
  const names = ['wirestack', ...Object.keys(field.peers)]
  const contestants = [field.ours, ...Object.values(field.peers)]
  const laps: Lap[][] = contestants.map(() => [])
  const bytes: number[] = []
  for (const contestant of contestants) bytes.push(await check(contestant, field))

  const start = performance.now()
  for (let round = 0; laps[0].length < MIN_ROUNDS || performance.now() - start < MIN_MS; round++) {
    for (let turn = 0; turn < contestants.length; turn++) {
      const i = (round + turn) % contestants.length
      const lap = await time(contestants[i], field)
      if (round >= WARM_UP_ROUNDS) laps[i].push(lap)
    }
  }

  const wall = laps.map((list) => list.map((lap) => lap.wall))
  const processor = laps.map((list) => list.map((lap) => lap.processor))
  const medians = wall.map((list) => quantile(list, 0.5))
  const peer = medians.indexOf(Math.min(...medians.slice(1)), 1)
  const amount = field.expected.length / (Array.isArray(field.expected) ? 1 : 1e6)
  return {
    ...row,
    peer: names[peer],
    unit: Array.isArray(field.expected) ? 'msg/s' : 'MB/s',
    ...compare(amount, wall[0], wall[peer]),
    processorRatio: compare(amount, processor[0], processor[peer]).ratio,
    wireBytes: bytes[0] > 0 && bytes[peer] > 0 ? [bytes[0], bytes[peer]] : undefined,
  }
}
