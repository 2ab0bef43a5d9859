import { type ChildProcess, fork } from 'node:child_process'
import { once } from 'node:events'
import { fileURLToPath } from 'node:url'

/** A measurement that has no peer. */
export interface Figure {
  what: string
  value: string
  target?: string
  isMet?: boolean
}

/** Starts the far end of a job in another process. It must exit when this one disconnects, and if it fails, so does this one. */
export function forkJob(job: string, ...args: string[]): ChildProcess {
  const child = fork(fileURLToPath(import.meta.url), ['--job', job, ...args])
  return child.on('exit', (code) => code === 0 || process.exit(1))
}

/** Runs one named job in a process of its own, so that no job warms up, or fills the heap of, another. */
export async function inChild<T>(job: string): Promise<T> {
  const child = fork(fileURLToPath(import.meta.url), ['--job', job], { execArgv: ['--expose-gc'], timeout: 600_000 })
  let result: T | undefined
  child.on('message', (message) => {
    result = message as T
  })
  const [code] = await once(child, 'close')
  if (code !== 0) throw new Error(`"${job}" failed`)
  return result as T
}
