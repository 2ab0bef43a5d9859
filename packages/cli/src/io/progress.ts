import { fileStats, isStdin } from './input.ts'
import { interruptible } from './interrupt.ts'
import { mayReachTerminal } from './pipeline-end.ts'
import { clockTime, counted, roughSize } from './quantities.ts'
import { clearStatus, showStatus, statusColumns } from './status-line.ts'
import type { Tally } from './tally.ts'

/** Work that is over by then shows nothing. */
const QUIET_MS: number = 1000
const REDRAW_MS: number = 200

const MIN_BAR: number = 10
const MAX_BAR: number = 40

/** The line for some work after `seconds`: a bar if the input's `size` is known, and otherwise counts. */
export function progressLine(tally: Tally, size: number | undefined, seconds: number, columns: number): string {
  const rate = `${roughSize(tally.bytes / seconds)}/s`
  // Some terminals wrap as soon as the last column is filled.
  const width = columns - 1
  if (!size) {
    const messages = tally.messages > 0 ? [counted(tally.messages, 'message')] : []
    return [`${roughSize(tally.bytes)} read`, ...messages, rate, clockTime(seconds)].join('  ').slice(0, width)
  }
  const share = Math.min(1, Math.max(tally.bytes / size, tally.share))
  const left = share > 0 ? clockTime((seconds * (1 - share)) / share) : '-:--'
  const percent = `${Math.floor(share * 100)}%`.padStart(4)
  const figures = `${percent} of ${roughSize(size)}  ${rate.padStart(9)}  ${left.padStart(5)} left`
  const length = Math.min(MAX_BAR, width - figures.length - 1)
  if (length < MIN_BAR) return figures.slice(0, width)
  return `${'█'.repeat(Math.floor(share * length)).padEnd(length, '░')} ${figures}`
}

/**
 * Runs `work` on `file`, and shows its progress if someone is watching. The work only adds to the tally, and a timer
 * does the rest. `usesStdout` says that it prints as it goes, which progress must not mix with.
 */
export async function withProgress<T>(
  file: string | undefined,
  usesStdout: boolean,
  work: (tally: Tally) => Promise<T>,
): Promise<T> {
  const tally: Tally = { bytes: 0, messages: 0, share: 0 }
  const isTyped = isStdin(file) && process.stdin.isTTY
  if (!process.stderr.isTTY || process.env.TERM === 'dumb' || isTyped) return work(tally)

  const size = fileStats(file)?.size
  const began = performance.now()
  function draw(): void {
    showStatus(progressLine(tally, size, (performance.now() - began) / 1000, statusColumns()))
    timer = setTimeout(draw, REDRAW_MS)
  }
  let timer = setTimeout(() => {
    if (!(usesStdout && mayReachTerminal())) draw()
  }, QUIET_MS)
  process.once('exit', clearStatus)
  try {
    return await interruptible(() => work(tally), clearStatus)
  } finally {
    clearTimeout(timer)
    clearStatus()
  }
}
