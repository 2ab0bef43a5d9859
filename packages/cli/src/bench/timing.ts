// Timing that repeats on a machine that is doing other things. Whatever else runs can only add to a time, so the
// least time is the true one. A whole pass over the messages is rarely left alone, but a short slice of it often is.

/** One pass over the messages. It yields after each slice, and cuts the same slices every time. */
export type Task = () => Iterator<void>

/** How long a pass takes. */
export interface Timing {
  milliseconds: number
  /** How far the separate estimates lie from each other: half their range, as a share of `milliseconds`. */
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
  const times = estimates.map((slices) => slices.reduce((sum, time) => sum + time)).sort((a, b) => a - b)
  const milliseconds = times[(times.length - 1) >> 1]
  // The slowest estimate says more about the machine than about the task.
  const high = times[Math.max(1, times.length - 2)]
  return { milliseconds, spread: (high - times[0]) / 2 / milliseconds }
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
