import { deepStrictEqual, equal } from 'node:assert/strict'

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
}

/** One row of the results. */
export interface Contest {
  work: string
  target: number
  prepare(): Field
}

export interface Standing {
  work: string
  target: number
  peer: string
  unit: 'msg/s' | 'MB/s'
  ours: number
  theirs: number
  /** The median of the rounds' ratios, and their quartiles. */
  ratio: number
  spread: [number, number]
}

const WARM_UP_ROUNDS: number = 3
const MIN_ROUNDS: number = 11
const MIN_MS: number = 4000

export function quantile(values: number[], fraction: number): number {
  return values.toSorted((a, b) => a - b)[Math.round((values.length - 1) * fraction)]
}

async function check(contestant: Contestant, { expected, normalise = (item) => item }: Field): Promise<void> {
  const items: unknown[] = []
  await contestant((item) => items.push(normalise(item as never)))
  deepStrictEqual(Array.isArray(expected) ? items : Buffer.concat(items as Buffer[]), expected)
}

async function time(contestant: Contestant, { expected }: Field): Promise<number> {
  let count = 0
  const receive: Receive = Array.isArray(expected) ? () => count++ : (chunk) => (count += (chunk as Buffer).length)
  const start = performance.now()
  await contestant(receive)
  const elapsed = performance.now() - start
  equal(count, expected.length)
  return elapsed
}

/** Checks every contestant's whole output, then times them in turn, in an order that rotates from round to round. */
export async function hold({ work, target, prepare }: Contest): Promise<Standing> {
  const field = prepare()
  const names = ['wirestack', ...Object.keys(field.peers)]
  const contestants = [field.ours, ...Object.values(field.peers)]
  const times: number[][] = contestants.map(() => [])
  for (const contestant of contestants) await check(contestant, field)

  const start = performance.now()
  for (let round = 0; times[0].length < MIN_ROUNDS || performance.now() - start < MIN_MS; round++) {
    for (let turn = 0; turn < contestants.length; turn++) {
      const i = (round + turn) % contestants.length
      const elapsed = await time(contestants[i], field)
      if (round >= WARM_UP_ROUNDS) times[i].push(elapsed)
    }
  }

  const medians = times.map((list) => quantile(list, 0.5))
  const peer = medians.indexOf(Math.min(...medians.slice(1)), 1)
  const ratios = times[0].map((ours, round) => times[peer][round] / ours)
  const amount = Array.isArray(field.expected) ? field.expected.length * 1000 : field.expected.length / 1000
  return {
    work,
    target,
    peer: names[peer],
    unit: Array.isArray(field.expected) ? 'msg/s' : 'MB/s',
    ours: amount / medians[0],
    theirs: amount / medians[peer],
    ratio: quantile(ratios, 0.5),
    spread: [quantile(ratios, 0.25), quantile(ratios, 0.75)],
  }
}
