import { equal } from 'node:assert/strict'
import { once } from 'node:events'
import { parseStack } from 'wirestack'
import { connect, listen } from 'wirestack/node'
import { rpc } from 'wirestack/rpc'
import { type Figure, forkJob } from '../figure.ts'
import { CHUNK_BYTES } from '../workloads.ts'

const SPEC: string = 'cbor,length-prefix'
const CHUNKS: number = Math.ceil(1e9 / CHUNK_BYTES)

const peakMiB = (): number => process.resourceUsage().maxRSS / 1024

/** The far end. Each chunk is new memory, as a file's would be. */
export async function downloadServer(): Promise<void> {
  async function* download(): AsyncIterable<Uint8Array> {
    for (let i = 0; i < CHUNKS; i++) yield Buffer.alloc(CHUNK_BYTES, i)
  }
  const methods = { download, peakMiB }
  const { port } = await listen({ port: 0, layer: parseStack(SPEC) }, (channel) => rpc(channel, { methods }))
  process.once('disconnect', () => process.exit()).send?.(port)
}

/** The peak resident memory of both processes, while one streams 1 GB of byte strings to the other. */
export async function download(): Promise<Figure[]> {
  const [port] = await once(forkJob('download server'), 'message')
  const server = rpc(await connect({ port, layer: parseStack(SPEC) }))
  let count = 0
  for await (const chunk of server.stream('download')) equal((chunk as Uint8Array)[CHUNK_BYTES - 1], count++ % 256)
  equal(count, CHUNKS)
  const peaks = [(await server.call('peakMiB')) as number, peakMiB()]
  await server.close()
  return [
    {
      what: 'Peak memory of sender and receiver, streaming 1 GB over RPC',
      value: `${peaks.map((peak) => peak.toFixed(0)).join(' and ')} MiB`,
      target: 'under 200 MiB',
      isMet: Math.max(...peaks) < 200,
    },
  ]
}
