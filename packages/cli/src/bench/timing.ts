// Typical times that repeat on a machine that is doing other things. tinybench times each pass whole, so garbage
// collection counts. The tasks take turns, and the median of a task's rounds leaves out the unlucky ones.

import { Bench, type Statistics, type Task } from 'tinybench'

/** How long a pass takes. */
export interface Timing {
  milliseconds: number
  /** How far estimates from separate rounds lie from each other: half their range, as a share of its middle. */
  spread: number
}

/** Two clocks, in milliseconds. */
export interface Clocks {
  wall(): number
  /** The time for which the process has been running on any core, where that can be read finely enough. */
  processor?: (() => number) | undefined
}

/** How many separate estimates are made. The rounds are dealt out to them in turn. */
const ESTIMATES: number = 5

/** The first round runs cold, so even the slowest input gets a second. */
const MIN_ROUNDS: number = 2

function processorTime(): number {
  const { user, system } = process.cpuUsage()
  return (user + system) / 1000
}

/** Windows counts processor time in ticks of 16 ms, which is longer than most passes. */
const CLOCKS: Clocks = {
  wall: () => performance.now(),
  processor: process.platform === 'win32' ? undefined : processorTime,
}

/** Of two in the middle it takes the lower, since whatever else runs can only add to a time. */
function median(times: number[]): number {
  return times.toSorted((a, b) => a - b)[(times.length - 1) >> 1]
}

function latencyOf(task: Task): Statistics {
  task.reset()
  const { result } = task.runSync()
  if (result.state !== 'completed') throw new Error(`timing ended as ${result.state}`)
  return result.latency
}

function taskOf(work: () => void, iterations: number, now: () => number, beforeEach?: () => void): Task {
  const bench = new Bench({ iterations, time: 0, warmup: false, throws: true, now })
  return bench.add('work', work, { async: false, beforeEach }).tasks[0]
}

/** A pass that took longer than the process ran has waited for a core, which says nothing of the task. */
function timePass(task: Task, { processor }: Clocks): number {
  const began = processor?.() ?? 0
  const { mean } = latencyOf(task)
  return Math.min(mean, (processor && processor() - began) || Infinity)
}

/**
 * Each task's median time, with every round brought to the machine's typical pace. On a machine that is fast for half
 * the rounds and slow for the rest, plain medians would take some tasks from one half and some from the other.
 */
function typicalTimes(times: number[][]): number[] {
  const medians = times.map(median)
  const paces = times[0].map((_time, round) => median(times.map((list, i) => list[round] / medians[i])))
  return times.map((list) => median(paces) * median(list.map((time, round) => time / paces[round])))
}

function spreadOf(times: number[]): number {
  const estimates = Array.from({ length: Math.min(ESTIMATES, times.length) }, (_, i) =>
    median(times.filter((_time, round) => round % ESTIMATES === i)),
  ).sort((a, b) => a - b)
  // The slowest estimate says more about the machine than about the task.
  const [low, high] = [estimates[0], estimates[Math.max(1, estimates.length - 2)]]
  return (high - low) / (high + low)
}

/** Runs every pass once in each round, so that all meet the same machine, until `budget` milliseconds have passed. */
export function timeInRounds(
  passes: (() => void)[],
  budget: number,
  onRound: (shareDone: number) => void,
  clocks: Clocks = CLOCKS,
): { timings: Timing[]; rounds: number } {
  const { wall } = clocks
  const tasks = passes.map((pass) => taskOf(pass, 1, wall))
  const times: number[][] = tasks.map(() => [])
  const began = wall()
  let rounds = 0
  for (; rounds < MIN_ROUNDS || wall() - began < budget; rounds++) {
    onRound(Math.min((wall() - began) / budget, 1))
    for (const [i, task] of tasks.entries()) times[i].push(timePass(task, clocks))
  }
  const timings = typicalTimes(times).map((milliseconds, i) => ({ milliseconds, spread: spreadOf(times[i]) }))
  return { timings, rounds }
}

/** The milliseconds within which 99 in 100 of `count` steps finish. Taking the next from `steps` is not timed. */
export function percentile99(
  steps: Iterator<() => void, never>,
  count: number,
  now: () => number = CLOCKS.wall,
): number {
  let step: () => void
  function prepare(): void {
    step = steps.next().value
  }
  return latencyOf(taskOf(() => step(), count, now, prepare)).p99
}
