// The runtime's thread pool, which also serves files and DNS. All streams together leave one of its threads free.

import { builtin } from '@wirestack/core'
import { Semaphore } from './semaphore.ts'

const LIBUV_THREADS: number = 4

let permits: Semaphore | undefined

/** How many threads of the pool our jobs may take. Browsers and edge runtimes have no pool. */
export function usableThreads(): number {
  if (!globalThis.process?.versions?.uv) return 0
  // Deno would ask the user's permission to read the variable, which means nothing to it.
  const size = 'Deno' in globalThis ? undefined : globalThis.process.env.UV_THREADPOOL_SIZE
  return size === undefined ? LIBUV_THREADS - 1 : Math.max(Number.parseInt(size, 10) - 1, 0) || 0
}

/** The permits to take those threads. */
export function poolPermits(): Semaphore {
  permits ??= new Semaphore(Math.max(usableThreads(), 1))
  return permits
}

/** One more than the cores, so that no core idles while a finished job waits for the main thread to start the next. */
export function spareThreads(): number {
  return (builtin<typeof import('node:os')>('os')?.availableParallelism() ?? 1) + 1
}
