import type { ChildProcess } from 'node:child_process'
import { once } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import { type Channel, jsonItems, parseStack } from 'wirestack'
import { connect, listen } from 'wirestack/node'
import { STREAM_MODE } from '../contests/bursts.ts'
import { type Figure, forkJob } from '../figure.ts'
import { messagesOf } from '../workloads.ts'

type State = 'one at a time' | 'active' | 'quiet'

const CONNECTIONS: number = 2000
const WAVE: number = 100

/** More than the 32 KiB window each way, so that every page of it has been touched. */
const MESSAGES_EACH: number = 250

/** What a connection has been doing when it is measured, and the KiB that it should then stay within. */
const STATES: Record<State, { description: string; limit: number }> = {
  'one at a time': { description: 'sending one message at a time', limit: 200 },
  active: { description: 'sending bursts', limit: 320 },
  quiet: { description: 'quiet', limit: 80 },
}

async function resident(): Promise<number> {
  globalThis.gc?.()
  await sleep(100)
  globalThis.gc?.()
  return process.memoryUsage.rss()
}

/** The far ends, in another process. Each request opens one wave, and has each connection echo its messages. */
export async function farEnds(port: string, state: string): Promise<void> {
  const messages = messagesOf('small').slice(0, MESSAGES_EACH)
  const open: Channel[] = []
  const burstSize = state === 'one at a time' ? 1 : messages.length

  async function converse(): Promise<void> {
    const channel = await connect({ port: Number(port), layer: parseStack(STREAM_MODE) })
    open.push(channel)
    const echoes = channel[Symbol.asyncIterator]()
    for (let at = 0; at < messages.length; at += burstSize) {
      for (const message of messages.slice(at, at + burstSize)) await channel.send(message)
      for (let i = 0; i < burstSize; i++) await echoes.next()
    }
  }

  process.on('message', async () => {
    // Round trips mostly wait, so those connections take turns with each other.
    if (burstSize === 1) await Promise.all(Array.from({ length: WAVE }, converse))
    else for (let i = 0; i < WAVE; i++) await converse()
    process.send?.('opened')
  })
  process.send?.('ready')
  await once(process, 'disconnect')
  process.exit()
}

async function openWave(child: ChildProcess): Promise<void> {
  child.send('open')
  await once(child, 'message')
}

/** The growth of an echo server's resident memory for each open stream-mode connection, after two waves of warm-up. */
export async function connectionMemory(state: State): Promise<Figure[]> {
  const options = {
    port: 0,
    layer: parseStack(STREAM_MODE),
    onError() {},
    releaseAfter: state === 'quiet' ? undefined : Infinity,
  }
  const server = await listen(options, async (channel) => {
    for await (const value of channel) await channel.send(value)
  })
  const child = forkJob('far ends', String(server.port), state)
  await once(child, 'message')
  let before = 0
  for (let wave = -2; wave < CONNECTIONS / WAVE; wave++) {
    if (wave === 0) before = await resident()
    await openWave(child)
    if (state === 'quiet') await sleep(1100)
  }
  const each = ((await resident()) - before) / CONNECTIONS / 1024
  child.disconnect()
  await server.close()
  const { description, limit } = STATES[state]
  return [
    {
      what: `Memory for one end of a stream-mode connection, ${description}`,
      value: `${each.toFixed(0)} KiB`,
      target: `${limit} KiB`,
      isMet: each <= limit,
    },
  ]
}

/** The peak resident memory of a whole process that reads a generated 1 GB document. */
export function hugeDocument(): Figure[] {
  const rows = Array.from({ length: 1000 }, (_, i) =>
    JSON.stringify({ time: 1.7e12 + i, name: `sensor-${i}`, values: [i, i / 7, null] }),
  )
  const block = `${rows.join()},`
  const blocks = Math.ceil(1e9 / block.length)
  const decoder = jsonItems('/results/*/values').decoder()
  let count = 0
  for (let i = -1; i <= blocks; i++) {
    decoder.write(Buffer.from(i < 0 ? '{"results":[{"values":[' : i < blocks ? block : '0]}]}'))
    if (i === blocks) decoder.end()
    for (const _item of decoder) count++
  }
  if (count !== blocks * rows.length + 1) throw new Error(`read ${count} items`)
  const peak = process.resourceUsage().maxRSS / 1024
  return [
    {
      what: 'Peak resident memory for a 1 GB document through jsonItems',
      value: `${peak.toFixed(0)} MiB`,
      target: '150 MiB',
      isMet: peak < 150,
    },
  ]
}
