import { monitorEventLoopDelay } from 'node:perf_hooks'
import { setTimeout as sleep } from 'node:timers/promises'
import { channel, type Layer, parseStack } from 'wirestack'
import { quantile } from '../contest.ts'
import type { Figure } from '../figure.ts'
import { overTcp } from '../streams.ts'
import { messagesOf } from '../workloads.ts'

const MODES: Record<string, string> = {
  uncompressed: 'json,length-prefix',
  'per-message mode': 'json,deflate,length-prefix',
  'stream mode': 'json,length-prefix,deflate',
}

/** Rows of the large workload, up to just under `size` bytes of JSON. */
function messageOf(size: number): object[] {
  const rows = messagesOf('large').flat()
  const message: object[] = []
  for (let total = 1; ; ) {
    const row = rows[message.length % rows.length]
    total += Buffer.byteLength(JSON.stringify(row)) + 1
    if (total > size) return message
    message.push(row)
  }
}

async function longestPause(layer: Layer, message: object): Promise<number> {
  const delays = monitorEventLoopDelay({ resolution: 1 })
  await overTcp(async (...sockets) => {
    const [near, far] = sockets.map((socket) => channel(socket, layer))
    delays.enable()
    await sleep(5)
    await Promise.all([near.send(message), far[Symbol.asyncIterator]().next()])
    await sleep(5)
    delays.disable()
    await Promise.all([near.close(), far.close()])
  })
  return delays.max / 1e6
}

/** The longest pause of the event loop while one message is sent and received, as the median of five. */
export async function pauses(): Promise<Figure[]> {
  const figures: Figure[] = []
  for (const mebibytes of [1, 16]) {
    const message = messageOf(mebibytes << 20)
    for (const [mode, spec] of Object.entries(MODES)) {
      const times: number[] = []
      while (times.length < 5) times.push(await longestPause(parseStack(spec), message))
      figures.push({
        what: `Longest event loop pause, ${mebibytes} MiB message, ${mode}`,
        value: `${quantile(times, 0.5).toFixed(0)} ms`,
      })
    }
  }
  return figures
}
