// What the runtime tells of its memory.

import { builtin } from '@wirestack/core'

const UNKNOWN_LIMIT: number = 4 * 1024 ** 3

function heapStatistics(): import('node:v8').HeapInfo | undefined {
  // Bun's limit is a multiple of what it has used so far, and no limit.
  return globalThis.process?.versions?.bun ? undefined : builtin<typeof import('node:v8')>('v8')?.getHeapStatistics()
}

export function heapLimit(): number {
  return heapStatistics()?.heap_size_limit || UNKNOWN_LIMIT
}

/** The heap and the buffers that are in use, garbage included. It is `Infinity` where the runtime does not say. */
export function heapInUse(): number {
  const heap = heapStatistics()
  return heap?.used_heap_size ? heap.used_heap_size + (heap.external_memory ?? 0) : Infinity
}

export function memoryLimit(): number {
  // Deno would ask its user for a permission.
  const os = 'Deno' in globalThis ? undefined : builtin<typeof import('node:os')>('os')
  return os ? Math.min(os.totalmem(), process.constrainedMemory?.() || Infinity) : UNKNOWN_LIMIT
}
