import { fstatSync, readdirSync, readlinkSync } from 'node:fs'

/** What a process has open as `fd`, such as `pipe:[1234]` or `/dev/pts/0`. Only Linux tells, and only its owner. */
function openedAs(pid: string, fd: number): string | undefined {
  try {
    return readlinkSync(`/proc/${pid}/fd/${fd}`)
  } catch {
    return undefined
  }
}

/**
 * False if standard output is sure not to show on a terminal, by itself or through programs such as `jq` and `less`.
 * Where the pipeline cannot be followed to its end, it may.
 */
export function mayReachTerminal(): boolean {
  if (process.stdout.isTTY) return true
  if (!fstatSync(process.stdout.fd).isFIFO()) return false
  const ownPipe = openedAs('self', 1)
  if (!ownPipe) return true
  const pids = readdirSync('/proc').filter((name) => /^\d+$/.test(name))
  const outputs = new Set<string | undefined>([ownPipe])
  for (const output of outputs) {
    if (output === undefined || /^\/dev\/(pts|tty|console)/.test(output)) return true
    if (output.startsWith('pipe:'))
      for (const pid of pids) if (openedAs(pid, 0) === output) outputs.add(openedAs(pid, 1))
  }
  return false
}
