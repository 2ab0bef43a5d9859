import { deepStrictEqual, equal, ok } from 'node:assert/strict'
import { Bench } from 'tinybench'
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
  /** How many outputs a contestant gives, if that is not one for each expected item or byte. */
  outputs?: number
  /** True if the work is done by other processes, whose processor time we do not see. */
  isInChildren?: boolean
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

/** Adds the contestant as a task of one iteration, and gives the list to which each of its runs adds a lap. */
function enter(bench: Bench, name: string, contestant: Contestant, { expected, outputs }: Field): Lap[] {
  const laps: Lap[] = []
  let count = 0
  let usage: NodeJS.CpuUsage
  const countsItems = Array.isArray(expected) || outputs !== undefined
  const receive: Receive = countsItems ? () => count++ : (chunk) => (count += (chunk as Buffer).length)
  bench.add(name, async () => void (await contestant(receive)), {
    async: true,
    beforeEach() {
      count = 0
      usage = process.cpuUsage()
    },
    afterEach() {
      usage = process.cpuUsage(usage)
      equal(count, outputs ?? expected.length)
    },
  })
  bench.getTask(name)?.addEventListener('complete', ({ task }) => {
    ok(task.result.state === 'completed')
    laps.push({ wall: task.result.latency.mean, processor: (usage.user + usage.system) / 1000 })
  })
  return laps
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
  // A run of tinybench times one lap, so that the contestants can take turns.
  const bench = new Bench({ iterations: 1, time: 0, warmup: false, throws: true })
  const allLaps = contestants.map((contestant, i) => enter(bench, names[i], contestant, field))
  const bytes: number[] = []
  for (const contestant of contestants) bytes.push(await check(contestant, field))

  const start = performance.now()
  for (let round = 0; round < WARM_UP_ROUNDS + MIN_ROUNDS || performance.now() - start < MIN_MS; round++) {
    bench.reset()
    for (let turn = 0; turn < contestants.length; turn++) await bench.tasks[(round + turn) % contestants.length].run()
  }

  const laps = allLaps.map((list) => list.slice(WARM_UP_ROUNDS))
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
    processorRatio: field.isInChildren ? undefined : compare(amount, processor[0], processor[peer]).ratio,
    wireBytes: bytes[0] > 0 && bytes[peer] > 0 ? [bytes[0], bytes[peer]] : undefined,
  }
}
