import { readFileSync } from 'node:fs'

export type Workload = 'small' | 'medium' | 'large'

export const CHUNK_BYTES: number = 65536

export function dataset(name: string): Buffer {
  return readFileSync(new URL(`../node_modules/vega-datasets/data/${name}`, import.meta.url))
}

/** The messages of a workload, each once. */
export function messagesOf(workload: Workload): object[] {
  const read = (name: string): object[] & { features: object[] } => JSON.parse(dataset(name).toString())
  if (workload === 'small')
    return read('flights-20k.json').map((params, id) => ({ jsonrpc: '2.0', id, method: 'report', params }))
  if (workload === 'medium') return read('earthquakes.json').features
  const movies = read('movies.json')
  return Array.from({ length: Math.floor(movies.length / 200) }, (_, i) => movies.slice(i * 200, i * 200 + 200))
}

/** A workload repeated to a few megabytes. Each repeat is further away than deflate can see. */
export function burstOf(workload: Workload): object[] {
  const messages = messagesOf(workload)
  return Array.from({ length: workload === 'small' ? 1 : 3 }, () => messages).flat()
}

export function chunksOf(bytes: Uint8Array, size: number = CHUNK_BYTES): Buffer[] {
  const all = Buffer.from(bytes)
  return Array.from({ length: Math.ceil(all.length / size) }, (_, i) => all.subarray(i * size, (i + 1) * size))
}
