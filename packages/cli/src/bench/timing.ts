// Timing that repeats on a machine that is doing other things. Whatever else runs can only add to a time, so the
// least time is the true one. A whole pass over the messages is rarely left alone, but a short slice of it often is.

/** One pass over the messages. It yields after each slice, and cuts the same slices every time. */
export type Task = () => Iterator<void>

/** How long a pass takes. */
export interface Timing {
  milliseconds: number
  /** How far estimates from separate rounds lie from each other: half their range, as a share of its middle. */
  spread: number
}

/** How many separate estimates are made. The rounds are dealt out to them in turn. */
const ESTIMATES: number = 5

/** The first round runs cold, so even the slowest input gets a second. */
const MIN_ROUNDS: number = 2

function timePass(task: Task, least: number[], now: () => number): void {
  const pass = task()
  for (let slice = 0, isDone = false; !isDone; slice++) {
    const began = now()
    isDone = pass.next().done === true
    least[slice] = Math.min(least[slice] ?? Infinity, now() - began)
  }
}

function timingOf(estimates: number[][]): Timing {
  const total = (slices: number[]): number => slices.reduce((sum, time) => sum + time)
  const milliseconds = total(estimates[0].map((_time, i) => Math.min(...estimates.map((slices) => slices[i]))))
  const times = estimates.map(total).sort((a, b) => a - b)
  // The slowest estimate says more about the machine than about the task.
  const [low, high] = [times[0], times[Math.max(1, times.length - 2)]]
  return { milliseconds, spread: (high - low) / (high + low) }
}

/** Runs every task once in each round, so that all meet the same machine, until `budget` milliseconds have passed. */
export function timeInRounds(
  tasks: Task[],
  budget: number,
  onRound: (shareDone: number) => void,
  now: () => number = () => performance.now(),
): { timings: Timing[]; rounds: number } {
  /** For each task and estimate, the least time of each slice. */
  const least: number[][][] = tasks.map(() => [])
  const began = now()
  let rounds = 0
  for (; rounds < MIN_ROUNDS || now() - began < budget; rounds++) {
    onRound(Math.min((now() - began) / budget, 1))
    for (const [i, task] of tasks.entries()) {
      least[i][rounds % ESTIMATES] ??= []
      timePass(task, least[i][rounds % ESTIMATES], now)
    }
  }
  return { timings: least.map(timingOf), rounds }
}
